// Which options, commands and positionals the words so far have left available.

import { inOrder } from '../frames.js'
import type { Frame, Part } from '../model.js'
import { keyOf } from '../read/attempts.js'
import { firstGiven } from '../read/constraints.js'
import { areRivals } from '../scope.js'

/** Adds the slots within the part that a conflict rules out. */
function addConflicting(frame: Frame, { node, members }: Part, found: Set<number>): Set<number> {
  for (const { kind, keys } of node.kind === 'object' ? node.constraints : []) {
    const parts = keys.flatMap(
      (key) => (kind === 'conflicts' && 'keys' in node && members[node.keys.indexOf(key)]) || [],
    )
    const given = parts.filter((part) => firstGiven(frame, part))
    for (const part of parts.filter((each) => given.some((other) => other !== each))) {
      for (let slot = part.start; slot < part.end; slot++) found.add(slot)
    }
  }
  for (const member of members) addConflicting(frame, member, found)
  return found
}

/** For each thing given before `end`, the slots that took it, in order. One whose choices refuse it has not. */
function slotsByToken(frame: Frame, end: number): number[][] {
  const takers = new Map<string | number, { all: Set<number>; fitting: Set<number> }>()
  frame.scope.slots.forEach(({ node }, slot) => {
    for (const hit of inOrder(frame.slots[slot]).filter(({ index }) => index < end)) {
      const slots = takers.get(keyOf(hit)) ?? { all: new Set(), fitting: new Set() }
      takers.set(keyOf(hit), slots)
      slots.all.add(slot)
      const isRefused =
        'type' in node && node.type.choices && hit.text !== undefined && node.type.read(hit.text)._tag === 'Left'
      if (!isRefused) slots.fitting.add(slot)
    }
  })
  return [...takers.values()].map(({ all, fitting }) => [...(fitting.size > 0 ? fitting : all)])
}

/** Whether the slot is a rival of all the others. They are rivals themselves, so its two neighbours decide. */
function isRivalOfAll(frame: Frame, slot: number, others: readonly number[]): boolean {
  let [low, high] = [0, others.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((others[middle] ?? 0) < slot) low = middle + 1
    else high = middle
  }
  return others.slice(Math.max(0, low - 1), low + 1).every((other) => areRivals(frame.scope, slot, other))
}

/** Tells whether a slot of the settled frame is ruled out, by an alternative or a conflict, given the tokens before `end`. */
export function ruledOutIn(frame: Frame, end: number): (slot: number) => boolean {
  const given = frame.scope.slots.some(({ branch }) => branch) ? slotsByToken(frame, end) : []
  const conflicting = addConflicting(frame, frame.scope.part, new Set())
  return (slot) => conflicting.has(slot) || given.some((slots) => isRivalOfAll(frame, slot, slots))
}

/** Whether the option in this slot was given and would gain nothing from a repeat. */
export function isUsedUp({ slots, scope }: Frame, slot: number): boolean {
  const node = scope.slots[slot]?.node
  return !!slots[slot] && node?.kind === 'option' && (!!node.once || (!node.repeat && node.arity !== 'counter'))
}
