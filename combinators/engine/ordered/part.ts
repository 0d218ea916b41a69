// Makes an ordered part a member of its scope like any other: it has a slot, which holds what it matched.

import { rawParser, seq } from '../../grammar/parsimmon.js'
import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import type { RepeatNode } from '../../grammar/tree.js'
import { type GrammarNode, NOTHING } from '../../grammar/tree.js'
import type { Order } from '../compiler.js'
import type { Branch, Frame, OrderedParser, OrderedPart, Part, Reading, Scope } from '../model.js'
import { reportMissing } from '../read/absent-items.js'
import { NOWHERE } from '../scan/positions.js'
import { addSlot, areRivals, newPart, slotsBefore } from '../scope.js'
import { reportFailure } from './failures.js'
import { matchIn, newMatch, readMembers } from './matches.js'
import { matchOfNothing, nonEmpty, ownParserOf, parserOf } from './parsers.js'
import { expect } from './replies.js'
import { startOf } from './starts.js'
import { pieceAt } from './stream.js'

/** How many words the plain positionals declared before the slot can take. */
function wordsBefore(scope: Scope, slot: number): number {
  const counted: number[] = []
  let room = 0
  for (const earlier of slotsBefore(scope, slot)) {
    const node = scope.slots[earlier]?.node
    if ((node?.kind !== 'positional' && node?.kind !== 'rest') || node.afterDashes) continue
    if (counted.some((other) => areRivals(scope, other, earlier))) continue
    counted.push(earlier)
    room += node.repeat ? Number.POSITIVE_INFINITY : 1
  }
  return room
}

function readAbsent(frame: Frame, node: GrammarNode, part: OrderedPart): unknown {
  const { reading } = frame
  // The match of nothing is kept, since a match stands for its place if the frame is read again.
  const empty = part.start.mayBeEmpty && (frame.empties?.get(part) ?? matchOfNothing(reading, part.parser))
  if (empty) {
    if (reading.remembers) frame.empties = (frame.empties ?? new Map()).set(part, empty)
    return empty.read(frame, empty)
  }
  const failure = reading.tracking?.failures.get(part)
  return failure?.frame === frame ? reportFailure(failure) : reportMissing(frame, node)
}

function read(frame: Frame, node: GrammarNode, part: OrderedPart): unknown {
  const match = matchIn(frame.slots[part.slot])
  return match ? match.read(frame, match) : readAbsent(frame, node, part)
}

/** The occurrences of a repeated node, up to the next that starts at a word. Where nothing stands, it is what the whole gives. */
function upToWord(node: RepeatNode, order: Order, whole: OrderedParser): OrderedParser {
  const one = nonEmpty(parserOf(node.body, order))
  const named: OrderedParser = rawParser((reading: Reading, position) =>
    pieceAt(reading, position).kind === 'word' ? expect(reading, position, NOTHING) : one._(reading, position),
  )
  const first = one.map((match) => [match])
  const run = seq(first, named.many()).map((matches) => newMatch(node, readMembers, matches.flat()))
  return rawParser((reading: Reading, position) => (position === NOWHERE ? whole : run)._(reading, position))
}

/** Compiles a node that is read in order. */
export function compileOrdered(node: GrammarNode, scope: Scope, branch: Branch): Part {
  const slot = addSlot(scope, node, branch)
  const order: Order = { scope, slot, deferred: [], around: NOTHING }
  const parser = ownParserOf(node, order)
  for (let next = order.deferred.pop(); next; next = order.deferred.pop()) {
    checkUnfolding(
      next.node,
      next.around.filter((source) => source !== next.node.source),
    )
    order.around = [...next.around, next.node.source]
    ownParserOf(resolved(next.node), order)
    scope.isAwaited ||= !!next.node.source.isAwaited
    // This throws for left recursion.
    startOf(next.node)
  }
  const start = startOf(node)
  const before = wordsBefore(scope, slot)
  // Where an earlier member takes words too, the part is entered anew at each word, so that the other gets it first.
  const yields =
    node.kind === 'repeat' &&
    start.takesWord &&
    (before > 0 || scope.ordered.some((earlier) => earlier.start.takesWord))
  const part = {
    slot,
    parser: yields ? upToWord(node, order, parser) : parser,
    start,
    isRepeated: node.kind === 'repeat',
    wordsBefore: before,
  }
  scope.ordered.push(part)
  if (part.start.takesWord || scope.literals.size > 0) scope.isPlain = false
  return newPart(node, scope, slot, (frame) => read(frame, node, part))
}
