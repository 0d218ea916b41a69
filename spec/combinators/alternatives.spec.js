// Errors across alternatives, and sources that disagree.
import { deepStrictEqual } from 'node:assert/strict'
import { choice, flag, integer, object, oneOf, option, string } from 'argweave'
import { complete } from 'argweave/completion'
import { test } from 'uvu'
import { cases, fault, word } from '../support/cases.js'

const formats = oneOf(
  object({
    format: option('--format', choice(['json'])),
    pretty: flag('--pretty'),
    level: option('--level', integer()).optional(),
  }),
  object({
    format: option('--format', choice(['csv'])),
    delim: option('--delim', string()),
    level: option('--level', integer({ max: 5 })).optional(),
  }),
)
const misspelt = { expected: ['json', 'csv'], suggestions: ['csv'], message: /expected 'json' or 'csv'\.$/, also: [] }

cases(test, 'chosen by a value', formats, [
  ['--format cvs', fault('invalid-value', { index: 1, ...misspelt })],
  ['--format cvs --pretty', fault('invalid-value', { index: 1, ...misspelt })],
  ['--format csv --pretty', fault('conflict', { index: 2, message: "--pretty cannot be used with --format 'csv'." })],
  ['--delim , --format json', fault('conflict', { index: 0, names: ['--delim', '--format'] })],
  ['--format csv --delim , --pretty', fault('conflict', { index: 4 })],
  ['--format csv', fault('missing-option', { name: '--delim' })],
  ['--level 9 --format csv', fault('invalid-value', { index: 1 })],
  ['', fault('invalid-value', { source: 'config', ...misspelt }), { config: { format: 'cvs' } }],
])

cases(test, 'a number or a keyword', oneOf(option('-j', integer()), option('-j', choice(['auto']))), [
  ['-j atuo', fault('invalid-value', { expected: ['an integer', 'auto'], suggestions: ['auto'] })],
])

cases(
  test,
  'not told apart by a choice',
  oneOf(object({ n: option('-n', integer()), a: flag('-a') }), option('-n', string())),
  [['-n x -a', fault('invalid-value', { index: 1 })]],
)

const looks = object({ color: flag('--color').env('COLOR'), plain: flag('--plain').env('PLAIN') }).conflicts(
  'color',
  'plain',
)
cases(test, 'the nearer source wins a conflict', looks, [
  ['--plain', { color: false, plain: true }, { env: { COLOR: '1' } }],
  ['', { color: true, plain: false }, { env: { COLOR: '1' }, config: { plain: true } }],
  ['', fault('conflict', { message: /variable COLOR/ }), { env: { COLOR: '1', PLAIN: '1' } }],
  ['--plain --color', fault('conflict'), { env: { COLOR: '1' } }],
])

test('completion follows the alternative that a value chose', async () => {
  const names = async (...words) => (await complete(formats, words, '--')).map(({ value }) => value)
  deepStrictEqual(await names('--format', 'csv'), ['--level', '--delim'])
  deepStrictEqual(await names('--format', 'json'), ['--pretty', '--level'])
})

test('completion among 2,000 alternatives that share an option', async () => {
  const kinds = Array.from({ length: 2000 }, (_, at) =>
    object({ kind: option('--kind', choice([`k${at}`])), name: word('name'), own: flag(`--own${at}`) }),
  )
  deepStrictEqual(await complete(oneOf(...kinds), ['--kind', 'k1999', 'x'], ''), [{ value: '--own1999' }])
})

test.run()
