// Control characters, line separators, lone surrogates, and the marks that reorder text on a terminal.
const UNPRINTABLE = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]/gu
const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0).toString(16).padStart(2, '0')
  return NAMED_ESCAPES[character] ?? `\\${code.length > 2 ? 'u' : 'x'}${code}`
}

/** Makes text safe for a terminal: control characters are escaped, and text past `limit` is cut. */
export function printable(text: string, limit: number = Number.POSITIVE_INFINITY): string {
  const shown = text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text
  return /[^ -~]/.test(shown) ? shown.replace(UNPRINTABLE, escapeCharacter) : shown
}

/** Quotes users' text for a message. */
export const quote = (text: string): string => `'${printable(text, 60)}'`

/** Writes `a, b or c`, naming at most ten. */
export function enumerate(items: readonly string[], conjunction: 'and' | 'or'): string {
  const shown = items.length > 10 ? [...items.slice(0, 9), `${items.length - 9} more`] : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('')
}

/** Turns someone else's words into the end of a one-line sentence. */
export const endSentence = (text: string): string => printable(text, 300).replace(/(?<![.?!\u2026])$/, '.')

/** The message of whatever was thrown; empty if it has none. */
export function messageOf(thrown: unknown): string {
  // An error may come from another realm, as under jest.
  if (typeof Object(thrown).message === 'string') return Object(thrown).message
  return typeof thrown === 'string' ? thrown : ''
}

/** What stands for a secret wherever a line is shown. */
const MASK = '***'

/** A token as it may be shown. */
export function masked(token: string, from: number | undefined): string {
  return from === undefined || from >= token.length ? token : token.slice(0, from) + MASK
}
