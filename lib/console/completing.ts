// What Tab offers at a prompt.
import { nextAfter } from '../../combinators/engine/index.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Candidate } from '../../combinators/grammar/types.js'
import { positional } from '../../combinators/positional.js'
import { completeNode } from '../completion/complete.js'
import { escapeWithin, isUnfinished, splitAtCursor, worthShowing } from '../completion/quoting.js'
import { path } from '../node/path.js'
import type { Offers } from './editor/offers.js'
import { withHelpAlias } from './statement.js'

async function candidatesFor(program: ProgramNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const candidates = worthShowing(await completeNode(program, words, partial), partial)
  if (partial !== '' || nextAfter(program, words, partial).values.length === 0) return candidates
  // Where a value goes, Tab is a request for values.
  return candidates.filter(({ value }) => !/^--?[^\d.]/.test(value))
}

/** The ways to finish the word at the end of the text, each quoted as that word is. */
export async function offersAfter(program: ProgramNode, text: string, dialect: 'posix' | 'pipes'): Promise<Offers> {
  const { before, current } = splitAtCursor(text, dialect)
  const operator = before.findLastIndex(({ isOperator }) => isOperator)
  const words = before.slice(operator + 1).map((word) => word.text)
  const { text: partial = '', start = text.length, open } = current ?? {}
  const candidates =
    before[operator]?.text === '>'
      ? worthShowing(await completeNode(positional('file', path()).node, words, partial), partial)
      : await candidatesFor(program, withHelpAlias(program, words), partial)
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
