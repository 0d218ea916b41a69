// The words of a step, each with how it was written and where, so that one check serves `cmd`, `args` and `env`.
import { faultIn, scanWords, type Word } from '../../core/split-line.js'
import { bareOf, escapesSpace, strayQuoteIn } from '../../core/word-pieces.js'
import type { Place } from './place.js'

/** A word of a command, or a value that stands for one. */
export interface Token {
  /** Without its quotes. */
  readonly text: string
  readonly written: string
  /** As written, but with `"` in place of every character that is quoted or escaped. */
  readonly bare: string
  /** The part in which a shell would look for variables: all that is outside single quotes and not escaped. */
  readonly expandable: string
  /** Set for an item of a list or a value of a map, which is one word whatever it holds. */
  readonly isWhole?: boolean
  readonly place: Place
  /** Its offset in the value at that place. */
  readonly start: number
}

/** Whether paths are written with backslashes, and variables' names have no case. */
export const isWindows: boolean = process.platform === 'win32'

/** Splits text as a POSIX shell does. On Windows, a path keeps its backslashes. */
export const wordsIn = (text: string): Word[] => scanWords(text, isWindows ? 'file' : 'posix')

function tokenOf(word: Word, written: string, start: number, place: Place): Token {
  const pieces = word.pieces?.filter((piece) => piece.written === piece.text || piece.written[0] === '"')
  const expandable = pieces?.map((piece) => piece.written.replace(/\\[$`]/g, '')).join('') ?? word.text
  return { text: word.text, written, bare: bareOf(word).slice(-written.length), expandable, place, start }
}

/** A word, cut around each unquoted `&&`. */
function cutAtAnd(whole: Token): Token[] {
  if (!whole.bare.includes('&&')) return [whole]
  return [...whole.bare.matchAll(/&&|(?:(?!&&).)+/gs)].flatMap(({ 0: { length }, index }) => {
    const written = whole.written.slice(index, index + length)
    // The empty quotes keep a `#` from starting a comment.
    const words = wordsIn(written[0] === '#' ? `''${written}` : written)
    return words.map((word) => tokenOf(word, written, whole.start + index, whole.place))
  })
}

/** As in `rm Ann's.txt Bob's.txt`, where two apostrophes quote the space between the names. */
const PAIRED_APOSTROPHES = /^(?!-.')[^'"]*\p{L}'\p{L}(?=[^']*\s)[^']*\p{L}'\p{L}/u

/** Why the quoting of a word may not be what was meant. */
export function quotingDoubtIn(word: Word, written: string): string | undefined {
  if (strayQuoteIn(word) !== undefined || (PAIRED_APOSTROPHES.test(written) && !word.text.includes("'")))
    return 'a quote opens inside a word and joins it to the next; put a name with an apostrophe in double quotes'
  if (isWindows && escapesSpace(word))
    return 'a backslash before a space may end a folder or escape the space; put the name in double quotes'
  return undefined
}

/** The words of a line of text, with each unquoted `&&` as a word of its own. It has none if a quote is left open. */
export function tokensIn(text: string, place: Place): Token[] | undefined {
  const words = wordsIn(text)
  const unfinished = faultIn(words)
  if (unfinished) {
    place.refuse(unfinished.message, words.at(-1)?.start)
    return undefined
  }
  return words.flatMap((word) => {
    const written = text.slice(word.start, word.end)
    const doubt = quotingDoubtIn(word, written)
    if (doubt) place.refuse(doubt, word.start)
    return cutAtAnd(tokenOf(word, written, word.start, place))
  })
}

/** A single value as one word. YAML's quotes count as a shell's would, and a block counts as single quotes. */
export function wholeToken(text: string, place: Place): Token {
  const written = place.source()
  const bare = /^['"|>]/.test(written) ? '"'.repeat(text.length) : text
  return { text, written, bare, expandable: /^['|>]/.test(written) ? '' : text, isWhole: true, place, start: 0 }
}
