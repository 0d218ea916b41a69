// Text pasted from a web page or a word processor has spaces that look ordinary but do not part words.
import type { ParseError } from '../../combinators/errors/errors.js'
import type { KeyMessages } from '../../combinators/errors/messages/keys.js'

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/
const NO_BREAK = '\u00a0\u2007\u202f'

/** A sentence about the first such space in the text, if it has one. */
export function oddSpaceIn(text: string, messages: KeyMessages): string | undefined {
  const space = ODD_SPACE.exec(text)?.[0]
  if (space === undefined) return undefined
  const code = `U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  return NO_BREAK.includes(space) ? messages.noBreakSpace(code) : messages.unusualSpace(code)
}

/**
 * The error, saying so if such a space may be its cause: one in the token at fault, or in any token when something is
 * missing, since the space may have joined it to its neighbour.
 */
export function withOddSpaceNote(error: ParseError, tokens: readonly string[], messages: KeyMessages): ParseError {
  const atFault = error.index === undefined ? undefined : tokens[error.index]
  const suspect = atFault ?? (error.kind.startsWith('missing-') ? tokens.find((token) => ODD_SPACE.test(token)) : '')
  const note = oddSpaceIn(suspect ?? '', messages)
  return note ? { ...error, message: `${error.message} ${note}` } : error
}
