// Which options, commands and positionals the words so far have left available.

import { occurrenceOf } from '../../grammar/occurrence.js'
import { areRivals } from '../compile/slots.js'
import { hitsUpTo } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import { firstGiven, keyOf, partsNamedBy } from '../settle/accounts.js'

/** The slots that a conflict rules out. */
function conflictingIn(frame: Frame): Set<number> {
  const found = new Set<number>()
  for (const parts of frame.scope.constrained.flatMap((object) => partsNamedBy(object, 'conflicts'))) {
    const given = parts.filter((part) => firstGiven(frame, part))
    for (const part of parts.filter((each) => given.some((other) => other !== each))) {
      for (let slot = part.start; slot < part.end; slot++) found.add(slot)
    }
  }
  return found
}

/** For each token given before `end`, the slots that took it, in order. A slot whose choices refuse it is left out. */
function slotsByToken(frame: Frame, end: number): number[][] {
  const takers = new Map<string | number, { all: Set<number>; fitting: Set<number> }>()
  frame.scope.slots.forEach(({ node }, slot) => {
    for (const hit of hitsUpTo(frame.slots[slot]).filter(({ index }) => index < end)) {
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

/**
 * Whether the slot lies in another alternative than each of the others. Those all lie in different alternatives, so it
 * is enough to ask the nearest on either side.
 */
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
  const conflicting = conflictingIn(frame)
  return (slot) => conflicting.has(slot) || given.some((slots) => isRivalOfAll(frame, slot, slots))
}

/** Whether the option in this slot was given and would gain nothing from a repeat. */
export function isUsedUp({ slots, scope }: Frame, slot: number): boolean {
  const node = scope.slots[slot]?.node
  if (!slots[slot] || node?.kind !== 'option') return false
  const { gives, max } = occurrenceOf(node)
  return gives === 'last' || hitsUpTo(slots[slot]).length >= max
}
