// Makes an ordered part a member of its scope like any other: it has a slot, which holds what it matched.

import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import { type GrammarNode, NOTHING } from '../../grammar/tree.js'
import { inOrder } from '../frames.js'
import type { Branch, Frame, Match, Order, OrderedPart, Part, Scope } from '../model.js'
import { reportMissing } from '../read/absent-items.js'
import { callOnce } from '../read/calls.js'
import { addSlot, areRivals, newPart, slotsBefore } from '../scope.js'
import { reportFailure } from './failures.js'
import { joined } from './matches.js'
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

function read(frame: Frame, node: GrammarNode, part: OrderedPart): unknown {
  const { reading } = frame
  const runs = inOrder(frame.slots[part.slot]).flatMap(({ match }) => match ?? [])
  const failure = reading.tracking?.failures.get(part)
  if (!runs[0] && !part.start.mayBeEmpty)
    return failure?.frame === frame ? reportFailure(failure) : reportMissing(frame, node)
  // The match of nothing is kept, since a match stands for its place if the frame is read again.
  const match = runs[0]
    ? joined(runs[0], runs)
    : callOnce(frame, part, node, undefined, () => matchOfNothing(reading, part.parser), false)
  return isMatch(match) ? match.read(frame, match) : reportMissing(frame, node)
}

const isMatch = (value: unknown): value is Match => typeof value === 'object'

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
  scope.isPlain = false
  return newPart(node, scope, slot, (frame) => read(frame, node, part))
}
