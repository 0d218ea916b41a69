// Chooses among the alternatives of a `oneOf`, all of which were given the tokens that they know.

import { memoryOf } from '../records/calls.js'
import { FAILED, isFailed } from '../records/failed.js'
import { addFault, attempt } from '../records/faults.js'
import { hitsIn, isGiven } from '../records/frames.js'
import type { Fault, Frame, Gap, ReadPart } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { accountingFor } from '../settle/accounts.js'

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
  else if (!frame.taken.includes(part)) frame.taken.push(part)
}

/** The result of the first alternative that accounts for all that was given and is complete. */
export function readAlternatives(frame: Frame, { members }: Part, read: ReadPart): unknown {
  const only = onlyGiven(frame, members)
  if (only !== undefined) {
    noteTaken(frame, only)
    return read(frame, only)
  }
  let viable = members
  // A farther source only chooses among what the nearer ones left, so the line overrules the environment.
  for (let distance = 0; distance <= frame.reading.farthest; distance++) {
    const narrowed = accountingFor(frame, viable, distance)
    if (narrowed) viable = narrowed
    else if (viable.length === members.length)
      return addFault({ rank: 0, frame, cause: { kind: 'clash', members, distance } })
  }
  const memory = memoryOf(frame.reading)
  const { remembers } = memory
  memory.remembers ||= viable.length > 1
  const value = readFirstComplete(frame, members, viable, read)
  memory.remembers = remembers
  return value
}

function readFirstComplete(frame: Frame, members: readonly Part[], viable: readonly Part[], read: ReadPart): unknown {
  const { reading } = frame
  const waiting = reading.memory?.waiting
  const [promises, gaps] = [waiting?.promises.length, waiting?.gaps.length ?? 0]
  const failures: Fault[][] = []
  // The questions of the first alternative that lacks only answers. They are asked if none is complete without.
  let questions: Gap[] | undefined
  for (const part of viable) {
    const { value, faults } = attempt(reading, () => read(frame, part))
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
  if (questions) waiting?.gaps.push(...questions)
  else addFault({ rank: 0, frame, cause: { kind: 'none-complete', members, failures } })
  return FAILED
}
