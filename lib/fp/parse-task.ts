import { left } from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { messageOf, printable } from '../../combinators/errors/text.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { parseAsync } from '../core/parse.js'
import type { Sources } from '../core/sources.js'

/**
 * `parseAsync` as a `TaskEither`, which reads the line each time it is run and never rejects. What `parseAsync` would
 * reject with, such as a lazy command that fails to load, is the `cause` of a `malformed-input` error.
 */
export const parseTask =
  <T>(
    grammar: Parsable<T>,
    argv: readonly string[],
    sources?: Sources,
  ): TaskEither<ParseError & { readonly cause?: unknown }, T> =>
  () =>
    parseAsync(grammar, argv, sources).catch((cause: unknown) =>
      left({ ...plainError('malformed-input', printable(messageOf(cause))), cause }),
    )
