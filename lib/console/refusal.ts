// A bad line as an exception, which `session.run` rejects with and the loop lays out.
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { CliError } from '../system/cli-error.js'

/** An error, and the words that it points into. */
export interface Refusal {
  readonly error: ParseError
  readonly argv: readonly string[]
}

const refusals = new WeakMap<object, Refusal>()

/** The exception for an error, or for a message about the line as a whole. Its `cause` is the error. */
export function refusal(reason: ParseError | string, argv: readonly string[] = []): CliError {
  const error = typeof reason === 'string' ? plainError('malformed-input', reason) : reason
  const thrown = new CliError(error.message, { exitCode: 2, cause: error })
  refusals.set(thrown, { error, argv })
  return thrown
}

/** What an exception refuses, if it came from `refusal`. */
export const refusalIn = (thrown: unknown): Refusal | undefined => refusals.get(Object(thrown))
