import { custom, integer, right, type ValueType } from 'argweave'
import { expectTypeOf } from 'expect-type'
import type { Either } from 'fp-ts/lib/Either.js'

expectTypeOf(custom('size', async (text) => right(text.length))).toEqualTypeOf<ValueType<number>>()
expectTypeOf(integer().read).toEqualTypeOf<(text: string) => Either<string, number>>()
