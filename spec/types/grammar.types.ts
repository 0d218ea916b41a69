import {
  chain,
  choice,
  command,
  constant,
  counter,
  custom,
  date,
  dispatch,
  flag,
  fromParsimmon,
  type Grammar,
  type Infer,
  integer,
  isLeft,
  leftovers,
  list,
  match,
  object,
  oneOf,
  option,
  type ParseError,
  pair,
  parse,
  positional,
  program,
  rest,
  right,
  schema,
  string,
  unparse,
} from 'argweave'
import { expectTypeOf } from 'expect-type'
import type { Either } from 'fp-ts/lib/Either.js'
import Parsimmon from 'parsimmon'
import * as v from 'valibot'
import { z } from 'zod'

const n = option('-n', integer())
const everything = object({
  flag: flag('-f'),
  count: counter('-v').env('V'),
  optional: n.optional(),
  defaulted: n.optional().default(() => 1),
  required: n.optional().required(),
  grid: n.variadic().many(),
  implicit: option('-c', choice(['always', 'never'])).implicit('always'),
  bare: n.implicit(true),
  described: positional('p', list(choice({ a: 'A', b: 'B' }))).some(),
  numbers: option('-l', choice([1, 2])),
  mapped: n.map(String, Number).many().describe('x').secret(),
  pair: option('-p', pair(string(), date())),
  zod: option('-z', schema(z.enum(['x', 'y']))),
  valibot: option('-b', schema(v.pipe(v.string(), v.transform(Number)))),
  parsimmon: option('-m', fromParsimmon('digits', Parsimmon.digits.map(BigInt))),
  custom: option(
    '-u',
    custom('length', (text) => right(text.length)),
  ),
  rest: rest('rest'),
  leftovers: leftovers(),
})
expectTypeOf<Infer<typeof everything>>().toEqualTypeOf<{
  flag: boolean
  count: number
  optional: number | undefined
  defaulted: number
  required: number
  grid: number[][]
  implicit: 'always' | 'never'
  bare: number | true
  described: ('a' | 'b')[][]
  numbers: 1 | 2
  mapped: string[]
  pair: [string, Date]
  zod: 'x' | 'y'
  valibot: number
  parsimmon: bigint
  custom: number
  rest: string[]
  leftovers: string[]
}>()

const tagged = oneOf(
  object({ by: constant('key'), key: n }),
  object({ by: constant('name'), name: positional('n', string()) }),
)
expectTypeOf<Infer<typeof tagged>>().toEqualTypeOf<{ by: 'key'; key: number } | { by: 'name'; name: string }>()

const steps = chain(command('a', { n }).alias('x'), command('b', n.many()), command('c'))
const app = program('app', object({ steps })).describe('x').validate()
const result = parse(app, [])
expectTypeOf(result).toEqualTypeOf<Either<ParseError, Infer<typeof app>>>()
expectTypeOf(match((error: ParseError) => error.kind.length, String)(result)).toEqualTypeOf<number | string>()

if (isLeft(result)) {
  if (result.left.kind === 'invalid-value') expectTypeOf(result.left.source).toEqualTypeOf<'argv' | 'env' | 'config'>()
  // @ts-expect-error only some kinds have suggestions
  result.left.suggestions
} else {
  for (const step of result.right.steps) if (step.command === 'b') expectTypeOf(step.args).toEqualTypeOf<number[]>()
  const returned = dispatch(result.right.steps, { a: (args) => args.n, b: async (args) => args.length, c: () => 0 })
  expectTypeOf(returned).toEqualTypeOf<Promise<number[]>>()
  expectTypeOf(dispatch(result.right.steps[0], { a: (args) => args.n, b: () => 1, c: () => 0 })).toEqualTypeOf<
    Promise<number>
  >()
  // @ts-expect-error no handler for c
  dispatch(result.right.steps, { a: () => 0, b: () => 0 })
  // @ts-expect-error a has no such argument
  dispatch(result.right.steps, { a: (args) => args.m, b: () => 0, c: () => 0 })
}

const grouped = chain(oneOf(command('a'), command('b')), command('c'))
expectTypeOf<Infer<typeof grouped>[number]['command']>().toEqualTypeOf<'a' | 'b' | 'c'>()

// Every kind of grammar is a Grammar, so library code can be generic over them.
const twice = <T>(grammar: Grammar<T>): Grammar<T[]> => grammar.map((value) => [value, value])
expectTypeOf(twice(n)).toEqualTypeOf<Grammar<number[]>>()
export const all: Grammar<unknown>[] = [n, n.many(), flag('-f'), everything, steps, app, command('a'), rest('r')]

// A default of another type widens the result, and a guard narrows it.
expectTypeOf(n.default(null)['~result']).toEqualTypeOf<number | null>()
expectTypeOf(option('-c', choice(['a'])).default('auto')['~result']).toEqualTypeOf<'a' | 'auto'>()
expectTypeOf(n.many().default([])['~result']).toEqualTypeOf<number[]>()
const isA = (text: string): text is 'a' => text === 'a'
expectTypeOf(
  option('-c', string())
    .refine(isA, (text) => `${text} is not a`)
    .many()['~result'],
).toEqualTypeOf<'a'[]>()
// @ts-expect-error only a simple value widens
n.default({ n: 1 })
// @ts-expect-error an implicit value that is not a choice
option('-c', choice(['a'])).implicit('b')
// @ts-expect-error a flag has no words
flag('-f').variadic()
// @ts-expect-error a flag has no value to hide
flag('-f').secret()
// @ts-expect-error a positional has no scope
positional('p', string()).local()
// @ts-expect-error only commands have aliases
n.alias('x')
// @ts-expect-error a chain holds commands
chain(flag('-f'))
// @ts-expect-error an optional command is no step
chain(command('a').optional())
// @ts-expect-error no such key
everything.conflicts('flag', 'nope')
// @ts-expect-error a value type must be called
option('-s', string)
// @ts-expect-error a field must be a grammar
command('a', { x: '-x' })
// @ts-expect-error the value does not fit the grammar
unparse(n, '1')
// @ts-expect-error the tree is not public
n.node
