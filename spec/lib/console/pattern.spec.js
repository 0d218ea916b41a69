import { deepStrictEqual, doesNotMatch, match, throws } from 'node:assert/strict'
import { chain, GrammarError, integer, oneOf, parse, program, unparse } from 'argweave'
import { complete } from 'argweave/completion'
import { pattern } from 'argweave/console'
import { formatHelp } from 'argweave/help'
import { test } from 'uvu'
import { argvOf, cases, fault, step } from '../../support/cases.js'

const game = program(
  'game',
  oneOf(
    pattern('cp *files :dest'),
    pattern('go :direction').describe('Walk'),
    pattern('go back').describe('Return'),
    pattern('go back :steps', { steps: integer() }),
    pattern('give :item :who'),
    pattern('give :item away'),
    pattern('give +items to :who'),
    pattern('show users :name?'),
    pattern('show groups').map(() => 'mapped'),
  ),
  { abbreviate: true },
)

const readable = [
  ['cp a b c', step('cp', { files: ['a', 'b'], dest: 'c' })],
  ['cp c', step('cp', { files: [], dest: 'c' })],
  ['go north', step('go', { direction: 'north' })],
  ['go back', step('go back')],
  ['go back 2', step('go back', { steps: 2 })],
  ['give key bob', step('give', { item: 'key', who: 'bob' })],
  ['give key away', step('give', { item: 'key' })],
  ['give a b to c', step('give', { items: ['a', 'b'], who: 'c' })],
  ['show users', step('show users')],
]
cases(test, 'patterns', game, [
  ...readable,
  ['go b', step('go', { direction: 'b' })],
  ['sh g', 'mapped'],
  ['go', fault('missing-command')],
  ['go back x', fault('invalid-value')],
  ['show uesrs', fault('unknown-command', { suggestions: ['users'] })],
])
cases(test, 'in a chain', chain(pattern('get :x'), pattern('put :x')), [
  ['get put 1', [step('get', { x: '1' }), step('put', { x: '1' })]],
])

test('they go back to argv', () => {
  for (const [line, value] of readable) deepStrictEqual(unparse(game, value).right, argvOf(line))
})

test('help lists each', () => match(formatHelp(game), /go <direction> +Walk\n +go back +Return\n/))

test('a fixed word is no argument', () => {
  const help = formatHelp(program('game', oneOf(pattern('give +items to :who'))), ['give'])
  match(help, /Usage: game give <items>... to <who>\n\nArguments:\n +<items>.*\n +<who>.*\n\n/)
})

test('a name can have a type, a description, a completer and a secret value', async () => {
  const who = { description: 'Who pays', complete: () => ['ada', 'bob'] }
  const bank = program('bank', oneOf(pattern('pay :who :pin', { who, pin: { type: integer(), secret: true } })))
  deepStrictEqual(parse(bank, ['pay', 'ada', '12']).right, step('pay', { who: 'ada', pin: 12 }))
  deepStrictEqual(await complete(bank, ['pay'], 'a'), [{ value: 'ada' }])
  match(formatHelp(bank, ['pay']), /<who> +Who pays/)
  doesNotMatch(parse(bank, ['pay', 'ada', 'hunter2']).left.message, /hunter2/)
  throws(() => pattern('pay :who', { who: { describe: 'x' } }), GrammarError)
})

test('one that cannot work says so', () => {
  for (const text of ['', ':x', 'a :', 'a *x?', 'a :x :x', '-a']) throws(() => pattern(text), GrammarError)
  throws(() => pattern('a :x', { y: integer() }), GrammarError)
  throws(() => parse(oneOf(pattern('a b'), pattern('a b')), []), GrammarError)
})

test.run()
