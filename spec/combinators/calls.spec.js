// Each of the user's functions is called once for each value that it is about.
import { deepStrictEqual, notStrictEqual, strictEqual } from 'node:assert/strict'
import { flag, integer, object, oneOf, option, parse, parseAsync, sequence } from 'argweave'
import { test } from 'uvu'
import { word } from '../support/cases.js'

test('a map that alternatives share runs once', () => {
  let calls = 0
  const size = option('--size', integer()).map((value) => ++calls && value)
  const grammar = oneOf(object({ size, name: word('name') }), object({ size }))
  deepStrictEqual(parse(grammar, ['--size', '3']).right, { size: 3 })
  strictEqual(calls, 1)
})

test('a part that reads nothing in two places gives each a value of its own', async () => {
  const settings = sequence(flag('-f').map((force) => ({ force })))
  const { right } = await parseAsync(sequence('go', settings, settings), ['go'])
  deepStrictEqual(right, [{ force: false }, { force: false }])
  notStrictEqual(right[0], right[1])
})

test.run()
