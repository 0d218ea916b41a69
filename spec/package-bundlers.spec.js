// The packed package in users' bundlers. Each bundle runs in a folder without the package.
import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import { consumerProject, OK, projectWithPackage, tool } from './support/consumer.js'
import { succeed } from './support/packed.js'
import { exec, needing, node } from './support/system.js'

const cwd = projectWithPackage()
const away = consumerProject()

/** Bundles a program for Node, and tells which of the package's forms went into it. */
function bundle(program, name, settings) {
  const outfile = join(away, name)
  const format = name.endsWith('.cjs') ? 'cjs' : 'esm'
  const usual = { bundle: true, platform: 'node', format, outfile, metafile: true }
  const { warnings, metafile } = buildSync({ entryPoints: [join(cwd, program)], ...usual, ...settings })
  deepStrictEqual(warnings, [])
  const has = (pattern) => Object.keys(metafile.inputs).some((file) => pattern.test(file))
  return [has(/dist\/modules\//) && 'modules', has(/dist\/start-/) && "Node's form"].filter(Boolean).join(' and ')
}

for (const [program, name, conditions, form] of [
  ['smoke.mjs', 'usual.mjs', undefined, 'modules'],
  ['smoke.mjs', 'custom.mjs', ['production'], 'modules'],
  ['smoke.mjs', 'as-node.mjs', ['module-sync'], "Node's form"],
  ['required.cjs', 'usual.cjs', undefined, 'modules'],
  ['required.cjs', 'custom.cjs', ['production'], "Node's form"],
  ['required.cjs', 'converted.mjs', ['production'], "Node's form"],
]) {
  test(`esbuild makes ${name} from ${form}, with ${conditions ?? 'its own'} conditions`, () => {
    strictEqual(bundle(program, name, { conditions }), form)
    deepStrictEqual(node([name], { cwd: away }), OK)
  })
}

for (const [program, made] of [
  ['smoke.mjs', 'index.mjs'],
  ['required.cjs', 'index.cjs'],
]) {
  test(`ncc bundles ${program}`, () => {
    succeed(tool('ncc'), ['build', program, '--quiet', '--no-cache', '--out', join(away, 'ncc')], cwd)
    deepStrictEqual(node([join('ncc', made)], { cwd: away }), OK)
  })
}

needing(test, 'bun')('bun build --compile makes an executable that works', () => {
  const executable = join(away, 'compiled')
  succeed('bun', ['build', '--compile', 'smoke.mjs', '--outfile', executable], cwd)
  deepStrictEqual(exec(executable, [], { cwd: away }), OK)
})

test("a bundled run fetches none of Node's own modules until it needs one", () => {
  const contents = `import { flag, program } from 'argweave'
    import { run } from 'argweave/node'
    await run(program('app', flag('-v')), () => {})`
  const settings = { bundle: true, platform: 'node', format: 'esm', write: false, metafile: true }
  const { outputFiles, metafile } = buildSync({ stdin: { contents, resolveDir: cwd }, ...settings })
  deepStrictEqual(Object.values(metafile.outputs)[0].imports, [])
  const spy = `const fetchBuiltin = process.getBuiltinModule
    process.getBuiltinModule = (name) => (console.log(name), fetchBuiltin(name))\n`
  const fetchedFor = (...argv) =>
    node(['--input-type=module', '-', ...argv], { input: spy + outputFiles[0].text }).stdout
  strictEqual(fetchedFor('-v'), '')
  match(fetchedFor('--help'), /Usage: app/)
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

test.run()
