// What the build does for a quick start, which the benchmark times, and for finding the source.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { GrammarError } from 'argweave'
import { CliError } from 'argweave/node'
import { parseSync, Visitor } from 'oxc-parser'
import { test } from 'uvu'
import { fixture, node, root, scratch } from './support/system.js'

const built = (name) => readFileSync(join(root, 'dist', name), 'utf8')
const scriptsIn = (folder) => readdirSync(join(root, 'dist', folder)).filter((name) => name.endsWith('.js'))
const sourcesOf = (name) => JSON.parse(built(`${name}.map`)).sources.map((source) => source.replace(/^(\.\.\/)+/, ''))

function filesLoadedBy(...argv) {
  const cwd = scratch({
    'hook.mjs': 'export const load = (url, context, next) => { process._rawDebug(url); return next(url, context) }',
    'spy.mjs': "(await import('node:module')).register('./hook.mjs', import.meta.url)",
  })
  const urls = node(['--import', join(cwd, 'spy.mjs'), fixture('ship.js'), ...argv]).stderr.match(/^(file|node):.*/gm)
  return urls.filter((url) => !url.includes('/spec/')).map((url) => basename(url))
}

test('a plain run loads four files, with neither help nor a library that it does not need', () => {
  const files = filesLoadedBy('status')
  deepStrictEqual(files.map((name) => name.replace(/-\w+/, '')).sort(), ['chunk.js', 'chunk.js', 'index.js', 'node.js'])
  const sources = files.flatMap(sourcesOf).join('\n')
  doesNotMatch(sources, /^lib\/help\/format-help/m)
  deepStrictEqual([...new Set(sources.match(/(?<=^node_modules\/)[^/]+/gm))].sort(), ['fp-ts', 'parsimmon'])
  ok(filesLoadedBy('--help').flatMap(sourcesOf).includes('lib/help/format-help.ts'))
})

test('the files that a start loads are ASCII, since one wider character doubles their size in memory', () => {
  for (const name of filesLoadedBy('status')) deepStrictEqual(built(name).match(/.{0,20}\P{ASCII}/gu), null)
})

test('no module is in two files of one format', () => {
  for (const folder of ['.', 'cjs']) {
    const sources = scriptsIn(folder).flatMap((name) => sourcesOf(join(folder, name)))
    ok(sources.includes('lib/node/run.ts'))
    deepStrictEqual(
      sources.filter((source, at) => sources.indexOf(source) !== at),
      [],
    )
  }
})

test('no literal expression that a start loads has a Unicode property, which V8 would check at load', () => {
  const patterns = []
  const visitor = new Visitor({ Literal: ({ regex }) => regex && patterns.push(regex.pattern) })
  for (const name of filesLoadedBy('status')) visitor.visit(parseSync(name, built(name)).program)
  ok(patterns.length > 0)
  doesNotMatch(patterns.join('\n'), /\\p\{/i)
})

test('help builds the segmenter and the emoji table only for text that needs them', () => {
  const script = `
    const made = new Set()
    const spy = (target, note) => new Proxy(target, { construct: (_, args) => (note(...args), new target(...args)) })
    Intl.Segmenter = spy(Intl.Segmenter, () => made.add('segmenter'))
    globalThis.RegExp = spy(RegExp, (source) => /RGI_Emoji/.test(source) && made.add('emoji'))
    const [{ command, oneOf, program }, { formatHelp }] = [await import('argweave'), await import('argweave/help')]
    const list = command('list').describe('Wrapped at spaces '.repeat(9) + 'and-cut-'.repeat(20))
    const app = program('app', oneOf(command(process.argv[1]).describe('One'), list))
    formatHelp(program('app', list), ['list'], { color: true })
    console.log(JSON.stringify([[...made], formatHelp(app).match(/^.*One$/m)[0], [...made]]))`
  const helpFor = (name) => JSON.parse(node(['--input-type=module', '-e', script, name], { cwd: root }).stdout)
  deepStrictEqual(helpFor('go'), [[], '  go      One', []])
  deepStrictEqual(helpFor('🇳🇴'), [[], '  🇳🇴      One', ['segmenter', 'emoji']])
})

test('classes keep their names', () => {
  strictEqual(GrammarError.name, 'GrammarError')
  strictEqual(CliError.name, 'CliError')
})

test('a stack trace leads to the TypeScript, in both formats', () => {
  for (const load of ["import('./dist/index.js')", "Promise.resolve(require('./dist/cjs/index.js'))"]) {
    const script = `${load}.then(({ option }) => option('--port', undefined))`
    const { stderr } = node(['--enable-source-maps', '-e', script], { cwd: root })
    match(stderr, /throw new GrammarError\(/)
    match(stderr, /at .*combinators\/option\.ts:\d+/)
  }
})

test.run()
