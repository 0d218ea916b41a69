// What Tab offers at a prompt.
import { nextAfter } from '../../combinators/engine/index.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Candidate } from '../../combinators/grammar/types.js'
import { positional } from '../../combinators/positional.js'
import { completeNode } from '../completion/complete.js'
import { escapeWithin, isUnfinished, worthShowing } from '../completion/quoting.js'
import type { Word } from '../core/split-line.js'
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
}

async function candidatesFor(program: ProgramNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const candidates = worthShowing(await completeNode(program, words, partial), partial)
  if (partial !== '' || nextAfter(program, words, partial).values.length === 0) return candidates
  // Where a value goes, Tab is a request for values.
  return candidates.filter(({ value }) => !/^--?[^\d.]/.test(value))
}

/** The ways to finish the word at the cursor, each quoted as that word is. */
export async function offersAt(program: ProgramNode, { text, words, current, isFileName }: Cursor): Promise<Offers> {
  const { text: partial = '', start = text.length, open } = current ?? {}
  const candidates = isFileName
    ? worthShowing(await completeNode(positional('file', path()).node, [], partial), partial)
    : await candidatesFor(program, words, partial)
  const quote = open === '\\' ? undefined : open
  const offers = candidates.map((candidate) => {
    const { value } = candidate
    // A choice that ignores case may change what was typed.
    const written =
      value.startsWith(partial) && open !== '\\'
        ? text.slice(start) + escapeWithin(value.slice(partial.length), quote)
        : (quote ?? '') + escapeWithin(value, quote)
    const isDone = candidates.length === 1 && !isUnfinished(candidate)
    return { text: isDone ? `${written}${quote ?? ''} ` : written, label: value }
  })
  return { start, offers }
}
