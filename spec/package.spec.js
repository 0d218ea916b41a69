// The package as users get it: packed or cloned, and installed outside the checkout.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'uvu'
import { consumerProject, ENTRIES, OK, projectWith, projectWithPackage, tool } from './support/consumer.js'
import { succeed, tarball } from './support/packed.js'
import { exec, needing, node, nodeRelease, root, scratch } from './support/system.js'

const cwd = projectWithPackage()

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

test('the smoke program runs', () => deepStrictEqual(node(['smoke.mjs'], { cwd }), OK))

needing(test, 'bun')('it runs on Bun, installed by Bun', () =>
  deepStrictEqual(exec('bun', ['smoke.mjs'], { cwd: projectWith('bun', 'add', tarball()) }), OK),
)

test('it runs installed from a git URL', () =>
  deepStrictEqual(
    node(['smoke.mjs'], {
      cwd: projectWith('npm', 'install', '--prefer-offline', '--no-audit', `git+file://${repository()}`),
    }),
    OK,
  ))

test("Node's require and import give one copy, and CommonJS has the same exports", () => {
  const exportsOf = `${JSON.stringify(ENTRIES)}.map((name) => Object.keys(require(name)).sort())`
  const script = `import('argweave').then((imported) =>
    console.log(JSON.stringify([imported.parse === require('argweave').parse, ${exportsOf}])))`
  const [[isOneCopy, names], [isStillOne, commonNames]] = [[], ['--no-experimental-require-module']].map((flags) =>
    JSON.parse(node([...flags, '-e', script], { cwd }).stdout),
  )
  deepStrictEqual([isOneCopy, isStillOne], [true, false])
  deepStrictEqual(commonNames, names)
})

test("a suite that runs a bad line passes under default jest and Node's runner", () => {
  cpSync(join(cwd, 'suite.cjs'), join(cwd, 'app.test.js'))
  match(succeed(tool('jest'), ['--json', '--cacheDirectory', scratch()], cwd), /"numPassedTests":4,/)
  match(succeed(process.execPath, ['--test', '--test-reporter=tap', 'app.test.js'], cwd), /^# pass 4$/m)
})

test('go-to-definition and the source maps lead to shipped TypeScript', () => {
  const dist = join(cwd, 'node_modules/argweave/dist')
  const maps = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.map'))
  ok(maps.includes('types/lib/core/parse.d.ts.map') && maps.some((name) => /^start-\w+\.cjs\.map$/.test(name)))
  for (const name of maps) {
    const { sources } = JSON.parse(readFileSync(join(dist, name), 'utf8'))
    for (const source of sources.filter((each) => /^(\.\.\/)+(combinators|lib)\//.test(each)))
      ok(existsSync(join(dist, dirname(name), source)), `${name}: ${source}`)
  }
})

test('the source of every export is shipped', () => {
  for (const entry of ['core', 'help', 'completion', 'node', 'console', 'fp']) {
    const paths = readFileSync(join(root, 'lib', entry, 'index.ts'), 'utf8').match(/(?<=from ')\..*(?=\.js')/g)
    for (const path of paths) ok(existsSync(join(cwd, 'node_modules/argweave/lib', entry, `${path}.ts`)), path)
  }
})

test("a plug-in's own copy gives plain values from the configuration, and errors without a stack", () => {
  cpSync(join(cwd, 'node_modules/argweave'), join(cwd, 'plug-in/node_modules/argweave'), { recursive: true })
  for (const [file, text] of Object.entries({
    'limits.json': '{ "limits": { "size": 1.5, "on": [true] } }',
    'limits.yaml': 'limits: { size: 1.5, on: [true] }',
    'limits.toml': 'limits = { size = 1.5, on = [true] }',
  })) {
    writeFileSync(join(cwd, file), text)
    const { status, stderr } = node(['plugged.mjs', '--config', file], { cwd })
    deepStrictEqual([status, stderr], [7, 'The limits are {"size":1.5,"on":[true]}.\n'])
  }
  const { status, stderr } = node(['plugged.mjs', '--wrong'], { cwd })
  deepStrictEqual([status, stderr], [2, "error: That is wrong.\nFor usage, try 'host --help'.\n"])
})

test('under tsx, a door leads to the same copy as the entry', () =>
  deepStrictEqual(exec(tool('tsx'), ['smoke.mjs'], { cwd }), OK))

test('a door opens while another entry is still being imported', () => {
  const script = `import { duration, option, parse } from 'argweave'
    const loading = import('argweave/console')
    for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate)
    console.log(parse(option('-t', duration()), ['-x']).left.kind, typeof (await loading).repl)`
  const outcome = node(['--input-type=module', '-e', script], { cwd })
  deepStrictEqual(outcome, { ...OK, stdout: 'unknown-option function\n' })
})

const OLDEST = ['20', '22'].map((line) => nodeRelease(`${line}-oldest`))

needing(test, ...OLDEST)('no door makes the oldest Nodes warn, even where the package is a link to a checkout', () => {
  const linked = consumerProject()
  mkdirSync(join(linked, 'node_modules'))
  symlinkSync(root, join(linked, 'node_modules/argweave'))
  for (const oldest of OLDEST) {
    for (const file of ['smoke.mjs', 'required.cjs']) deepStrictEqual(exec(oldest, [file], { cwd: linked }), OK)
  }
})

test('the package holds only what a user needs', () => {
  const files = readdirSync(join(cwd, 'node_modules/argweave'), { recursive: true })
  const needless = /^(?:spec|bench|\.|build\.mjs|tsconfig|biome|CONTRIBUTING|dist\/split$|(?:dist\/\w+\/)?lib\/bin)/
  deepStrictEqual(
    files.filter((name) => needless.test(name)),
    [],
  )
})

test('a grammar from one copy of the package works inside another', async () => {
  const theirs = await import(join(cwd, 'node_modules/argweave/dist/index.js'))
  const ours = await import('argweave')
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

test('the command says which optional packages it needs', () => {
  writeFileSync(join(cwd, 'tasks.js'), 'export const one = () => 1')
  const { status, stderr } = exec(join(cwd, 'node_modules/.bin/argweave'), ['run', 'tasks.js', 'one'], { cwd })
  strictEqual(status, 1)
  match(stderr, /needs the package oxc-parser.*npm install --save-dev oxc-parser/)
})

test('the lock file names no registry', () =>
  doesNotMatch(readFileSync(join(root, 'package-lock.json'), 'utf8'), /"resolved"/))

test.run()
