import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { argweaveRun, bin, failing, printing } from '../../../support/modules.js'
import { exec, savedForms, scratch } from '../../../support/system.js'

const cwd = scratch({
  'tasks.ts': `
    import type { Level } from './types.js'
    import { helper } from './more'
    export * as more from './more.js'
    export { helper as reExportedHTMLThing }
    enum Size { Small = 's', Large = 'l' }
    interface Base { /** How loud */ level: Level }
    interface Options extends Base { dryRun?: boolean; tags?: string[]; extra?: Record<string, number> }
    export const addUp = (a: number, b = 10, c?: number) => [a, b, c]
    export function deploy(name: string, options: Options) { return { name, ...options } }
    export function tune({ retries = 3, fast = true } = {}) { return { retries, fast } }
    export async function sum(label: string, ...values: number[]) { return label + values.reduce((a, b) => a + b, 0) }
    export function pick(size: Size, ids: number[]) { return [size, ids] }
    export function move(from: { x: number }, to: { x: number }) { return to.x - from.x }
    export function twice(x: string): string
    export function twice(x: string, loud?: boolean) { return loud ? 'LOUD' : x + x }
    export function* count(to: number) { for (let n = 1; n <= to; n++) yield n }
    export function fail() { throw new Error('bug') }
    export namespace db { export function seed(n: number) { return new Map([['n', BigInt(n)]]) } }
    export const cache = { size: 2, show() { return this.size }, inner: { none: () => {} } }
    export const notAFunction = 1`,
  'types.ts': "export type Level = 'low' | 'high'",
  'more.ts': "export const helper = () => import.meta.url.split('/').at(-1) + __filename.slice(-3)",
  'plain.js': `
    /**
     * Scale a value.
     *
     * More about it.
     * @param {number} value - What to scale
     * @param {'up'|'down'} [way] Which way
     * @param {Object} [options]
     * @param {number} [options.by] The factor
     */
    export function scale(value, way, options) { return [value, way, options] }
    export default function main(x, y = 'a') { return [x, y] }`,
  'old.cjs':
    "const { sep } = require('node:path')\n/** @param {...string} parts */\nfunction join(...parts) { return parts.join(sep) }\nmodule.exports = { join }",
  'uses.mjs': "import { name } from 'dep'\nexport const which = () => name",
  'node_modules/dep/index.js': 'exports.name = require("./name.json")',
  'node_modules/dep/name.json': '"dep"',
  'loud.ts': "console.log('executed')\n/** Does it. */\nexport function go(n: number) {}",
  'broken.ts': '\nexport function (',
  'empty.ts': 'export const a = 1',
  'clash.ts': `
    export const addUp = () => 1, add_up = () => 2, help = () => 3
    export const twice = (force = false, { force: again = false } = {}) => {}
    export const odd = { '-x': () => {}, fine: () => 4 }`,
  'spelt.ts': `
    export const sync = (max_depth = 1, { dry_run = false, keepGoing = true } = {}) => [max_depth, dry_run, keepGoing]
    export const db = { seedAll: () => 'seeded' }`,
  'either.js': `
    export const bad = () => ({ _tag: 'Left', left: 'boom' })
    export const badTask = () => async () => ({ _tag: 'Left', left: new Error('late boom') })
    export const goodTask = () => async () => ({ _tag: 'Right', right: { n: 1 } })`,
  'results.js': `
    /**
     * List them.
     * @returns {Iterator<string>} The keys, [sorted]
     */
    export const keys = () => new Map([['a', 1], ['b', 2]]).keys()
    export const later = () => ({ async *[Symbol.asyncIterator]() { yield 1 } })
    export function* endless() { for (;;) yield 'y' }
    const adding = (step) => (n) => n + step
    export const next = adding(1), biggest = Math.max.bind(null)`,
})
const argweave = (line, folder = cwd) => argweaveRun(line, folder)

