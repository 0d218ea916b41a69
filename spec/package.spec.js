// The package as users get it: packed or cloned, and installed outside the checkout.
import { deepStrictEqual, doesNotMatch, match, notStrictEqual, ok, strictEqual } from 'node:assert/strict'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import { cleanEnv, exec, fixture, inTools, needing, newestNode, node, root, scratch } from './support/system.js'

const ENTRIES = ['argweave', 'argweave/help', 'argweave/completion', 'argweave/node', 'argweave/console']
const OK = { status: 0, stdout: 'ok\n', stderr: '' }
const [leastCompiler, olderCompiler] = ['least', 'too-old'].map((age) => inTools(`typescript-${age}/bin/tsc`))

const tool = (name) => join(root, 'node_modules/.bin', name)

function succeed(file, args, cwd) {
  const env = { ...process.env, PATH: cleanEnv.PATH, NO_COLOR: '1' }
  const { status, stdout, stderr } = exec(file, args, { cwd, env, timeout: 600_000 })
  strictEqual(status, 0, `${file} ${args.join(' ')}\n${stdout}${stderr}`)
  return stdout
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

function pack() {
  const folder = repository()
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true })
  return join(folder, succeed('npm', ['pack', '--ignore-scripts', '--silent'], folder).trim())
}

/** A user's project, in which this command installs the package. */
function projectWith(installer, ...args) {
  const cwd = scratch({
    'package.json': '{ "private": true }',
    'app.json': '{ "port": 8080 }',
    'app.yaml': 'port: 8080',
    'app.toml': 'port = 8080',
  })
  cpSync(fixture('consumer'), cwd, { recursive: true })
  for (const name of ['typed', 'library']) {
    for (const extension of ['mts', 'cts']) cpSync(join(cwd, `${name}.ts`), join(cwd, `${name}.${extension}`))
  }
  succeed(installer, args, cwd)
  return cwd
}

const installed = (source) => projectWith('npm', 'install', '--prefer-offline', '--no-audit', source)
const strictly = (module, ...more) => ['--strict', '--target', 'es2022', '--module', module, ...more]

let tarball
let cwd

test.before(() => {
  tarball = pack()
  cwd = installed(tarball)
})

test('publint has no complaint, nor arethetypeswrong in any profile', () => {
  succeed(tool('publint'), ['--strict', tarball], root)
  // The other profiles only leave checks out.
  succeed(tool('attw'), ['--profile', 'strict', tarball], root)
})

test('the smoke program runs', () => deepStrictEqual(node(['smoke.mjs'], { cwd }), OK))

needing(test, newestNode)('it runs on the newest Node', () =>
  deepStrictEqual(exec(newestNode, ['smoke.mjs'], { cwd }), OK),
)

needing(test, 'bun')('it runs on Bun, installed by Bun', () =>
  deepStrictEqual(exec('bun', ['smoke.mjs'], { cwd: projectWith('bun', 'add', tarball) }), OK),
)

test('it runs installed from a git URL', () =>
  deepStrictEqual(node(['smoke.mjs'], { cwd: installed(`git+file://${repository()}`) }), OK))

test('it runs as one bundled ES module, away from any package', () => {
  const outfile = join(scratch(), 'bundle.mjs')
  const settings = { bundle: true, platform: 'node', format: 'esm', outfile }
  deepStrictEqual(buildSync({ entryPoints: [join(cwd, 'smoke.mjs')], ...settings }).warnings, [])
  deepStrictEqual(node([outfile], { cwd }), OK)
})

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

test('the types arrive whole in ES modules, in CommonJS and for a bundler', () => {
  succeed(tool('tsc'), strictly('node16', '--outDir', 'node16', 'typed.mts', 'typed.cts'), cwd)
  succeed(tool('tsc'), strictly('commonjs', '--outDir', 'commonjs', 'typed.ts'), cwd)
  succeed(tool('tsc'), strictly('esnext', '--moduleResolution', 'bundler', '--noEmit', 'typed.ts'), cwd)
  for (const file of ['node16/typed.mjs', 'node16/typed.cjs', 'commonjs/typed.js']) {
    strictEqual(succeed(process.execPath, [file], cwd), '1 string function\n')
  }
})

needing(
  test,
  leastCompiler,
  olderCompiler,
)('TypeScript 5.4 is enough, and an older one says that it is not', () => {
  for (const [module, ...files] of [
    ['node16', 'typed.mts', 'typed.cts', 'library.mts'],
    ['commonjs', 'typed.ts'],
  ]) {
    succeed(leastCompiler, strictly(module, '--noEmit', ...files), cwd)
    const { status, stdout } = exec(olderCompiler, strictly(module, '--noEmit', '--skipLibCheck', files[0]), { cwd })
    notStrictEqual(status, 0)
    strictEqual(stdout.match(/needs-typescript-5\.4-or-later\.d\.ts' is not a module/g).length, ENTRIES.length)
  }
  match(readFileSync(join(root, 'README.md'), 'utf8'), /TypeScript 5\.4/)
})

needing(
  test,
  'pnpm',
  leastCompiler,
)('under pnpm, a package can declare whatever any function gives it', async () => {
  const project = projectWith('pnpm', 'add', '--prefer-offline', tarball)
  deepStrictEqual(node(['smoke.mjs'], { cwd: project }), OK)
  const compile = (compiler, ...files) =>
    succeed(compiler, strictly('node16', '--declaration', '--skipLibCheck', '--outDir', 'out', ...files), project)
  for (const compiler of [tool('tsc'), leastCompiler]) compile(compiler, 'library.mts', 'library.cts')
  doesNotMatch(readFileSync(join(project, 'out/library.d.mts'), 'utf8'), /\bany\b|fp-ts|node_modules/)
  // Each entry by itself, since a type must be found without the others having been imported.
  for (const entry of ENTRIES) {
    const exported = Object.entries(await import(entry)).filter(([name]) => /^[a-z]/.test(name))
    const lines = exported.map(([name, value]) => {
      const type = typeof value === 'function' ? `ReturnType<typeof entry.${name}>` : `typeof entry.${name}`
      return `export const ${name} = some<${type}>()`
    })
    const head = [`import * as entry from '${entry}'`, 'declare function some<T>(): T']
    writeFileSync(join(project, 'results.mts'), [...head, ...lines].join('\n'))
    compile(tool('tsc'), 'results.mts')
  }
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

function browserBundle(contents) {
  const stdin = { contents, resolveDir: cwd }
  const { warnings, outputFiles } = buildSync({ stdin, bundle: true, platform: 'browser', write: false })
  deepStrictEqual(warnings, [])
  return outputFiles[0].text
}

test('the main entry, help and completion bundle for a browser, and run without Node', async () => {
  const text = browserBundle(`
    import * as core from 'argweave'
    import * as completion from 'argweave/completion'
    import * as help from 'argweave/help'
    globalThis.kept = { core, completion, help }`)
  doesNotMatch(text, /\bprocess\.\w|\beval\(|new Function/)
  const context = {}
  runInNewContext(text, context)
  const { core, completion, help } = context.kept
  const app = core.program('app', core.option('--size', core.choice(['大', 'small'])))
  strictEqual(core.parse(app, ['--size=大']).right, '大')
  match(help.formatHelp(app), /大/)
  strictEqual((await completion.complete(app, ['--size'], 's'))[0].value, 'small')
})

test('a bundler drops what a program does not use', () => {
  const using = (names) => browserBundle(`import { ${names} } from 'argweave'; globalThis.kept = [${names}]`)
  match(using('parse, unparse'), /unrepresentable/)
  doesNotMatch(using('parse, flag'), /unrepresentable/)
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
