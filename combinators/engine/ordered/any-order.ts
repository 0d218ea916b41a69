// An object inside an ordered part: its members in any order, up to the first piece that none can still take.

import { type Reply, rawParser } from '../../grammar/parsimmon.js'
import { absenceOf, type GrammarNode, type ObjectNode } from '../../grammar/tree.js'
import type { Order } from '../compiler.js'
import type { LongRun, Match, OrderedParser, Piece, Reading } from '../model.js'
import { copyOfEmpty, joined, newMatch } from './matches.js'
import { byStart, matchOfNothing, ownParserOf, parserOf, staged } from './parsers.js'
import { asFailure, expect, including, keepRun, LONG_RUN, passOf, succeed } from './replies.js'
import { startOf } from './starts.js'
import { pieceAt } from './stream.js'
import { isRepeated } from './terminals.js'

/** A member that is no object. Those of inner objects count as the outer one's, so that they can be mixed. */
interface Member {
  readonly node: GrammarNode
  readonly own: OrderedParser
  readonly whole: OrderedParser
  readonly repeats: boolean
  /** What it matches when absent, or `false` if it is needed. */
  absent?: Match | false
}

/** For each member, the runs that it matched. */
type Found = (Match[] | undefined)[]

/** Makes the match of a node from what its members found, or `undefined` if one that is needed is absent. */
type Assemble = (reading: Reading, found: Found) => Match | undefined

function memberAssembler(node: GrammarNode, order: Order, members: Member[]): Assemble {
  const member: Member = {
    node,
    own: ownParserOf(node, order),
    whole: parserOf(node, order),
    repeats: isRepeated(node),
  }
  const at = members.push(member) - 1
  return (reading, found) => {
    const runs = found[at]
    if (runs?.[0]) return staged(node, joined(runs[0], runs))
    member.absent ??= matchOfNothing(reading, member.whole) ?? false
    return member.absent ? copyOfEmpty(member.absent) : undefined
  }
}

function objectAssembler(node: ObjectNode, read: Match['read'], order: Order, members: Member[]): Assemble {
  const assemblers = node.members.map((member): Assemble => {
    if (member.kind !== 'object') return memberAssembler(member, order, members)
    const first = members.length
    const inner = objectAssembler(member, read, order, members)
    const [end, absence] = [members.length, absenceOf(member)]
    return (reading, found) => {
      if (absence && !found.slice(first, end).some(Boolean))
        return absence.kind === 'default' ? staged(member, undefined) : undefined
      const own = inner(reading, found)
      return own && staged(member, own)
    }
  })
  return (reading, found) => {
    const matches = assemblers.map((assemble) => assemble(reading, found))
    return matches.every((match) => match !== undefined) ? newMatch(node, read, matches) : undefined
  }
}

/** Which members have been given, which with the position decides how an object goes on. */
const stateOf = (found: Found): string => Array.from(found, (runs) => (runs ? 1 : 0)).join('')

/** A match that is made when it is first looked into. The end of a long run is often tried, and seldom kept. */
function deferred(reading: Reading, node: ObjectNode, read: Match['read'], make: () => Reply<Match>): Match {
  let members: readonly Match[] | undefined
  // Committing looks into it, while the line is still in this step.
  passOf(reading).needsReplay = true
  return {
    ...newMatch(node, read),
    get members() {
      members ??= make().value?.members ?? []
      return members
    },
  }
}

/** The parser of an object. `read` gives the value of its match, and of any object inside it. */
export function anyOrder(node: ObjectNode, read: Match['read'], order: Order): OrderedParser {
  const members: Member[] = []
  const assemble = objectAssembler(node, read, order, members)
  const isOpen = (found: Found, at: number): boolean => !found[at] || !!members[at]?.repeats
  let candidates: ((piece: Piece) => number[]) | undefined

  /** Gives the next piece to the first member that takes it. */
  function next(reading: Reading, position: number, found: Found, earlier: Reply | undefined): Reply | undefined {
    candidates ??= byStart(
      members.map((member) => startOf(member.node)),
      (beginning) => beginning,
    )
    let last = earlier && reading.tracking ? asFailure(earlier) : undefined
    for (const at of candidates(pieceAt(reading, position))) {
      const reply = isOpen(found, at) ? members[at]?.own._(reading, position) : undefined
      if (reply?.status && reply.index > position) {
        if (!found[at]?.push(reply.value)) found[at] = [reply.value]
        return including(reading, reply, last)
      }
      if (reply) last = including(reading, asFailure(reply), last)
    }
    return last
  }

  function finish(reading: Reading, position: number, found: Found, last: Reply | undefined): Reply<Match> {
    const open = reading.tracking
      ? members.flatMap((member, at) => (isOpen(found, at) ? startOf(member.node).items : []))
      : []
    const failure = including(reading, expect(reading, pieceAt(reading, position).start, open), last)
    const match = assemble(reading, found)
    return match ? including(reading, succeed(reading, position, match), failure) : failure
  }

  /** A run that comes to a position in the same state as the `known` one ends as that did, which keeps the time linear. */
  function run(reading: Reading, start: number, known?: LongRun): Reply<Match> {
    const found: Found = new Array(members.length)
    let states: Map<number, string> | undefined
    let position = start
    let last = next(reading, position, found, undefined)
    for (let steps = 1; last?.status; steps++, last = next(reading, position, found, last)) {
      position = last.index
      if (steps < LONG_RUN) continue
      const state = stateOf(found)
      if (known?.states?.get(position) === state) {
        const { reply } = known
        return reply.status ? { ...reply, value: deferred(reading, node, read, () => run(reading, start)) } : reply
      }
      states = (states ?? new Map()).set(position, state)
    }
    const reply = finish(reading, position, found, last)
    if (states) keepRun(reading, node, { from: start, reply, states })
    return reply
  }

  return rawParser((reading: Reading, start) => run(reading, start, passOf(reading).runs?.get(node)))
}