printing(test, cwd, [
  ['tasks.ts add-up 1 --b=2', [1, 2, null]],
  ['tasks.ts add-up -1 2 3', [-1, 2, 3]],
  ['tasks.ts add-up 1 --c 3', [1, 10, 3]],
  [
    'tasks.ts deploy 007 --level low --dry-run --tags a,b --tags c --extra {"a":1}',
    { name: '007', level: 'low', dryRun: true, tags: ['a', 'b', 'c'], extra: { a: 1 } },
  ],
  ['tasks.ts tune --no-fast', { retries: 3, fast: false }],
  ['tasks.ts sum x 1 2 3', 'x6\n'],
  ['tasks.ts pick l 1,2 3', ['l', [1, 2, 3]]],
  ['tasks.ts move {"x":1} {"x":3}', '2\n'],
  ['tasks.ts twice a --loud', 'LOUD\n'],
  ['tasks.ts count 2', '1\n2\n'],
  ['tasks.ts db seed 2', { n: '2' }],
  ['tasks.ts cache show', '2\n'],
  ['tasks.ts cache inner none', ''],
  ['tasks.ts more helper', 'more.ts.ts\n'],
  ['tasks.ts re-exported-html-thing', 'more.ts.ts\n'],
  ['plain.js scale 2 up --by 3', [2, 'up', { by: 3 }]],
  ['plain.js [1] 2', [[1], '2']],
  ['plain.js main word', ['word', 'a']],
  ['tasks.ts addUp 1', [1, 10, null]],
  ['spelt.ts sync --dry_run --max_depth=2 --no-keepGoing', [2, true, false]],
  ['spelt.ts sync --dry-run --max-depth 2 --keepGoing', [2, true, true]],
  ['spelt.ts db seedAll', 'seeded\n'],
  ['either.js good-task', { n: 1 }],
  ['clash.ts addUp', 1],
  ['clash.ts add_up', 2],
  ['clash.ts help', 3],
  ['clash.ts odd fine', 4],
  ['results.js keys', 'a\nb\n'],
  ['results.js help keys', /List them\.\n\nReturns: The keys, \[sorted]\n/],
  ['results.js later', '1\n'],
  ['results.js next 1', 2],
  ['results.js biggest 1 3 2', 3],
  ['old.cjs join 1 2', '1/2\n'],
  ['uses.mjs which', 'dep\n'],
])

failing(test, cwd, [
  ['tasks.ts add-up x', 2, /expected a number/],
  ['tasks.ts add-up 1 2 3 --b 4', 2, /cannot be used with/],
  ['tasks.ts deploy x --level hihg', 2, /Did you mean 'high'/],
  ['tasks.ts deploy x', 2, /Missing option --level/],
  ['tasks.ts not-a-function', 2, /Unknown command/],
  ['tasks.ts fail', 1, /Error: bug\n.*tasks\.ts:18/],
  ['either.js bad', 1, /^boom\n$/],
  ['either.js bad-task', 1, /^late boom\n/],
  ['broken.ts', 2, /^broken.ts, line 2: /],
  ['empty.ts', 2, /exports no functions/],
  ['clash.ts twice --force', 2, /'twice' cannot be a command.*--force/],
  ['gone.ts', 2, /no such file/],
])

test('help comes from the comments, and neither it nor an error executes the module', () => {
  match(
    argweave('plain.js help scale').stdout,
    /Scale a value.\n\nMore about it.*<value> +What to scale.*--by <number> +The factor/s,
  )
  match(argweave('tasks.ts deploy -h').stdout, /How loud/)
  match(argweave('loud.ts --help').stdout, /^argweave run loud.ts\n.*go +Does it\./s)
  deepStrictEqual([argweave('loud.ts go x').stdout, argweave('loud.ts go 1').stdout], ['', 'executed\n'])
})

test('a module that is started by its #! line goes by its own name', () => {
  const script = '#!/usr/bin/env -S argweave run\nexport const twice = (n: number) => n * 2'
  const folder = scratch({ 'tool.ts': script, plain: script, 'bin/argweave': `#!/bin/sh\nexec node '${bin}' "$@"` })
  symlinkSync('../tool.ts', join(folder, 'bin/linked'))
  const start = (file, ...args) => exec(file, args, { cwd: folder, env: { PATH: `${folder}/bin:${process.env.PATH}` } })
  match(start('./tool.ts', '--help').stdout, /^Usage: tool\.ts /m)
  match(start('linked', 'twice').stderr, /try 'linked twice --help'/)
  strictEqual(start('./plain', 'twice', '2').stdout, '4\n')
  match(argweave('tool.ts --help', folder).stdout, /^Usage: argweave run tool\.ts /m)
})

test('an endless iterator ends with its reader', () => {
  const result = exec('sh', ['-c', '"$0" "$1" run results.js endless | head -1', process.execPath, bin], { cwd })
  deepStrictEqual(result, { status: 0, stdout: 'y\n', stderr: '' })
})

test('a module is read however it was saved', () => {
  const forms = savedForms("/** é😀 */\nexport const a = 1\n/** Hi */\nexport const hi = () => 'é'\n")
  for (const content of [forms['UTF-16LE'], forms['a byte-order mark']]) {
    const folder = scratch({ 'm.ts': content })
    strictEqual(argweave('m.ts hi', folder).stdout, 'é\n')
    match(argweave('m.ts -h', folder).stdout, /hi +Hi/)
  }
})

test.run()
