// The ways of members that stand one after another.
import { mayBeAbsent } from '../../../grammar/occurrence.js'
import type { Part, Scope } from '../../records/scope.js'
import { lex } from '../pieces.js'
import { takeRest } from '../terminals.js'
import {
  type Done,
  feed,
  type Going,
  isGoing,
  keyFor,
  MAY_REPEAT,
  type Search,
  tidy,
  UNBEGUN,
  type Way,
} from './ways.js'

/** The ways of a sequence, or of a command inside an ordered part, before its first piece. */
export function rowWays(search: Search, scope: Scope, { members }: Part): Way[] {
  const id = keyFor(search)
  const lastNeeded = members.findLastIndex(({ node }) => !mayBeAbsent(node))

  /** Adds to `after` the ways from the member at `at` on. */
  function addFrom(after: Way[], at: number, before: Done): Way[] {
    const member = members[at]
    if (member === undefined) after.push(before)
    else {
      const ways = search.waysOf(scope, member)
      const { node } = member
      const { pass } = search
      const { position } = before
      // A `rest` takes all that it can, and gives none back.
      const isTaking = node.kind === 'rest' && position !== UNBEGUN && takeRest(pass, lex(pass.reading, position), node)
      addWithin(after, at, before, isTaking ? ways.filter(isGoing) : ways)
    }
    return after
  }

  /** The same, given the ways of that member. Where one has ended, the next member begins. */
  function addWithin(after: Way[], at: number, before: Done, ways: readonly Way[]): Way[] {
    for (const way of ways) {
      const position = Math.max(before.position, way.position)
      if (isGoing(way)) after.push(going(at, before, way, position))
      else addFrom(after, at + 1, { position, trail: [before.trail, way.trail], flaws: before.flaws | way.flaws })
    }
    return after
  }

  const going = (at: number, before: Done, member: Going, position: number): Going => ({
    position,
    key: keyFor(search, `${id} ${at} ${before.flaws} ${member.key}`),
    depth: member.depth + 1,
    isRaw: member.isRaw,
    // While a later member is needed, no other occurrence can begin, so an option may count again.
    feed: (move, mode) =>
      tidy(search, addWithin([], at, before, feed([member], move, at < lastNeeded ? mode | MAY_REPEAT : mode))),
    look({ later }) {
      for (const { node } of members.slice(at + 1)) later.add(node)
      return [member]
    },
  })

  return tidy(search, addFrom([], 0, { position: UNBEGUN, trail: [], flaws: 0 }))
}
