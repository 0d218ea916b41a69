// A bad line as an exception, which `session.run` rejects with and the loop lays out.
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { CliError } from '../system/cli-error.js'
import { isCliError } from '../system/failure.js'

/** An error, and the words that it points into. */
export interface Refusal {
  readonly error: ParseError
  readonly argv: readonly string[]
}

const refusals = new WeakMap<object, Refusal>()

/**
 * The exception for an error, or for a message about the line as a whole. Its `cause` is the error.
 * @param fromReader What a reader threw, if that is the reason. A `CliError` keeps its exit code.
 */
export function refusal(reason: ParseError | string, argv: readonly string[] = [], fromReader?: unknown): CliError {
  const error = typeof reason === 'string' ? plainError('malformed-input', reason) : reason
  const thrown = new CliError(error.message, {
    exitCode: isCliError(fromReader) ? fromReader.exitCode : 2,
    cause: error,
  })
  refusals.set(thrown, { error, argv })
  return thrown
}

/** What an exception refuses, if it came from `refusal`. */
export const refusalIn = (thrown: unknown): Refusal | undefined => refusals.get(Object(thrown))
