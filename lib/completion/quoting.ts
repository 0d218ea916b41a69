// Reads the word under the cursor, and writes a candidate so that it continues that word.
import type { Candidate } from '../../combinators/grammar/types.js'
import { type Opening, scanWords, type Word } from '../core/split-line.js'

/** A line up to the cursor. */
export interface LineSoFar {
  readonly before: readonly Word[]
  /** The word that the cursor touches, if it touches one. */
  readonly current: Word | undefined
}

/** Splits the text before the cursor. */
export function splitAtCursor(line: string, dialect: 'posix' | 'pipes' = 'posix'): LineSoFar {
  const words = scanWords(line, dialect)
  const last = words.at(-1)
  return last?.end === line.length && !last.isOperator
    ? { before: words.slice(0, -1), current: last }
    : { before: words, current: undefined }
}

/** Writes text so that a POSIX shell reads it as it is, inside the quote that is open, if one is. */
export function escapeWithin(text: string, open: Opening | undefined): string {
  if (open === "'") return text.replaceAll("'", `'\\''`)
  // Inside double quotes, a backslash before ! would stay.
  if (open === '"') return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', `"'!'"`)
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]/g, '\\$&')
}

/** Whether more of the word is to come, so that no space should follow. */
export const isUnfinished = ({ value }: Candidate): boolean => /[/=]$/.test(value)

/** Whether a word has no control character, and is not empty. */
export const isTypeable = ({ value }: Candidate): boolean => value !== '' && !/[^ -~\xa0-\uffff]/.test(value)

/** Whether a word is one to show in place of the options. Punctuation is not: after `( -name x`, `-o` is as likely as `)`. */
export const outranksOptions = ({ value }: Candidate): boolean => value[0] !== '-' && /[\w\xa0-\uffff]/.test(value)

/** What is worth showing at a prompt: what can be typed, and on an empty word, options only as a last resort. */
export function worthShowing(candidates: readonly Candidate[], partial: string): Candidate[] {
  const typeable = candidates.filter(isTypeable)
  return partial === '' && typeable.some(outranksOptions) ? typeable.filter(({ value }) => value[0] !== '-') : typeable
}
