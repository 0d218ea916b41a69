// What the build does for a quick start, which the benchmark times, and for finding the source.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { GrammarError } from 'argweave'
import { CliError } from 'argweave/node'
import { parseSync, Visitor } from 'oxc-parser'
import { test } from 'uvu'
import { filesLoadedBy } from './support/loaded.js'
import { exec, fixture, node, root } from './support/system.js'

const dist = join(root, 'dist')
const built = (name) => readFileSync(join(dist, name), 'utf8')

/** The source files that a file of Node's form was made from. The thin entries have none. */
function sourcesOf(name) {
  const sources = existsSync(join(dist, `${name}.map`)) ? JSON.parse(built(`${name}.map`)).sources : []
  return sources.flatMap((source) => source.match(/(?<=^\.\.\/)(?:combinators|lib)\/.*/) ?? [])
}

const namesLoadedBy = (args) =>
  filesLoadedBy(args, { cwd: root })
    .filter((file) => file.startsWith(dist))
    .map((file) => basename(file))

const start = namesLoadedBy([fixture('plain-run.js'), '-f', '--jobs', '2', 'a'])

test('a plain run loads three files, and help only when it is asked for', () => {
  deepStrictEqual(start.map((name) => name.replace(/-\w+/, '')).sort(), ['index.js', 'node.js', 'start.cjs'])
  const hasHelp = (names) => names.some((name) => built(name).includes('Inherited options'))
  deepStrictEqual([hasHelp(start), hasHelp(namesLoadedBy([fixture('plain-run.js'), '--help']))], [false, true])
})

test('the files that a start loads are ASCII, since one wider character doubles their size in memory', () => {
  for (const name of start) deepStrictEqual(built(name).match(/.{0,20}\P{ASCII}/gu), null)
})

test("no module is in two files of Node's form", () => {
  const sources = readdirSync(dist).flatMap(sourcesOf)
  ok(sources.includes('lib/node/run.ts') && sources.includes('combinators/engine/ordered/part.ts'))
  deepStrictEqual(
    sources.filter((source, at) => sources.indexOf(source) !== at),
    [],
  )
})

test('no literal expression that a start loads has a Unicode property, which V8 would check at load', () => {
  const patterns = []
  const visitor = new Visitor({ Literal: ({ regex }) => regex && patterns.push(regex.pattern) })
  for (const name of start) visitor.visit(parseSync(name, built(name)).program)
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

test('every door leads to a function, since only a call can be passed on', async () => {
  const files = readdirSync(join(dist, 'modules'), { recursive: true }).filter((name) => /\bdoors\.js$/.test(name))
  ok(files.includes(join('lib/core/doors.js')))
  for (const file of files) {
    for (const [name, value] of Object.entries(await import(join(dist, 'modules', file)))) {
      ok(typeof value === 'function' && !/^class\b/.test(value.toString()), `${name} in ${file}`)
    }
  }
})

test('no module exports a variable that changes, since the start hands out its exports once', () => {
  const { stdout } = exec('git', ['grep', '--untracked', '-E', '^export (let|var) ', 'combinators', 'lib'], {
    cwd: root,
  })
  strictEqual(stdout, '')
})

// For bundlers, the kernel and its rooms import one another. A bundler may begin with any module that a program names.
test('the unbundled modules load whichever combinator comes first', async () => {
  const combinators = readdirSync(join(dist, 'modules/combinators')).filter((name) => name.endsWith('.js'))
  for (const file of [...combinators.map((name) => `combinators/${name}`), 'lib/core/parse.js', 'lib/node/run.js']) {
    deepStrictEqual(await once(new Worker(join(dist, 'modules', file)), 'exit'), [0], file)
  }
})

test('classes keep their names', () => {
  strictEqual(GrammarError.name, 'GrammarError')
  strictEqual(CliError.name, 'CliError')
})

test('a stack trace leads to the TypeScript, by import and by require', () => {
  for (const load of ["import('./dist/index.js')", "Promise.resolve(require('./dist/cjs/index.js'))"]) {
    const script = `${load}.then(({ option }) => option('--port', undefined))`
    const { stderr } = node(['--enable-source-maps', '-e', script], { cwd: root })
    match(stderr, /throw new GrammarError\(/)
    match(stderr, /at .*combinators\/option\.ts:\d+/)
  }
})

test.run()
