// Deals a command's words to its positionals, once it is known how many there are.
import type { WordsNode } from '../../grammar/tree.js'
import { copyHit } from '../frames.js'
import type { Frame, Part, WordTaker } from '../model.js'
import { accountingFor } from '../read/alternatives.js'

/** Takes words into one slot. */
export function wordTaker({ kind, repeat }: WordsNode, slot: number): WordTaker {
  const most = repeat ? Number.POSITIVE_INFINITY : 1
  return {
    room: most,
    roomBeforeRest: kind === 'rest' ? 0 : most,
    // A slot that is filled already holds a value from the environment.
    least: (frame) => (repeat === 'many' || frame.slots[slot] ? 0 : 1),
    most: () => most,
    take(frame, words) {
      for (let at = 0; at < words.length; at++) {
        const word = words[at]
        if (word) word.previous = at > 0 ? frame.slots[slot] : undefined
        frame.slots[slot] = word
      }
    },
  }
}

/** Deals words to several positionals: first what each needs, then the surplus in declared order. */
export function inTurn(members: readonly (WordTaker | undefined)[]): WordTaker | undefined {
  const takers = members.filter((taker) => taker !== undefined)
  if (takers.length < 2) return takers[0]
  const total = (count: (taker: WordTaker) => number): number => takers.reduce((sum, taker) => sum + count(taker), 0)
  // The last round gives words to an alternative that options have ruled out, which then reports the conflict.
  const rounds: ((taker: WordTaker, frame: Frame) => number)[] = [
    (taker, frame) => taker.least(frame),
    (taker, frame) => taker.most(frame),
    (taker) => taker.room,
  ]
  return {
    room: total((taker) => taker.room),
    roomBeforeRest: total((taker) => taker.roomBeforeRest),
    least: (frame) => total((taker) => taker.least(frame)),
    most: (frame) => total((taker) => taker.most(frame)),
    take(frame, words) {
      const shares = takers.map((taker) => ({ taker, count: 0 }))
      let left = words.length
      for (const wanted of rounds) {
        for (const share of shares) {
          const more = left > 0 ? Math.max(0, Math.min(left, wanted(share.taker, frame) - share.count)) : 0
          share.count += more
          left -= more
        }
      }
      let next = 0
      for (const { taker, count } of shares) {
        if (count > 0) taker.take(frame, words.slice(next, next + count))
        next += count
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
    least: (frame) => viable(frame).reduce((found, taker) => Math.min(found, taker?.least(frame) ?? 0), Infinity),
    most: (frame) => most(viable(frame), (taker) => taker.most(frame)),
    take(frame, words) {
      for (const taker of takers)
        taker?.take(
          frame,
          words.slice(0, taker.room).map((word) => copyHit(word)),
        )
    },
  }
}
