import { type Either, left } from 'fp-ts/lib/Either.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'

/** Refuses a text, saying what was expected and, where it is known, why this is not it. */
export const refused = (messages: CommonValueMessages, what: string, cause?: string): Either<string, never> =>
  left(cause ? messages.expectedBut(what, cause) : messages.expected(what))
