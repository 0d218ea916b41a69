// Deals a command's words to its positionals, once it is known how many there are.
import { isGiven, wordHit } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import type { WordTaker } from '../records/scope.js'
import { accountingFor } from './accounts.js'

/** The taker of each alternative that the options leave; `undefined` for one without positionals. */
function viableIn(frame: Frame, { members, takers }: WordTaker): (WordTaker | undefined)[] {
  let next = 0
  return (accountingFor(frame, members, 0) ?? members).map(({ start, end }) => {
    while ((takers[next]?.start ?? start) < start) next++
    return (takers[next]?.start ?? end) < end ? takers[next] : undefined
  })
}

/** The fewest words that the taker needs, given the options in this frame. */
export function leastOf(frame: Frame, taker: WordTaker): number {
  const { kind, needs, takers } = taker
  if (needs !== undefined) return needs
  // A slot that is filled already holds a value from the environment.
  if (kind === 'positional') return isGiven(frame, taker) ? 0 : taker.min
  if (kind === 'either')
    return viableIn(frame, taker).reduce((least, each) => Math.min(least, each ? leastOf(frame, each) : 0), Infinity)
  if (kind === 'optional' && !isGiven(frame, taker)) return 0
  return takers.reduce((sum, each) => sum + leastOf(frame, each), 0)
}

/** The most words that it can take without a conflict with those options. */
function mostOf(frame: Frame, taker: WordTaker): number {
  if (taker.needs !== undefined || taker.kind === 'positional') return taker.room
  if (taker.kind === 'either')
    return viableIn(frame, taker).reduce((most, each) => Math.max(most, each ? mostOf(frame, each) : 0), 0)
  return taker.takers.reduce((sum, each) => sum + mostOf(frame, each), 0)
}

/** Deals words to several positionals: first what each needs, then the surplus in declared order. */
function dealInTurn(frame: Frame, whole: WordTaker, words: readonly number[], from: number, count: number): void {
  let surplus = Math.max(0, count - leastOf(frame, whole))
  // Words that fit only an alternative which the options have ruled out still go to it, so that it reports a conflict.
  let excess = surplus > 0 ? Math.max(0, count - mostOf(frame, whole)) : 0
  let next = from
  for (const taker of whole.takers) {
    const least = Math.min(leastOf(frame, taker), from + count - next)
    const wanted = Math.min(surplus, mostOf(frame, taker) - least)
    const unwanted = Math.min(excess, taker.room - least - wanted)
    const share = least + wanted + unwanted
    surplus -= wanted
    excess -= unwanted
    if (share > 0) deal(frame, taker, words, next, share)
    next += share
  }
}

/** Gives the taker `count` of the words, which are indexes of tokens, from position `from` on. */
export function deal(frame: Frame, taker: WordTaker, words: readonly number[], from: number, count: number): void {
  if (taker.kind === 'positional') {
    const { argv } = frame.reading
    const last = wordHit(argv, words[from + count - 1] ?? 0, frame.wordsOrigin)
    if (count > 1) last.run = { argv, indexes: words, from, count }
    frame.slots[taker.start] = last
  } else if (taker.kind === 'inTurn') dealInTurn(frame, taker, words, from, count)
  // Every alternative gets the same words. One without room for them all then fails to account for them.
  else for (const each of taker.takers) deal(frame, each, words, from, Math.min(count, each.room))
}

/** Deals all the words of a frame. */
export function dealWords(frame: Frame): void {
  const { words, wordsAfterDashes: late, scope } = frame
  const { part } = scope
  if (words !== undefined && words.length > 0 && part.words) deal(frame, part.words, words, 0, words.length)
  if (late !== undefined && part.wordsAfterDashes) deal(frame, part.wordsAfterDashes, late, 0, late.length)
}
