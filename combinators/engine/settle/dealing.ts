// Deals a command's words to its positionals, once it is known how many there are.
import { MAX_TOKENS } from '../../errors/errors.js'
import type { WordsNode } from '../../grammar/tree.js'
import { wordHit } from '../frames.js'
import type { Frame, Part, WordTaker } from '../model.js'
import { accountingFor } from '../read/alternatives.js'

/** Takes words into one slot. */
export function wordTaker({ kind, repeat, env }: WordsNode, slot: number): WordTaker {
  const most = repeat ? MAX_TOKENS : 1
  return {
    room: most,
    roomBeforeRest: kind === 'rest' ? 0 : most,
    needs: repeat?.min === 0 ? 0 : env ? undefined : 1,
    // A slot that is filled already holds a value from the environment.
    least: (frame) => (repeat?.min === 0 || frame.slots[slot] !== undefined ? 0 : 1),
    most: () => most,
    take(frame, words, from, count) {
      const { argv } = frame.reading
      const last = wordHit(argv, words[from + count - 1] ?? 0, frame.wordsOrigin)
      if (count > 1) last.run = { argv, indexes: words, from, count }
      frame.slots[slot] = last
    },
  }
}

/** The sum of a count over the takers. */
function total(takers: readonly WordTaker[], frame: Frame, count: 'least' | 'most'): number {
  let sum = 0
  for (const taker of takers) sum += count === 'least' ? taker.least(frame) : taker.most(frame)
  return sum
}

/** Deals words to several positionals: first what each needs, then the surplus in declared order. */
export function inTurn(members: readonly (WordTaker | undefined)[]): WordTaker | undefined {
  const takers = members.filter((taker) => taker !== undefined)
  if (takers.length < 2) return takers[0]
  const needs = takers.every((taker) => taker.needs !== undefined)
    ? takers.reduce((sum, taker) => sum + (taker.needs ?? 0), 0)
    : undefined
  return {
    room: takers.reduce((sum, { room }) => sum + room, 0),
    roomBeforeRest: takers.reduce((sum, { roomBeforeRest }) => sum + roomBeforeRest, 0),
    needs,
    least: (frame) => total(takers, frame, 'least'),
    most: (frame) => total(takers, frame, 'most'),
    take(frame, words, from, count) {
      let surplus = Math.max(0, count - (needs ?? total(takers, frame, 'least')))
      // These go to an alternative that options have ruled out, which then reports the conflict.
      let excess = surplus > 0 && needs === undefined ? Math.max(0, count - total(takers, frame, 'most')) : 0
      let next = from
      for (const taker of takers) {
        const least = Math.min(taker.needs ?? taker.least(frame), from + count - next)
        const wanted = Math.min(surplus, (taker.needs === undefined ? taker.most(frame) : taker.room) - least)
        const unwanted = Math.min(excess, taker.room - least - wanted)
        const share = least + wanted + unwanted
        surplus -= wanted
        excess -= unwanted
        if (share > 0) taker.take(frame, words, next, share)
        next += share
      }
    },
  }
}

/** Offers the same words to every alternative; one without room for them all then fails to account for them. */
export function toEach(members: readonly Part[], takers: readonly (WordTaker | undefined)[]): WordTaker {
  const takerOf = new Map(members.map((member, at) => [member, takers[at]]))
  const most = (among: readonly (WordTaker | undefined)[], count: (taker: WordTaker) => number): number =>
    among.reduce((found, taker) => Math.max(found, taker ? count(taker) : 0), 0)
  const viable = (frame: Frame): readonly (WordTaker | undefined)[] =>
    accountingFor(frame, members, 0)?.map((member) => takerOf.get(member)) ?? takers
  return {
    room: most(takers, (taker) => taker.room),
    roomBeforeRest: most(takers, (taker) => taker.roomBeforeRest),
    needs: undefined,
    least: (frame) => viable(frame).reduce((found, taker) => Math.min(found, taker?.least(frame) ?? 0), MAX_TOKENS),
    most: (frame) => most(viable(frame), (taker) => taker.most(frame)),
    take(frame, words, from, count) {
      for (const taker of takers) taker?.take(frame, words, from, Math.min(count, taker.room))
    },
  }
}
