import { deepStrictEqual, ok } from 'node:assert/strict'
import {
  bigint,
  chain,
  command,
  date,
  duration,
  integer,
  json,
  number,
  object,
  option,
  parse,
  positional,
  string,
  unparse,
} from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { anyText, forEachLine, settings } from '../support/generate.js'
import { allIn, isOrderedPart } from '../support/recipes.js'

function roundTrips(grammar, value) {
  const line = unparse(grammar, value)
  ok(line.right, line.left?.message)
  deepStrictEqual(parse(grammar, line.right).right, value)
}

test('whatever some line gives, unparse finds a line for', async () => {
  const seen = { plain: 0, ordered: 0, givenUp: 0 }
  await forEachLine(800, (grammar, line, { source, recipe }) => {
    const result = parse(grammar, line)
    if (result._tag === 'Left') return
    // The documented limits: only a line that interleaves the tokens of several parts may give the value.
    const isSpread = /leftovers\(|rest\(/.test(source) && source.includes('command(')
    const isOrdered = allIn(recipe).some(isOrderedPart)
    if (!isSpread) seen[isOrdered ? 'ordered' : 'plain']++
    if ((isSpread || isOrdered) && unparse(grammar, result.right).left?.kind === 'unrepresentable') {
      if (!isSpread) seen.givenUp++
    } else roundTrips(grammar, result.right)
  })
  ok(seen.plain > 2000 && seen.ordered > 1000 && seen.givenUp < seen.ordered / 50, JSON.stringify(seen))
})

test('any text survives, as a value and as a word', () => {
  const grammar = object({
    long: option('--long', string()).many(),
    short: option('-s', string()).many(),
    steps: chain(command('go', { words: positional('word', string()).many() }), command('add')),
  })
  const texts = fc.array(anyText)
  const property = fc.property(texts, texts, texts, (long, short, words) =>
    roundTrips(grammar, { long, short, steps: [{ command: 'go', args: { words } }] }),
  )
  fc.assert(property, settings(300))
})

for (const [type, values] of [
  [integer(), fc.maxSafeInteger()],
  [number(), fc.double({ noNaN: true, noDefaultInfinity: true })],
  [bigint(), fc.bigInt()],
  [date(), fc.date({ noInvalidDate: true })],
  [duration(), fc.maxSafeNat()],
  [json(), fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)))],
]) {
  test(`any ${type.name} survives`, () => {
    const grammar = option('-x', type)
    fc.assert(
      fc.property(values, (value) => roundTrips(grammar, value)),
      settings(300),
    )
  })
}

test.run()
