// The package as users get it: packed or cloned, and installed outside the checkout.
import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import { exec, node, root, scratch } from './support/system.js'

function succeed(file, args, cwd) {
  const { status, stdout, stderr } = exec(file, args, { cwd, env: { ...process.env, NO_COLOR: '1' }, timeout: 600_000 })
  strictEqual(status, 0, `${file} ${args.join(' ')}\n${stdout}${stderr}`)
  return stdout
}
const tool = (name) => join(root, 'node_modules/.bin', name)

const ENTRIES = ['argweave', 'argweave/help', 'argweave/completion', 'argweave/node', 'argweave/console']
const USE = "console.log(JSON.stringify(A.parse(A.option('-n', A.integer()), ['-n', '1'])))"

function install(source) {
  const cwd = scratch({
    'package.json': '{ "private": true }',
    'import.mjs': `${ENTRIES.map((name) => `import '${name}'`).join('\n')}\nimport * as A from 'argweave'\n${USE}`,
    'require.cjs': `${ENTRIES.map((name) => `require('${name}')`).join('\n')}\nconst A = require('argweave')\n${USE}`,
    'types.mts': `${ENTRIES.map((name) => `import '${name}'`).join('\n')}
      import { flag, parse } from 'argweave'
      import { getOrElse } from 'fp-ts/lib/Either.js'
      export const given: boolean = getOrElse(() => false)(parse(flag('-a'), []))`,
    'tasks.js': 'export const one = () => 1',
  })
  succeed('npm', ['install', '--prefer-offline', '--no-audit', source], cwd)
  for (const file of ['import.mjs', 'require.cjs']) {
    deepStrictEqual(node([file], { cwd }), { status: 0, stdout: '{"_tag":"Right","right":1}\n', stderr: '' })
  }
  return cwd
}

/** The working tree's files as a repository of their own, so that nothing here rebuilds the checkout. */
function repository() {
  const copy = scratch()
  const files = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard'], root).split('\n')
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(copy, file))
  const identity = ['-c', 'user.name=spec', '-c', 'user.email=spec@example.invalid', '-c', 'commit.gpgsign=false']
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...identity, 'commit', '-qm', 'Copy'],
  ])
    succeed('git', args, copy)
  return copy
}

test('from npm pack', () => {
  const folder = repository()
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true })
  const tarball = join(folder, succeed('npm', ['pack', '--ignore-scripts', '--silent'], folder).trim())
  succeed(tool('publint'), ['--strict', tarball], root)
  succeed(tool('attw'), [tarball], root)
  const cwd = install(tarball)
  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    succeed(
      tool('tsc'),
      ['--strict', '--noEmit', '--target', 'es2023', '--module', module, '--moduleResolution', resolution, 'types.mts'],
      cwd,
    )
  }
  const { status, stderr } = exec(join(cwd, 'node_modules/.bin/argweave'), ['run', 'tasks.js', 'one'], { cwd })
  strictEqual(status, 1)
  match(stderr, /needs the package oxc-parser.*npm install --save-dev oxc-parser esbuild/)
})

test('from a git URL', () => install(`git+file://${repository()}`))

test('a grammar from one copy of the package works inside another', async () => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' })
  cpSync(join(root, 'dist'), folder, { recursive: true })
  const [ours, theirs] = await Promise.all([import('argweave'), import(join(folder, 'index.js'))])
  const grammar = ours.chain(
    theirs.command('a', { n: theirs.option('-n', theirs.integer()) }),
    ours.command('b', { n: theirs.option('-n', ours.integer()) }),
  )
  deepStrictEqual(
    ours.parse(grammar, ['a', 'b', '-n1']).right.map(({ args }) => args.n),
    [1, 1],
  )
  strictEqual(ours.parse(grammar, ['a', '-nx']).left.kind, 'invalid-value')
})

test('the main entry bundles for a browser, and runs without Node', () => {
  const stdin = { contents: `import * as A from 'argweave'; globalThis.kept = A; ${USE}`, resolveDir: root }
  const [{ text }] = buildSync({ stdin, bundle: true, platform: 'browser', write: false }).outputFiles
  doesNotMatch(text, /\bprocess\b|\beval\(|new Function/)
  const logged = []
  runInNewContext(text, { console: { log: (line) => logged.push(line) } })
  deepStrictEqual(logged, ['{"_tag":"Right","right":1}'])
})

test('the lock file names no registry', () =>
  doesNotMatch(readFileSync(join(root, 'package-lock.json'), 'utf8'), /"resolved"/))

test.run()
