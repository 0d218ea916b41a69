// Which options, commands and positionals the words so far have left available.

import { inOrder } from '../frames.js'
import type { Frame, Part } from '../model.js'
import { firstGiven } from '../read/constraints.js'
import { areRivals } from '../scope.js'

const holds = ({ start, end }: Part, slot: number): boolean => slot >= start && slot < end

function breaksConflict(frame: Frame, part: Part, slot: number): boolean {
  const { node, members } = part
  const inner = members.find((member) => holds(member, slot))
  if (!inner) return false
  const constraints = node.kind === 'object' ? node.constraints : []
  const broken = constraints.some(({ kind, keys }) => {
    const parts = keys.flatMap((key) => ('keys' in node && members[node.keys.indexOf(key)]) || [])
    return (
      kind === 'conflicts' &&
      parts.includes(inner) &&
      parts.some((other) => other !== inner && firstGiven(frame, other))
    )
  })
  return broken || breaksConflict(frame, inner, slot)
}

/**
 * Tells whether a slot of the settled frame is ruled out, by an alternative or a conflict, given the tokens before
 * `end`.
 */
export function ruledOutIn(frame: Frame, end: number): (slot: number) => boolean {
  const slotsByToken = new Map<string | number, Set<number>>()
  frame.slots.forEach((last, slot) => {
    for (const { name, index } of inOrder(last).filter(({ at }) => at < end)) {
      slotsByToken.set(name || index, (slotsByToken.get(name || index) ?? new Set<number>()).add(slot))
    }
  })
  const given = [...slotsByToken.values()].map((slots) => [...slots])
  return (slot) =>
    given.some((slots) => slots.every((other) => areRivals(frame.scope, slot, other))) ||
    breaksConflict(frame, frame.scope.part, slot)
}

/** Whether the option in this slot was given and would gain nothing from a repeat. */
export function isUsedUp({ slots, scope }: Frame, slot: number): boolean {
  const node = scope.slots[slot]?.node
  return !!slots[slot] && node?.kind === 'option' && (!!node.once || (!node.repeat && node.arity !== 'counter'))
}
