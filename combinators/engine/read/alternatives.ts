// Chooses among the alternatives of a `oneOf`, all of which were given the tokens that they know.

import { FAILED, isFailed } from '../failed.js'
import { addFault } from '../fault-list.js'
import { distanceOf, hitsIn, inOrder, isGiven } from '../frames.js'
import type { Fault, Frame, Gap, Part } from '../model.js'
import { attempt, keyOf } from './attempts.js'
import { isOff } from './constraints.js'
import { reportClash, reportNearest } from './failed-alternatives.js'

/** How many different things the source at this distance gave to the part. `seen` gains their keys. */
function countGiven(frame: Frame, part: Part, distance: number, seen: Map<string | number, Part>): number {
  let count = 0
  for (let slot = part.start; slot < part.end; slot++) {
    for (const hit of inOrder(frame.slots[slot])) {
      if (distanceOf(hit) !== distance || (distance > 0 && isOff(hit, frame.scope.slots[slot]?.node))) continue
      const key = keyOf(hit)
      if (seen.get(key) !== part) count++
      seen.set(key, part)
    }
  }
  return count
}

/** The alternatives that account for all that one source gave to any of them; `undefined` if none does. */
export function accountingFor(frame: Frame, members: readonly Part[], distance: number): readonly Part[] | undefined {
  const seen = new Map<string | number, Part>()
  const counts = members.map((part) => (isGiven(frame, part) ? countGiven(frame, part, distance, seen) : 0))
  const accounting = members.filter((_, at) => counts[at] === seen.size)
  return accounting.length > 0 ? accounting : undefined
}

/** The one alternative that the line gave anything, as is usual when alternatives share no name. */
function onlyGiven(frame: Frame, members: readonly Part[]): Part | undefined {
  let only: Part | undefined
  for (const part of members) {
    if (!isGiven(frame, part)) continue
    if (only !== undefined) return undefined
    only = part
  }
  // Another source may have given it nothing but a flag that is off.
  return only !== undefined && (frame.reading.farthest === 0 || hitsIn(frame, only).some(({ at }) => at >= 0))
    ? only
    : undefined
}

function noteTaken(frame: Frame, part: Part): void {
  if (frame.taken === undefined) frame.taken = [part]
  else frame.taken.push(part)
}

/** The result of the first alternative that accounts for all that was given and is complete. */
export function readAlternatives(frame: Frame, members: readonly Part[]): unknown {
  const only = onlyGiven(frame, members)
  if (only !== undefined) {
    noteTaken(frame, only)
    return only.read(frame)
  }
  let viable = members
  // A farther source only chooses among what the nearer ones left, so the line overrules the environment.
  for (let distance = 0; distance <= frame.reading.farthest; distance++) {
    const narrowed = accountingFor(frame, viable, distance)
    if (narrowed) viable = narrowed
    else if (viable.length === members.length) return reportClash(frame, members, distance)
  }
  const { reading } = frame
  const { remembers } = reading
  reading.remembers ||= viable.length > 1
  const value = readFirstComplete(frame, members, viable)
  reading.remembers = remembers
  return value
}

function readFirstComplete(frame: Frame, members: readonly Part[], viable: readonly Part[]): unknown {
  const { waiting } = frame.reading
  const [promises, gaps] = [waiting?.promises.length, waiting?.gaps.length ?? 0]
  const failures: Fault[][] = []
  // The questions of the first alternative that lacks only answers. They are asked if none is complete without.
  let questions: Gap[] | undefined
  for (const part of viable) {
    const { value, faults } = attempt(frame, part.read)
    if (waiting?.promises.length !== promises) return FAILED
    const asked = waiting?.gaps.splice(gaps)
    if (!isFailed(value)) {
      // A default command inside it may have met a bad configuration key.
      for (const fault of faults) addFault(fault)
      noteTaken(frame, part)
      return value
    }
    if (faults.length === 0) questions ??= asked
    failures.push(faults)
  }
  if (!questions) return reportNearest(frame, members, failures)
  waiting?.gaps.push(...questions)
  return FAILED
}
