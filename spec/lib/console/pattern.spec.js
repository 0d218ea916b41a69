import { deepStrictEqual, match, throws } from 'node:assert/strict'
import { chain, GrammarError, integer, oneOf, parse, program, unparse } from 'argweave'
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

test('one that cannot work says so', () => {
  for (const text of ['', ':x', 'a :', 'a *x?', 'a :x :x', '-a']) throws(() => pattern(text), GrammarError)
  throws(() => pattern('a :x', { y: integer() }), GrammarError)
  throws(() => parse(oneOf(pattern('a b'), pattern('a b')), []), GrammarError)
})

test.run()
