// Makes an ordered part a member of its scope like any other: it has a slot, which holds what it matched.

import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import { type GrammarNode, NOTHING } from '../../grammar/tree.js'
import type { Branch, Frame, Order, OrderedPart, Part, Scope } from '../model.js'
import { reportMissing } from '../read/absent-items.js'
import { addSlot, areRivals, newPart, slotsBefore } from '../scope.js'
import { reportFailure } from './failures.js'
import { matchIn } from './matches.js'
import { matchOfNothing, ownParserOf } from './parsers.js'
import { startOf } from './starts.js'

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

/** Compiles a node that is read in order. */
export function compileOrdered(node: GrammarNode, scope: Scope, branch: Branch): Part {
  const slot = addSlot(scope, node, branch)
  const order: Order = { scope, slot, parsers: new Map(), deferred: [], around: NOTHING }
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
  const part = {
    slot,
    parser,
    start: startOf(node),
    isRepeated: node.kind === 'repeat',
    wordsBefore: wordsBefore(scope, slot),
  }
  scope.ordered.push(part)
  if (part.start.takesWord || scope.literals.size > 0) scope.isPlain = false
  return newPart(node, scope, slot, (frame) => read(frame, node, part))
}
