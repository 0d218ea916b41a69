import { deepStrictEqual, strictEqual, throws } from 'node:assert/strict'
import { command, flag, integer, object, oneOf, option, parse, sequence, string, unparse } from 'argweave'
import { complete } from 'argweave/completion'
import { test } from 'uvu'
import { cases, fault, step, word } from '../support/cases.js'

const input = option('-i', string())
const inputs = input.many({ min: 2, max: 3 })
for (const [title, grammar, start, shift] of [
  ['an option', inputs, '', 0],
  ['an option inside a sequence', sequence('go', inputs), 'go ', 1],
]) {
  cases(test, title, grammar, [
    [`${start}-i a -i b`, ['a', 'b']],
    [`${start}-i a`, fault('missing-option', { name: '-i' })],
    [`${start}-i a -i b -i c -i d`, fault('repeated-option', { index: 6 + shift, message: /at most 3/ })],
  ])
}
cases(test, 'too few', inputs, [
  ['-i a', fault('missing-option', { message: 'Too few of -i: at least 2 must be given.' })],
])

const words = object({ pair: word('file').many({ min: 2, max: 3 }), others: word('other').many({ max: 1 }) })
for (const [grammar, start] of [
  [words, ''],
  [sequence('go', words), 'go '],
]) {
  cases(test, 'words', grammar, [
    [`${start}a b`, { pair: ['a', 'b'], others: [] }],
    [`${start}a b c d`, { pair: ['a', 'b', 'c'], others: ['d'] }],
    [`${start}a`, fault('missing-argument', { name: 'file' })],
    [`${start}a b c d e`, fault('unexpected-argument', { text: 'e' })],
  ])
}

const groups = object({ input, mute: flag('-m') }).many({ min: 1, max: 2 })
cases(test, 'a group', groups, [
  [
    '-i a -m -i b',
    [
      { input: 'a', mute: true },
      { input: 'b', mute: false },
    ],
  ],
  ['-i a -i b -i c', fault('repeated-option', { index: 4 })],
  ['', fault('missing-option')],
])
cases(
  test,
  'a full repetition leaves the rest to the next',
  object({ a: sequence(word('a')).many({ max: 2 }), b: word('b').many() }),
  [['x y z', { a: ['x', 'y'], b: ['z'] }]],
)
cases(test, 'commands', oneOf(command('up'), command('down')).many({ min: 2, max: 2 }), [
  ['up down', [step('up'), step('down')]],
  ['up', fault('missing-command')],
  ['up up down', fault('unexpected-argument', { index: 2 })],
])

test('completion and unparse keep within the bounds', async () => {
  const offered = async (grammar, line) => (await complete(grammar, line.split(' '), '-')).map(({ value }) => value)
  deepStrictEqual(await offered(inputs, '-i a -i b'), ['-i'])
  deepStrictEqual(await offered(inputs, '-i a -i b -i c'), [])
  deepStrictEqual(await offered(groups, '-i a -i b'), ['-m'])
  deepStrictEqual(unparse(inputs, ['a', 'b']).right, ['-i', 'a', '-i', 'b'])
  deepStrictEqual(unparse(inputs, ['a']).left.kind, 'unrepresentable')
})

test('bounds that nothing could meet throw', () => {
  for (const bounds of [{ min: 3, max: 2 }, { max: 0 }, { min: -1 }, { min: 1.5 }, { max: '2' }])
    throws(() => input.many(bounds), { name: 'GrammarError' })
})

test('a repeat that is also invalid is called invalid', () =>
  strictEqual(parse(option('--at', integer()).once(), ['--at=1', '--at=x']).left.kind, 'invalid-value'))

test.run()
