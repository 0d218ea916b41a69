import { deepStrictEqual, throws } from 'node:assert/strict'
import { integer, left, object, option, parse, parseAsync, right, string, unparse } from 'argweave'
import { test } from 'uvu'
import { cases, expectResult, fault } from '../support/cases.js'

const n = option('-n', integer())
const half = n.mapEither(
  (value) => (value % 2 ? left('it is odd') : right(value / 2)),
  (value) => value * 2,
)
cases(test, 'mapEither', half, [
  ['-n 4', 2],
  ['-n 3', fault('invalid-value', { index: 1, message: "Invalid value '3' for -n: it is odd." })],
])
cases(test, 'mapEither without an Either', n.mapEither(Number), [
  ['-n 1', fault('invalid-value', { message: /an Either/ })],
])
test('mapEither has an inverse', () => deepStrictEqual(unparse(half, 2).right, ['-n', '4']))

const ignore = option('-i', string())
cases(test, 'append', ignore.variadic({ append: true }).default([]), [
  ['-i a b -i c', ['a', 'b', 'c']],
  ['-i a', ['a']],
  ['', []],
])
cases(test, 'append with no words', ignore.implicit('all').variadic({ append: true }), [['-i -i b', ['all', 'b']]])

test('append goes with no other rule for a repeat', () => {
  const appending = ignore.variadic({ append: true })
  for (const make of [() => appending.many(), () => appending.once(), () => ignore.once().variadic({ append: true })])
    throws(make, { name: 'GrammarError', message: /append/ })
})

test('an async default is awaited, once, and only when it is needed', async () => {
  let calls = 0
  const grammar = object({ n: n.default(async () => ++calls).map((value) => value * 10) })
  expectResult(await parseAsync(grammar, []), { n: 10 })
  expectResult(parse(grammar, ['-n2']), { n: 20 })
  deepStrictEqual(calls, 1)
  expectResult(await parseAsync(object({ n: n.default(Promise.resolve(7)) }), []), { n: 7 })
  throws(() => parse(grammar, []), { name: 'GrammarError', message: /\.default\(\) is async; use parseAsync/ })
})

test('an async default that rejects is an invalid value, and unparse does not wait for it', async () => {
  const failing = n.default(() => Promise.reject(new Error('no server')))
  expectResult(await parseAsync(failing, []), fault('invalid-value', { message: /no server/ }))
  deepStrictEqual(unparse(failing, 1).right, ['-n', '1'])
})

test('after an async map, a default stays a promise like the value', async () => {
  const { right: promise } = parse(
    n.map(async (value) => value).default(async () => 5),
    [],
  )
  deepStrictEqual([promise instanceof Promise, await promise], [true, 5])
})

test.run()
