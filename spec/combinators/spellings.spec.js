// Tuples, long names with one dash, prefixes, verbatim values and the words after `--`.

import { deepStrictEqual, throws } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  expand,
  flag,
  integer,
  object,
  oneOf,
  option,
  parse,
  positional,
  prefixed,
  program,
  rest,
  string,
} from 'argweave'
import { complete } from 'argweave/completion'
import { test } from 'uvu'
import { cases, fault, step, word } from '../support/cases.js'

const text = string()

cases(
  test,
  'a tuple',
  object({
    at: option('-a, --at=X Y', integer(), choice(['up'])).many(),
    v: flag('-v'),
    file: word('file').optional(),
  }),
  [
    [
      '--at -1 up x -a2 up',
      {
        at: [
          [-1, 'up'],
          [2, 'up'],
        ],
        v: false,
        file: 'x',
      },
    ],
    ['--at=1 up', { at: [[1, 'up']], v: false }],
    ['--at 1 -v', fault('missing-value', { index: 0, message: '--at needs 2 values.', expected: ['up'] })],
    ['--at 1 pu', fault('invalid-value', { index: 2, suggestions: ['up'] })],
  ],
)

const java = object({
  a: flag('-a'),
  n: option('-n', text).optional(),
  name: option('-name', text).optional(),
  ea: flag('-[no-]ea'),
})
cases(test, 'one dash', java, [
  ['-name x -ea', { a: false, name: 'x', ea: true }],
  ['-name=x -anb -no-ea', { a: true, n: 'b', name: 'x', ea: false }],
  ['-n -name', fault('missing-value')],
  ['-aname x', fault('unexpected-argument')],
  ['-ea/x', fault('unknown-option', { suggestions: ['-ea'] })],
  ['-mane x', fault('unknown-option', { message: /^Unknown option '-m/ })],
])
cases(test, 'without clusters', program('app', java, { clusters: false }), [
  ['-n=b -a', { a: true, n: 'b', ea: false }],
  ['-nmae x', fault('unknown-option', { message: "Unknown option '-nmae'.", suggestions: ['-name'] })],
  ['-aa', fault('unknown-option')],
])

const prefixes = object({
  heap: prefixed('-Xmx', text).optional(),
  other: prefixed('-X', text).many(),
  input: prefixed('if=FILE', text).optional(),
  count: prefixed('-', integer()).optional(),
  level: prefixed('-O', integer()).implicit(1).optional(),
  toolchain: prefixed('+', text).optional(),
  one: flag('-1'),
  files: option('--files', text).variadic().optional(),
  words: word('word').many(),
})
const none = { other: [], one: false, words: [] }
cases(test, 'prefixes', prefixes, [
  ['-Xmx2g -Xss1 -Xint', { ...none, heap: '2g', other: ['ss1', 'int'] }],
  ['if= + - -- if=a', { ...none, input: '', words: ['+', '-', 'if=a'] }],
  ['-15 -1 -O', { ...none, count: 15, one: true, level: 1 }],
  ['-1.5', fault('unknown-option')],
  ['-2.5', { ...none, words: ['-2.5'] }],
  ['--files +a b +c', { ...none, files: ['+a', 'b'], toolchain: 'c' }],
  ['-Xmx 2g', fault('missing-value', { index: 0 })],
  ['-Ox', fault('invalid-value', { name: '-O', text: 'x' })],
])

cases(test, 'a verbatim value', object({ v: flag('-v'), d: option('-d, --delim', text).verbatim() }), [
  ['-d -v', { v: false, d: '-v' }],
  ['-d --', { v: false, d: '--' }],
  ['-vd=', { v: true, d: '=' }],
  ['--delim=x', { v: false, d: 'x' }],
  ['-d', fault('missing-value', { message: '-d needs a value.' })],
])

const log = object({ revision: word('revision').optional(), paths: word('path').many().afterDashes(), p: flag('-p') })
cases(test, 'after the dashes', log, [
  ['main -- src -p', { revision: 'main', paths: ['src', '-p'], p: false }],
  ['-- src', { paths: ['src'], p: false }],
  ['main src', fault('unexpected-argument', { index: 1, message: /<path> goes after '--'/ })],
])
cases(test, 'rest on both sides', object({ own: rest('own'), theirs: rest('theirs').afterDashes() }), [
  ['a -x -- -y --', { own: ['a', '-x'], theirs: ['-y', '--'] }],
])
cases(test, "the root's words after the dashes", object({ action: command('test'), more: rest().afterDashes() }), [
  ['test -- -x', { action: step('test'), more: ['-x'] }],
])

const wrapper = program(
  'w',
  oneOf(
    command('run', { e: flag('-e'), image: word('image'), args: rest().verbatim() }),
    command('x', rest().verbatim()).asDefault(),
  ),
)
cases(test, 'a verbatim rest', wrapper, [
  ['run -e node -e -- --help', step('run', { e: true, image: 'node', args: ['-e', '--', '--help'] })],
  ['run node', step('run', { e: false, image: 'node', args: [] })],
  ['x -- --help', step('x', ['--', '--help'])],
  ['-q --help', step('x', ['-q', '--help'])],
  ['run --help', fault('help')],
])

const anyCount = object({
  a: option('-a', integer()).variadic().implicit().optional(),
  b: option('-b', integer()).implicit(7).variadic().optional(),
})
cases(test, 'zero or more values', anyCount, [
  ['-a -b', { a: [], b: [7] }],
  ['-a 1 2 -b3 4', { a: [1, 2], b: [3, 4] }],
])

cases(
  test,
  'a local object',
  object({ own: object({ a: flag('-a'), p: prefixed('+', text).optional() }).local(), go: command('go') }),
  [
    ['-a +x go', { own: { a: true, p: 'x' }, go: step('go') }],
    ['go -a', fault('unknown-option')],
    ['go +x', fault('unexpected-argument')],
  ],
)

const copying = chain(
  command('check', word('source').many()),
  command('copy', { sources: word('source').some(), count: positional('n', integer()) }),
)
cases(test, 'a step borrows only the words of the positionals that agree', copying, [
  ['check copy a b 3', [step('check', ['a', 'b']), step('copy', { sources: ['a', 'b'], count: 3 })]],
])

test('expand spells each kind of borrowed option as it is read', () => {
  const args = { at: option('--at', integer(), integer()), d: option('-d', text).verbatim(), p: prefixed('if=', text) }
  const steps = chain(command('a', args), command('b', args))
  const line = ['a', 'b', '--at', '1', '2', '-d=', 'if=x']
  const { right: written } = expand(steps, line)
  deepStrictEqual(written.slice(0, 6), ['a', '--at=1', '2', '-d', '=', 'if=x'])
  deepStrictEqual(parse(steps, written), parse(steps, line))
})

test('completion offers the dashes, and the values after a lone prefix', async () => {
  const offered = async (...request) => (await complete(...request)).map(({ value }) => value)
  deepStrictEqual(await offered(log, ['main'], '-'), ['-p', '--'])
  deepStrictEqual(await offered(prefixed('+', choice(['beta', 'nightly'])), [], '+'), ['+beta', '+nightly'])
})

test('what cannot work says what to do', () => {
  const refused = (grammar, message) => throws(() => parse(grammar(), []), { name: 'GrammarError', message })
  refused(() => rest('words', { until: [';'] }), /sequence\(rest/)
  refused(() => object({ a: word('a').many(), b: rest() }), /afterDashes/)
  refused(() => object({ a: rest().verbatim(), b: positional('b', text).afterDashes() }), /drop \.verbatim/)
  refused(() => option('--at', text, text).variadic(), /takes one value/)
  refused(() => prefixed('', text), /such as 'if='/)
})

test.run()
