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

function roundTrips(grammar, value) {
  const line = unparse(grammar, value)
  ok(line.right, line.left?.message)
  deepStrictEqual(parse(grammar, line.right).right, value)
}

test('whatever some line gives, unparse finds a line for', async () => {
  let values = 0
  await forEachLine(400, (grammar, line, source) => {
    const result = parse(grammar, line)
    if (result._tag === 'Left') return
    values++
    // The documented limit: a collector beside commands may need its words spread between the steps.
    const mayGiveUp = /leftovers\(|rest\(/.test(source) && source.includes('command(')
    if (mayGiveUp && unparse(grammar, result.right).left?.kind === 'unrepresentable') return
    roundTrips(grammar, result.right)
  })
  ok(values > 1000, `only ${values} lines parsed`)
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
