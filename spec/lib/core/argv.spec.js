import {
  chain,
  command,
  constant,
  counter,
  flag,
  integer,
  leftovers,
  list,
  object,
  oneOf,
  option,
  program,
  rest,
  splitLine,
  string,
  unparse,
} from 'argweave'
import { test } from 'uvu'
import { expectResult, fault, step, word } from '../../support/cases.js'

const malformed = fault('malformed-input')
for (const [text, expected] of [
  ['', []],
  [' a\tb\r\nc ', ['a', 'b', 'c']],
  [`a"b c"'d e' '' ""`, ['ab cd e', '', '']],
  [String.raw`a\ b \' "\"\\\$\n" '\'`, ['a b', "'", '"\\$\\n', '\\']],
  ['a\\\nb "c\\\nd" \\\n e', ['ab', 'cd', 'e']],
  ["a#b '#c' # don't\nd", ['a#b', '#c', 'd']],
  ['$HOME ~ * `x` a|b >c;', ['$HOME', '~', '*', '`x`', 'a|b', '>c;']],
  ['"a\nb" a\u00a0b', ['a\nb', 'a\u00a0b']],
  ['__proto__', ['__proto__']],
  ['"__proto__', malformed],
  ["a 'b", fault('malformed-input', { message: /single quote/ })],
  ['"a\\"', malformed],
  ['a\\', fault('malformed-input', { message: /backslash/ })],
]) {
  test(`splitLine: ${JSON.stringify(text)}`, () => expectResult(splitLine(text), expected))
}

const text = (names) => option(names, string())
const x = word('x')
const two = chain(
  command('a', { x: x.optional(), n: option('-n', integer()).default(1) }),
  command('b', { x }),
  command('c', { x: x.optional() }),
)
const impossible = (message = /./) => fault('unrepresentable', { message })

for (const [title, grammar, value, expected] of [
  [
    'options',
    object({ v: counter('-v'), o: text('-o, --out'), k: text('-k') }),
    { v: 2, o: '', k: '2' },
    ['-v', '-v', '--out=', '-k', '2'],
  ],
  ['a dashed short value', text('-k'), '-k', ['-k-k']],
  [
    'defaults are left out',
    object({ a: text('--a').default('x'), m: flag('--[no-]m').default(true) }),
    { a: 'x', m: false },
    ['--no-m'],
  ],
  ['an earlier default is written', object({ a: x.default('d'), b: x.optional() }), { a: 'd', b: 'e' }, ['d', 'e']],
  [
    'a default that a constraint needs',
    object({ a: flag('-a'), b: text('--b').default('x') }).requires('a', 'b'),
    { a: true, b: 'x' },
    ['-a', '--b=x'],
  ],
  ['dashes', x.many(), ['', '-x', '--'], ['--', '', '-x', '--']],
  ['a word that names a command', two, [step('b', { x: 'a' })], ['b', '--', 'a']],
  ['a step kept from borrowing', two, [step('a', { n: 1 }), step('b', { x: 'y' })], ['a', '-n', '1', 'b', 'y']],
  [
    'variadic before a word',
    object({ r: text('--r').variadic(), x }),
    { r: ['-1', 'b'], x: 'c' },
    ['c', '--r=-1', 'b'],
  ],
  ['rest', object({ v: flag('-v'), r: rest('r') }), { v: true, r: ['-v', 'x'] }, ['-v', '--', '-v', 'x']],
  ['leftovers', object({ x, l: leftovers() }), { x: '-x', l: ['--y', 'z'] }, ['--y', '--', '-x', 'z']],
  [
    'an alternative',
    oneOf(object({ k: constant(1), a: flag('-a') }), object({ k: constant(2), b: flag('--[no-]b') })),
    { k: 2, b: false },
    ['--no-b'],
  ],
  [
    'an unnamed default',
    program('p', object({ x, c: command('c').asDefault() })),
    { x: 'help', c: step('c') },
    ['--', 'help'],
  ],
  [
    'alternatives that differ in absent keys',
    oneOf(object({ x, a: text('-a').optional() }), object({ x: text('-x') })),
    { x: 'y' },
    ['-x', 'y'],
  ],
  ['an inverse', option('--n', integer()).map(String, Number), '4', ['--n=4']],
  ['no inverse', option('--n', integer()).map(String), '4', impossible(/--n: its map has no inverse/)],
  ['a step that must borrow', two, [step('c'), step('b', { x: 'y' })], impossible(/'c' would borrow/)],
  ['a command name in an early step', two, [step('b', { x: 'a' }), step('c')], impossible()],
  ['a separator in an item', option('--l', list(string())), ['a,b'], impossible(/--l/)],
  ['no negation', flag('-a').default(true), false, impossible()],
  ['out of range', option('--n', integer({ max: 1 })), 2, impossible()],
  ['the wrong type', two, 'junk', impossible()],
]) {
  test(`unparse: ${title}`, () => expectResult(unparse(grammar, value), expected))
}

test.run()
