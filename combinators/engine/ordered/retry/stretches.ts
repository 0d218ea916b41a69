// A retry parses a step in stretches. A reading that comes to the end of one fails there, and waits. The next stretch
// begins with all that waited, in the order in which they came, so the preferred reading stays first.
import type { RawParser, Reply } from '../../../grammar/parsimmon.js'
import type { Pass } from '../records.js'
import { fail } from '../replies.js'
import { lexSpeltOut } from '../stream.js'
import { describe, type Progress } from './groups.js'
import { dependsOnAll, type Stop, stopAt } from './stops.js'
import type { Group } from './tallies.js'

/** A reading that has come to the end of a stretch. */
interface Waiting {
  readonly progress: Progress
  /** `Infinity` if it has read the whole step, and waits only for the preferred ones to fail. */
  readonly position: number
  readonly resumed: RawParser<Stretch>
}

/** The input of a retry's parsers. */
export interface Stretch {
  readonly pass: Pass
  readonly group: Group
  /** By position. */
  readonly stops: Map<number, Stop>
  /** The position at which it ends. */
  horizon: number
  /** Those that are alike have one key. */
  readonly waiting: Map<string, Waiting>
}

/** Each piece adds calls to the stack, so a stretch has at most this many. */
const LONGEST_STRETCH = 64

/** The stop at a position, unless the stretch ends there. It also ends before a piece that `dependsOnAll` readings. */
export function stopWithin({ pass, group, stops, horizon }: Stretch, position: number): Stop | undefined {
  if (position >= horizon) return undefined
  const piece = !stops.has(position) && stops.size < LONGEST_STRETCH && lexSpeltOut(pass.reading, position)
  if (piece && !dependsOnAll(pass, piece)) stops.set(position, stopAt(group, piece, []))
  return stops.get(position)
}

/** Fails for now. No reading that is less preferred may get ahead of this one, so the stretch ends where it waits. */
export function postpone(stretch: Stretch, waiting: Waiting): Reply<never> {
  const key = `${waiting.position} ${describe(waiting.progress)}`
  if (!stretch.waiting.has(key)) stretch.waiting.set(key, waiting)
  stretch.horizon = Math.min(stretch.horizon, waiting.position)
  return fail(stretch.pass)
}

/** Moves the stretch on to where the hindmost reading waits, and gives the parsers of all that waited. */
export function resume(stretch: Stretch): RawParser<Stretch>[] {
  const { pass, group, stops } = stretch
  const waiting = [...stretch.waiting.values()]
  const firstAfter = (least: number): number =>
    waiting.reduce((first, { position }) => (position > least ? Math.min(first, position) : first), Infinity)
  const from = firstAfter(-1)
  const hindmost = waiting.flatMap(({ position, progress }) => (position === from ? progress : []))
  for (const position of stops.keys()) if (position < from) stops.delete(position)
  if (from < Infinity && !stops.has(from)) stops.set(from, stopAt(group, lexSpeltOut(pass.reading, from), hindmost))
  stretch.waiting.clear()
  stretch.horizon = firstAfter(from)
  return waiting.map(({ resumed }) => resumed)
}
