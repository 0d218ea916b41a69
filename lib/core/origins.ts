// Says where each value of a result came from.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Line, originAt } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Origin } from '../../combinators/grammar/origin.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { outcomeOf } from './parse.js'
import type { Sources } from './sources.js'

/**
 * The origin of the value under these keys of the result, as they are before any `map`; `undefined` if there is none.
 * @example originOf('steps', 0, 'args', 'parts')
 */
export type OriginOf = (...keys: (string | number)[]) => Origin | undefined

/** @internal The origins of a concluded line. */
export const originsOf =
  (line: Line): OriginOf =>
  (...keys) =>
    originAt(line, keys)

/** As `parse`, and also tells where each value came from: the line, a later step, a variable, a key or a default. */
export function parseWithOrigins<T>(
  grammar: Parsable<T>,
  argv: readonly string[],
  sources?: Sources,
): Either<ParseError, { value: T; originOf: OriginOf }> {
  const { line, result } = outcomeOf(grammar, argv, sources)
  if (result._tag === 'Left') return result
  return right({ value: result.right, originOf: originsOf(line) })
}
