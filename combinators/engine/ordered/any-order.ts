// An object inside an ordered part: its members in any order, up to the first piece that none can still take.

import { accumulates, mayBeAbsent } from '../../grammar/occurrence.js'
import { type Reply, rawParser } from '../../grammar/parsimmon.js'
import { startOf } from '../../grammar/starts.js'
import { absenceOf, type GrammarNode, type ObjectNode } from '../../grammar/tree.js'
import { EMPTY, joined, newMatch } from './matches.js'
import { byStart } from './parsers.js'
import type { LongRun, Match, Order, OrderedParser, Pass, Piece } from './records.js'
import { fail, keepRun, LONG_RUN, succeed } from './replies.js'
import { pieceAt } from './stream.js'

/** A member that is no object. Those of inner objects count as the outer one's, so that they can be mixed. */
interface Member {
  readonly node: GrammarNode
  readonly own: OrderedParser
  readonly repeats: boolean
}

/** For each member, the runs that it matched. */
type Found = (Match[] | undefined)[]

/** Makes the match of a node from what its members found, or `undefined` if one that is needed is absent. */
type Assemble = (found: Found) => Match | undefined

function memberAssembler(node: GrammarNode, order: Order, members: Member[]): Assemble {
  const repeats = node.kind !== 'rest' && node.kind !== 'chain' && accumulates(node)
  const at = members.push({ node, own: order.ownParserOf(node), repeats }) - 1
  let isOptional: boolean | undefined
  return (found) => {
    const runs = found[at]
    if (runs?.[0]) return joined(runs[0], runs)
    isOptional ??= mayBeAbsent(node)
    return isOptional ? EMPTY : undefined
  }
}

function objectAssembler(node: ObjectNode, order: Order, members: Member[]): Assemble {
  const assemblers = node.members.map((member): Assemble => {
    if (member.kind !== 'object') return memberAssembler(member, order, members)
    const first = members.length
    const inner = objectAssembler(member, order, members)
    const [end, absence] = [members.length, absenceOf(member)]
    return (found) => {
      if (!absence || found.slice(first, end).some(Boolean)) return inner(found)
      return absence.kind === 'default' ? EMPTY : undefined
    }
  })
  return (found) => {
    const matches = new Array<Match>(assemblers.length)
    for (let at = 0; at < matches.length; at++) {
      const match = assemblers[at]?.(found)
      if (match === undefined) return undefined
      matches[at] = match
    }
    return newMatch(matches)
  }
}

/** Which members have been given. Together with the position, that decides how the object is read from there on. */
const givenOf = (found: Found): string => Array.from(found, (runs) => (runs ? 1 : 0)).join('')

/** A match that is made when it is first looked into. The end of a long run is often tried, and seldom kept. */
function deferred(make: () => Reply<Match>): Match {
  let members: readonly Match[] | undefined
  return {
    ...EMPTY,
    get members() {
      members ??= make().value?.members ?? []
      return members
    },
  }
}

/** The parser of an object. */
export function anyOrder(node: ObjectNode, order: Order): OrderedParser {
  const members: Member[] = []
  const assemble = objectAssembler(node, order, members)
  const isOpen = (found: Found, at: number): boolean => !found[at] || !!members[at]?.repeats
  let candidates: ((piece: Piece) => number[]) | undefined

  const hasParts = members.length > 1 && members.some((member) => !('type' in member.node))

  /** Gives the next piece to the first member that takes it, and gives the position after that; else -1. */
  function next(pass: Pass, position: number, found: Found, isFirst: boolean): number {
    candidates ??= byStart(
      members.map((member) => startOf(member.node)),
      (beginning) => beginning,
    )
    const piece = pieceAt(pass, position)
    for (const at of candidates(piece)) {
      const reply = isOpen(found, at) ? members[at]?.own._(pass, position) : undefined
      if (!reply?.status || reply.index === position) continue
      if (!found[at]?.push(reply.value)) found[at] = [reply.value]
      pass.mayInterleave ||= hasParts && !isFirst && piece.kind === 'option'
      return reply.index
    }
    return -1
  }

  /** If an earlier attempt passed this position with the same members given, its end is reused. That keeps the time linear. */
  function run(pass: Pass, start: number, known?: LongRun): Reply<Match> {
    const found: Found = new Array(members.length)
    let states: Map<number, string> | undefined
    let position = start
    for (let steps = 1; ; steps++) {
      const end = next(pass, position, found, steps === 1)
      if (end < 0) break
      position = end
      if (steps < LONG_RUN) continue
      const state = givenOf(found)
      if (known?.states?.get(position) === state) {
        const { reply } = known
        return reply.status ? { ...reply, value: deferred(() => run(pass, start)) } : reply
      }
      states = (states ?? new Map()).set(position, state)
    }
    const match = assemble(found)
    const reply = match ? succeed(pass, position, match) : fail(pass)
    if (states) keepRun(pass, node, { from: start, reply, states })
    return reply
  }

  return rawParser((pass: Pass, start) => run(pass, start, pass.runs?.get(node)))
}
