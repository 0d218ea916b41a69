// An object inside an ordered part: its members in any order, up to the first piece that none can still take.
import { type Reply, rawParser } from '../../grammar/parsimmon.js'
import { absenceOf, type GrammarNode, type ObjectNode } from '../../grammar/tree.js'
import type { Match, Order, OrderedParser, Piece, Reading } from '../model.js'
import { copyOfEmpty, joined, newMatch } from './matches.js'
import { byStart, matchOfNothing, ownParserOf, parserOf, staged } from './parsers.js'
import { asFailure, expect, including, succeed } from './replies.js'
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

/** The parser of an object. `read` gives the value of its match, and of any object inside it. */
export function anyOrder(node: ObjectNode, read: Match['read'], order: Order): OrderedParser {
  const members: Member[] = []
  const assemble = objectAssembler(node, read, order, members)
  let candidates: ((piece: Piece) => number[]) | undefined
  return rawParser((reading: Reading, start) => {
    candidates ??= byStart(
      members.map((member) => startOf(member.node)),
      (beginning) => beginning,
    )
    const found: Found = new Array(members.length)
    const isOpen = (at: number): boolean => !found[at] || !!members[at]?.repeats
    let last: Reply | undefined
    let position = start
    for (let from = Number.NaN; from !== position; ) {
      from = position
      for (const at of candidates(pieceAt(reading, position))) {
        const reply = isOpen(at) ? members[at]?.own._(reading, position) : undefined
        if (reply) last = including(reading, reply, last)
        if (!reply?.status || reply.index === position) continue
        if (!found[at]?.push(reply.value)) found[at] = [reply.value]
        position = reply.index
        break
      }
    }
    const open = reading.tracking ? members.flatMap((member, at) => (isOpen(at) ? startOf(member.node).items : [])) : []
    last = including(reading, expect(reading, pieceAt(reading, position).start, open), last)
    const match = assemble(reading, found)
    return match ? including(reading, succeed(reading, position, match), last) : asFailure(last)
  })
}
