import { deepStrictEqual, doesNotMatch, ok } from 'node:assert/strict'
import { counter, expand, flag, integer, object, option, parse, string } from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { anyText, forEachLine, programs, settings } from '../support/generate.js'

const prototypeKeys = () => [Object.prototype, Array.prototype, Object].map((target) => Reflect.ownKeys(target))

test('parse never throws, and leaves its arguments and the prototypes alone', () => {
  const before = prototypeKeys()
  const property = fc.property(
    programs,
    fc.array(anyText),
    fc.dictionary(anyText, fc.jsonValue()),
    ({ grammar, lines }, texts, config) => {
      const untouched = JSON.stringify(config)
      for (const line of [texts, [...lines[0], ...texts], ...lines]) {
        const result = parse(grammar, Object.freeze(line))
        deepStrictEqual(parse(grammar, line), result)
        if (result._tag === 'Right') doesNotMatch(fc.stringify(result), /Symbol/)
        else doesNotMatch(result.left.message, /\p{Cc}|undefined/u)
        ok(result.left?.index === undefined || result.left.index in line)
      }
      parse(grammar, lines[0], { config })
      deepStrictEqual(JSON.stringify(config), untouched)
    },
  )
  fc.assert(property, settings(150))
  deepStrictEqual(prototypeKeys(), before)
})

test('the order of distinct options does not matter', () => {
  const grammar = object({
    a: flag('-a'),
    v: counter('-v'),
    n: option('-n', integer()),
    s: option('--s', string()).many(),
  })
  const property = fc.property(
    fc.integer(),
    anyText,
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    (n, s, order) => {
      const groups = [['-a'], ['-vv'], ['-n', String(n)], [`--s=${s}`, '--s', 'last']]
      const line = order.flatMap((at) => groups[at])
      deepStrictEqual(parse(grammar, line).right, { a: true, v: 2, n, s: [s, 'last'] })
    },
  )
  fc.assert(property, settings(200))
})

test('an expanded line parses to the same result, and has nothing left to expand', async () => {
  let borrowing = 0
  await forEachLine(1000, (grammar, line) => {
    const [result, expanded] = [parse(grammar, line), expand(grammar, line)]
    if (result._tag === 'Left') return deepStrictEqual(expanded, result)
    if (expanded._tag === 'Left') return deepStrictEqual(expanded.left.kind, 'unrepresentable')
    deepStrictEqual(parse(grammar, expanded.right), result)
    deepStrictEqual(expand(grammar, expanded.right), expanded)
    if (expanded.right.length > line.length) borrowing++
  })
  ok(borrowing > 20, `only ${borrowing} lines borrowed`)
})

test.run()
