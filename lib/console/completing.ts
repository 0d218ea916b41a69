// What Tab offers at a prompt.
import { nextAfter } from '../../combinators/engine/index.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Candidate } from '../../combinators/grammar/types.js'
import { positional } from '../../combinators/positional.js'
import { completeNode } from '../completion/complete.js'
import { escapeWithin, isUnfinished, type OfferedWord, worthShowing } from '../completion/quoting.js'
import { type Rules, scanWords, type Word } from '../core/split-line.js'
import { path } from '../node/path.js'
import type { Offers } from './editor/offers.js'

/** The end of a text, as a place in a line. */
export interface Cursor {
  readonly text: string
  /** The finished words of its command. */
  readonly words: readonly string[]
  /** The word that it touches. */
  readonly current: Word | undefined
  readonly isFileName: boolean
  /** The aliases that may stand here. */
  readonly aliases: readonly string[]
}

async function candidatesFor(program: ProgramNode, { words, aliases }: Cursor, partial: string): Promise<Candidate[]> {
  const own = (await completeNode(program, words, partial)).filter(({ value }) => !aliases.includes(value))
  const named = aliases.flatMap((value): OfferedWord[] => (value.startsWith(partial) ? [{ value, role: 'word' }] : []))
  const candidates = worthShowing([...own, ...named], partial)
  if (partial !== '' || nextAfter(program, words, partial).values.length === 0) return candidates
  // Where a value goes, Tab is a request for values.
  return candidates.filter(({ value }) => !/^--?[^\d.]/.test(value))
}

/** Writes a candidate in place of the word at the cursor, and gives the quote that this leaves open. */
type Writer = (value: string) => readonly [written: string, quote: string]

/** Goes on as the word has begun: inside its quote, or with backslashes. */
function posixWriter(typed: string, partial: string, open: Word['open']): Writer {
  const quote = open === '\\' ? undefined : open
  // A choice that ignores case may change what was typed.
  return (value) => [
    value.startsWith(partial) && open !== '\\'
      ? typed + escapeWithin(value.slice(partial.length), quote)
      : (quote ?? '') + escapeWithin(value, quote),
    quote ?? '',
  ]
}

/** A backslash cannot escape in a Windows path, so all the values get the first quote, if any, that they survive. */
function windowsWriter(typed: string, values: readonly string[], dialect: Rules): Writer {
  const survives = (value: string, quote: string): boolean => {
    const [word] = scanWords(quote + value + quote, dialect)
    return word?.text === value && !word.open && !word.isOperator
  }
  const quote = (/^['"]/.test(typed) ? [typed.charAt(0), '"'] : ['', '"']).find((each) =>
    values.every((value) => survives(value, each)),
  )
  return (value) => (quote === undefined ? [`'${escapeWithin(value, "'")}`, "'"] : [quote + value, quote])
}

/** The ways to finish the word at the cursor, each quoted so that it is read back as it is. */
export async function offersAt(program: ProgramNode, cursor: Cursor, dialect: Rules): Promise<Offers> {
  const { text, current, isFileName } = cursor
  const { start = text.length, open } = current ?? {}
  const typed = text.slice(start)
  // A Windows path is known as one only with its closing quote.
  const [closed] = dialect.windowsPaths && open === '"' ? scanWords(`${typed}"`, dialect) : []
  const partial = (closed ?? current)?.text ?? ''
  const candidates = isFileName
    ? worthShowing(await completeNode(positional('file', path()).node, [], partial), partial)
    : await candidatesFor(program, cursor, partial)
  const values = candidates.map(({ value }) => value)
  const write = dialect.windowsPaths ? windowsWriter(typed, values, dialect) : posixWriter(typed, partial, open)
  const offers = candidates.map((candidate) => {
    const [written, quote] = write(candidate.value)
    const isDone = candidates.length === 1 && !isUnfinished(candidate)
    return { text: isDone ? `${written}${quote} ` : written, label: candidate.value }
  })
  return { start, offers }
}
