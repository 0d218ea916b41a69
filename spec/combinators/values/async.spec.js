import { deepStrictEqual, match, strictEqual, throws } from 'node:assert/strict'
import {
  choice,
  custom,
  GrammarError,
  integer,
  left,
  list,
  option,
  pair,
  parse,
  parseAsync,
  right,
  schema,
} from 'argweave'
import { test } from 'uvu'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'

/** An async type that accepts even numbers, and the texts that it was asked about. */
function evens() {
  const seen = []
  const type = custom('even', async (text) => {
    seen.push(text)
    return text % 2 === 0 ? right(Number(text)) : left('expected an even number')
  })
  return { type, seen }
}

test('a list reads async items in order, each once, up to the first refused', async () => {
  const { type, seen } = evens()
  deepStrictEqual(await list(type).read('2, 4'), right([2, 4]))
  deepStrictEqual(await list(type).read('6,7,8'), left("in item 2 ('7'), expected an even number"))
  deepStrictEqual(seen, ['2', '4', '6', '7'])
})

test('a long async list needs no deep stack', async () =>
  strictEqual((await list(evens().type).read(Array(50_000).fill(2).join())).right.length, 50_000))

test('a pair awaits either side', async () => {
  const { type, seen } = evens()
  deepStrictEqual(await pair(type, list(type)).read('2=4,6'), right([2, [4, 6]]))
  deepStrictEqual(await pair(type, type).read('1=8'), left('in the key, expected an even number'))
  deepStrictEqual(await pair(integer(), type).read('1=3'), left('in the value, expected an even number'))
  deepStrictEqual(seen, ['2', '4', '6', '1', '3'])
})

test('a suggestion for a list reads nothing again', () => {
  const colours = choice(['red', 'green'])
  let calls = 0
  const counted = { ...colours, read: (text) => ++calls && colours.read(text) }
  deepStrictEqual(parse(option('--c', list(counted)), ['--c', 'red,gren']).left.suggestions, ['green'])
  strictEqual(calls, 2)
})

test('read can be handed to map', () => match(['1', 'x'].map(integer().read)[1].left, /^expected an integer/))

for (const [name, transforming] of Object.entries({
  zod: (change) => z.string().transform(change),
  'zod 3': (change) => z3.string().transform(change),
  'zod mini': (change) => mini.pipe(mini.string(), mini.transform(change)),
  valibot: (change) => v.pipe(v.string(), v.transform(change)),
})) {
  test(`${name}: a transform that throws is reported as such, and runs once`, () => {
    let calls = 0
    const type = schema(
      transforming(() => {
        throw new Error(`boom ${++calls}`)
      }),
    )
    match(parse(option('--x', type), ['--x', 'a']).left.message, /its schema threw an error \(boom 1\)/)
    strictEqual(calls, 1)
  })
}

test('an async schema gives a promise, which never rejects', async () => {
  deepStrictEqual(await schema(z.string().transform(async (text) => text.length)).read('abc'), right(3))
  const failing = v.checkAsync(() => Promise.reject(new Error('late')))
  deepStrictEqual(await schema(v.pipeAsync(v.string(), failing)).read('a'), left('its schema threw an error (late)'))
})

for (const [name, servers] of Object.entries({
  zod: z.object({ servers: z.array(z.object({ port: z.number() })) }),
  valibot: v.object({ servers: v.array(v.object({ port: v.number() })) }),
})) {
  test(`${name}: an issue keeps its path`, () => {
    const config = { x: { servers: [{ port: 1 }, { port: 'a' }] } }
    match(parse(option('--x', schema(servers)), [], { config }).left.message, /: at servers\[1\]\.port, Invalid/)
  })
}

test('parse refuses an async schema, and parseAsync runs it once for each value', async () => {
  const seen = []
  const type = schema(z.object({ n: z.number() }).transform(async ({ n }) => seen.push(n) && n))
  const grammar = option('--x', type).many()
  const config = { x: [{ n: 1 }, { n: 2 }] }
  deepStrictEqual(await parseAsync(grammar, [], { config }), right([1, 2]))
  deepStrictEqual(seen, [1, 2])
  throws(() => parse(grammar, [], { config }), GrammarError)
})

test.run()
