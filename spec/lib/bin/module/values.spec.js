import { test } from 'uvu'
import { failing, printing } from '../../../support/modules.js'
import { scratch } from '../../../support/system.js'

const cwd = scratch({
  'typed.ts': `
    const MODES = ['fast', 'safe'] as const
    const SIZES = { small: 1, large: 2 } as const
    interface All<T> { mode: T; depth?: number; secret: string }
    export const builtIn = (when: Date, big: bigint, where: URL) => [when.getTime(), big + 1n, where.host]
    export const either = (...values: (string | number)[]) => values
    export const anything = (...values: unknown[]) => values
    export const limit = (...values: (number | 'none' | false)[]) => values
    export const generic = <T extends string, U>(a: T, b: T, c: U, d: string & { id: 1 }) => [a, b, c, d]
    export const mode = (mode: (typeof MODES)[number], size?: keyof typeof SIZES) => [mode, size]
    export const picked = (options: Omit<All<string>, 'secret'>) => options
    export const data = (...values: Record<string, unknown>[]) => values
    export const lists = (names: string[], numbers: number[], pair: [number, string]) => [names, numbers, pair]
    export const files = (names: string[]) => names
    export const tagged = (tags: string[] = ['x', 'y']) => tags
    export const some = (names: string | string[]) => [names]`,
  'plain.js': `
    export const echo = (...values) => values
    export function pad(text, options) { options = options || {}; return options.loud ? text + options.mark : [text, options] }
    export const blunt = (text, opts) => text + (opts.mark ?? '.')
    const compare = (a, b, strict) => (strict ? a === b : a == b)
    export const same = (a, b, strict) => compare(a, b, strict)
    export const add = (a, b) => a + b
    export function all() { return [...arguments] }
    /** @param {String} text\n@param {Number} times */
    export const again = (text, times) => text.repeat(times)`,
  'tangled.ts': `
    interface Tree { ${Array.from({ length: 40 }, (_, at) => `k${at}?: Partial<Tree>`).join('; ')} }
    export const grow = (options: Tree) => options`,
  'lib.js': 'export default function shape(text, options) { return [text, options] }',
  'lib.d.ts': `
    interface Options { /** Use capitals */ upperCase?: boolean; width?: number }
    /** Shape a text. */
    export default function shape(input: string, options?: Options): unknown`,
  'node_modules/made/package.json': '{ "main": "./out/index", "types": "types/index.d.ts" }',
  'node_modules/made/out/index.js':
    "module.exports = Object.fromEntries([['pad', (text, n = 4) => text.padStart(n, '-')]])",
  'node_modules/made/types/index.d.ts': "export * from './pad'",
  'node_modules/made/types/pad.d.ts':
    'export declare function pad(text: string): string\nexport declare function pad(text: string, width: number): string',
})

const TEXTS = ['1.10', '007', '1e3', '12345678901234567890', '[WIP]', '{a,b}', '[a,  b]']

printing(test, cwd, [
  [`plain.js echo ${TEXTS.map((text) => `'${text}'`).join(' ')}`, TEXTS],
  [
    `plain.js echo 1.5 true null "1" '{"a": 1}' '[a, 1.10, 2]' '{ a: b }'`,
    [1.5, true, null, '1', { a: 1 }, ['a', '1.10', 2], { a: 'b' }],
  ],
  [
    'typed.ts built-in 1970-01-02 9007199254740993 https://example.com/a',
    [86_400_000, '9007199254740994', 'example.com'],
  ],
  ['typed.ts either a 1 1.10 true "2"', ['a', 1, '1.10', 'true', '2']],
  ['typed.ts anything a 1.10 [1]', ['a', '1.10', [1]]],
  ['typed.ts limit 1.10 none false', [1.1, 'none', false]],
  ['typed.ts generic 1 "quoted" word 2', ['1', 'quoted', 'word', '2']],
  ['typed.ts mode safe large', ['safe', 'large']],
  ['typed.ts picked --mode 1 --depth 2', { mode: '1', depth: 2 }],
  ['typed.ts picked {"mode":"a"}', { mode: 'a' }],
  [`typed.ts data '{a: [b, 1, 007, "2"], __proto__: true}'`, JSON.parse('[{"a":["b",1,"007","2"],"__proto__":true}]')],
  [
    `typed.ts lists '[a, "b,c", 1.10]' [1,2] '[1, a]'`,
    [
      ['a', 'b,c', '1.10'],
      [1, 2],
      [1, 'a'],
    ],
  ],
  ['typed.ts lists [a-z] [3] [1,"a"]', [['[a-z]'], [3], [1, 'a']]],
  ['typed.ts files a,b', ['a', 'b']],
  [`typed.ts files 'a, b.pdf' c,d.pdf ' e,' [1,2]`, ['a, b.pdf', 'c,d.pdf', ' e,', '[1,2]']],
  [`typed.ts tagged --tags 'a, b.pdf' --tags c,d --tags '[e, f]'`, ['a, b.pdf', 'c', 'd', 'e', 'f']],
  ['typed.ts help tagged', /--tags .*default: x,y/],
  ['typed.ts some a,b', ['a,b']],
  [`typed.ts some '[a, 1]'`, [['a', '1']]],
  ['plain.js pad a', ['a', {}]],
  ['plain.js pad a --loud --mark !', 'a!\n'],
  ['plain.js pad a {"other":1}', ['a', { other: 1 }]],
  ['plain.js blunt a', 'a.\n'],
  ['plain.js same 1 "1"', true],
  ['plain.js all 1 a', [1, 'a']],
  ['plain.js again 1 2', '11\n'],
  ['lib.js 1 --upper-case --width 2', ['1', { upperCase: true, width: 2 }]],
  ['lib.js a {"width":2}', ['a', { width: 2 }]],
  ['lib.js help shape', /Shape a text\..*Use capitals/s],
  ['tangled.ts grow --k1 {}', { k1: {} }],
  ['made pad 1', '---1\n'],
  ['made pad 1 2', '-1\n'],
])

failing(test, cwd, [
  ['typed.ts built-in 01/02/2024 1 https://example.com', 2, /ambiguous/],
  ['typed.ts mode fats', 2, /Did you mean 'fast'/],
  ['typed.ts files a,,b', 2, /<names>.*item 2.*empty/],
  ['typed.ts limit x', 2, /none.*a number/],
  ['typed.ts data {a:1}', 2, /expected JSON/],
  [`typed.ts data '{a: 12345678901234567890}'`, 2, /expected JSON/],
  [`typed.ts data '{a: !tag b}'`, 2, /expected JSON/],
  ['plain.js add 1', 2, /Missing argument <b>/],
])

test.run()
