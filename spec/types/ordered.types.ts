import {
  choice,
  command,
  constant,
  flag,
  type Grammar,
  type Infer,
  integer,
  lazy,
  literal,
  merge,
  object,
  oneOf,
  option,
  type Parsable,
  positional,
  prefixed,
  rest,
  sequence,
  string,
  unparse,
} from 'argweave'
import { expectTypeOf } from 'expect-type'

declare function resultOf<T>(grammar: Parsable<T>): T

const count = option('-n', integer())
const word = positional('word', string())

// A sequence is a tuple without its plain strings, or its one remaining member.
expectTypeOf(resultOf(sequence('from', word, 'to', count))).toEqualTypeOf<[string, number]>()
expectTypeOf(resultOf(sequence('(', count, ')'))).toEqualTypeOf<number>()
expectTypeOf(resultOf(sequence('a', 'b'))).toEqualTypeOf<[]>()
expectTypeOf(resultOf(sequence(literal('-o', '-or'), count.optional()))).toEqualTypeOf<['-o', number | undefined]>()
expectTypeOf(resultOf(sequence('x', sequence(word, count)).many())).toEqualTypeOf<[string, number][]>()
expectTypeOf(resultOf(sequence(word.many(), rest('words', { until: [';'] }), ';'))).toEqualTypeOf<
  [string[], string[]]
>()
expectTypeOf(resultOf(sequence('if', oneOf(word, count)))).toEqualTypeOf<string | number>()
declare const operator: string
expectTypeOf(resultOf(sequence(operator, count))).toEqualTypeOf<number>()
// @ts-expect-error a value type is not a grammar
sequence('a', integer())

// Anything repeats.
expectTypeOf(resultOf(flag('-v').many())).toEqualTypeOf<boolean[]>()
expectTypeOf(resultOf(object({ count, word }).some())).toEqualTypeOf<{ count: number; word: string }[]>()
expectTypeOf(resultOf(count.many().many())).toEqualTypeOf<number[][]>()
expectTypeOf(resultOf(command('go', count).many())).toEqualTypeOf<{ command: 'go'; args: number }[]>()

// Spellings.
expectTypeOf(resultOf(option('--at', string(), integer()).many())).toEqualTypeOf<[string, number][]>()
expectTypeOf(resultOf(prefixed('+', choice(['a', 'b'])).optional())).toEqualTypeOf<'a' | 'b' | undefined>()
expectTypeOf(resultOf(count.variadic().implicit())).toEqualTypeOf<number[]>()
expectTypeOf(resultOf(count.variadic().implicit(true))).toEqualTypeOf<number[] | true>()
expectTypeOf(resultOf(word.many().afterDashes())).toEqualTypeOf<string[]>()
// @ts-expect-error a tuple has its number of values
option('--at', string(), integer()).variadic()
// @ts-expect-error a flag has no value to take
flag('-v').verbatim()
// @ts-expect-error an option stands before --
count.afterDashes()

// Unions narrow.
const rules = oneOf(object({ is: constant('keep'), word }), object({ is: constant('first'), count })).many()
for (const rule of resultOf(rules)) {
  if (rule.is === 'keep') expectTypeOf(rule.word).toEqualTypeOf<string>()
  else expectTypeOf(rule.count).toEqualTypeOf<number>()
}

// merge gives one flat object for each alternative, not an intersection.
const to = oneOf(object({ to: constant('file'), word }), object({ to: constant('screen') }))
expectTypeOf(resultOf(merge(object({ count }), to))).toEqualTypeOf<
  { count: number; to: 'file'; word: string } | { count: number; to: 'screen' }
>()
expectTypeOf(resultOf(merge(object({ count }), object({ word }).optional()))).toEqualTypeOf<{
  count: number
  word?: string
}>()
merge(object({ count }), object({ word })).conflicts('count', 'word')
// @ts-expect-error no such key
merge(object({ count }), object({ word })).conflicts('count', 'other')
// @ts-expect-error a number is no object
merge(object({ word }), count)

// One annotation serves a recursion through several grammars.
type Sum = number | Sum[]
const term: Grammar<Sum> = oneOf(
  count,
  sequence(
    '(',
    lazy(() => sum),
    ')',
  ),
)
const sum = sequence(term, sequence('+', term).many()).map(([first, more]) => [first, ...more])
expectTypeOf<Infer<typeof sum>>().toEqualTypeOf<Sum[]>()
// @ts-expect-error a word is no Sum
export const wrong: Grammar<Sum> = oneOf(
  word,
  sequence(
    '(',
    lazy(() => sum),
    ')',
  ),
)
// @ts-expect-error unparse takes what parse gives
unparse(sequence(word, count), [1, 'a'])

// A default of another type widens, and a guard narrows.
expectTypeOf(resultOf(count.default('auto'))).toEqualTypeOf<number | 'auto'>()
expectTypeOf(resultOf(sequence(word, count).default(null))).toEqualTypeOf<[string, number] | null>()
const isNumber = (value: unknown): value is number => typeof value === 'number'
expectTypeOf(resultOf(oneOf(count, word).refine(isNumber, (value) => `${value} is no number`))).toEqualTypeOf<number>()
