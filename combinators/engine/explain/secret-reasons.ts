// Tells whether the reason for refusing a secret would give it away.

import type { ValueType } from '../../values/value-type.js'
import type { Hit, Refusal } from '../records/reading.js'

/** A secret shares a few letters with a sentence by chance, but seldom this many in a row. */
const TELLING_RUN = 4
const WORD = /[\p{L}\p{N}]+/gu
/** A word beside a quote, a bracket, or the stars or dots of text that was cut. */
const SET_OFF = /(?<=['"`(*\u2026]|\.\.)[^\s'"`()*.\u2026]+|[^\s'"`()*.\u2026]+(?=[*\u2026]|\.\.)/g

/** Whether the reason has four characters of the secret in a row, or a shorter piece that stands by itself. */
function repeats(reason: string, secret: string): boolean {
  for (let end = TELLING_RUN; end <= reason.length; end++)
    if (secret.includes(reason.slice(end - TELLING_RUN, end))) return true
  // Words such as "a" and "9" lie inside many secrets, so those count only as whole words.
  const words = new Set(secret.match(WORD))
  return (
    !!reason.match(WORD)?.some((word) => (word.length > 2 ? secret.includes(word) : words.has(word))) ||
    !!reason.match(SET_OFF)?.some((piece) => secret.includes(piece))
  )
}

/** Whether the type's refusals list the texts that it accepts. */
export const listsChoices = ({ choices, items, form }: ValueType<unknown>): boolean =>
  !!choices || (items ? [items.type] : form?.is === 'pair' ? [form.key, form.value] : []).some(listsChoices)

/** Whether the reason repeats any of what was refused, as typed or as converted, or cannot be compared with it. */
export function mayRepeat(reason: string, { isLate, value }: Refusal, hit: Hit | undefined): boolean {
  // A list or a map from the configuration has no text.
  if (!isLate && hit?.text === undefined) return true
  const parts = new Set([hit?.text, value])
  for (const part of parts) {
    if (Object(part) !== part) {
      if (part != null && repeats(reason.toLowerCase(), String(part).toLowerCase())) return true
    } else if (Array.isArray(part) || Object.getPrototypeOf(part) === Object.prototype)
      for (const inner of Object.values(part as object)) parts.add(inner)
    else return true
  }
  return false
}
