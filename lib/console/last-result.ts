// `_`, the last result.
import { type Line, rolesIn } from '../../combinators/engine/index.js'
import type { Word } from '../core/split-line.js'
import { toJson } from '../core/to-json.js'

/** Whether the word is a `_` with no quote or backslash. */
export const isUnderscore = ({ text, start, end }: Word): boolean => text === '_' && end - start === 1

function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value)
  // A date or a URL is written as it would be typed.
  const written: unknown = Object(value).toJSON?.()
  return typeof written === 'string' ? written : toJson(value)
}

/** The words with each `_` replaced: by one word, or for an array by one an item. */
export const withResult = (words: readonly Word[], result: unknown): Word[] =>
  words.flatMap((word) =>
    isUnderscore(word) ? [result].flat().map((item) => ({ ...word, text: textOf(item) })) : word,
  )

/** Whether a word that came from a result was read as more than a value. */
export function smugglesName(typed: readonly Word[], words: readonly Word[], line: Line): boolean {
  const places = new Set(typed.filter(isUnderscore).map(({ start }) => start))
  const roles = rolesIn(line)
  return words.some(({ start, text }, at) => {
    const kind = roles[at]?.kind
    return places.has(start) && (kind ? kind !== 'word' && kind !== 'value' : text[0] === '-')
  })
}
