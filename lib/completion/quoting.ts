// Reads the word under the cursor, and writes a candidate so that it continues that word.
import type { Candidate } from '../../combinators/grammar/types.js'
import { type Dialect, type Opening, scanWords, type Word } from '../core/split-line.js'

/** A line up to the cursor. */
export interface LineSoFar {
  readonly before: readonly Word[]
  /** The word that the cursor touches, if it touches one. */
  readonly current: Word | undefined
}

/** Splits the text before the cursor. */
export function splitAtCursor(line: string, dialect: Dialect = 'posix'): LineSoFar {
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

/** A `word` is a command or a literal, a `request` is for help or the version, and a `prefix` is joined to its value. */
export type OfferKind = 'value' | 'word' | 'option' | 'request' | 'prefix'

/** A candidate, and what a prompt needs to know of it. */
export interface OfferedWord extends Candidate {
  /** The grammar reads it in any case. */
  readonly ignoresCase?: boolean
  readonly role?: OfferKind
}

/** Whether the word starts with what was typed. */
export const continues = ({ value, ignoresCase }: OfferedWord, partial: string, inAnyCase = false): boolean =>
  ignoresCase || inAnyCase ? value.toLowerCase().startsWith(partial.toLowerCase()) : value.startsWith(partial)

/** Whether more of the word is to come, so that no space should follow. */
export const isUnfinished = ({ value, role = 'value' }: OfferedWord): boolean =>
  role === 'prefix' || (role === 'value' && /[/\\=]$/.test(value))

/** Whether a word has no control character, and is not empty. */
export const isTypeable = ({ value }: Candidate): boolean => value !== '' && !/[^ -~\xa0-\uffff]/.test(value)

const isOption = ({ value, role }: OfferedWord): boolean => value[0] === '-' && role !== 'value' && role !== 'word'

/**
 * What is worth showing at a prompt: what can be typed, with the options only after a dash or as a last resort.
 * Punctuation alone does not hide them, since after `find (` a test is as likely as another `(`.
 */
export function worthShowing(offered: readonly OfferedWord[], partial: string, hasFiles = false): OfferedWord[] {
  const typeable = offered.filter(isTypeable)
  const words = typeable.filter((word) => !isOption(word))
  if (partial !== '') return partial[0] === '-' ? typeable : words
  if (hasFiles || words.some(({ value, role }) => role !== 'word' || /[\w\xa0-\uffff]/.test(value))) return words
  return words.length > 0 ? typeable.filter(({ role }) => role !== 'request') : typeable
}
