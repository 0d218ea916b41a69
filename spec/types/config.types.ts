import { custom, integer, option, right, type ValueType } from 'argweave'
import type { ConfigSettings } from 'argweave/node'
import { expectTypeOf } from 'expect-type'
import type { Either } from 'fp-ts/lib/Either.js'

expectTypeOf(custom('size', async (text) => right(text.length))).toEqualTypeOf<ValueType<number>>()
expectTypeOf(integer().read).toEqualTypeOf<(text: string) => Either<string, number>>()

const port = option('--port', integer())
export const loaders: ConfigSettings[] = [
  { load: ({ resultOf }) => void expectTypeOf(resultOf(port)).toEqualTypeOf<number>() },
  { load: async () => [{ file: 'a', data: {} }, { data: {} }] },
  // @ts-expect-error The data needs its wrapper.
  { load: () => ({ port: 1 }) },
]
