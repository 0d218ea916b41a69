// What counts as given to a part, and which alternatives account for it all.
import { type GrammarNode, isSwitch } from '../../grammar/tree.js'
import { distanceOf, hitsIn, hitsUpTo, isGiven } from '../records/frames.js'
import type { Frame, Hit } from '../records/reading.js'
import type { Part } from '../records/scope.js'

/** The same for one token, variable or key in every alternative that was given it. */
export function keyOf({ origin, name, index }: Hit): string | number {
  return origin?.source === 'env' || origin?.source === 'config' ? origin.name : name || index
}

/** Whether the occurrence turns a flag or counter off, which asks for no more than leaving it out does. */
export function isOff(hit: Hit, node: GrammarNode | undefined): boolean {
  if (hit.mark === 'negated' || hit.mark === 'empty') return true
  const switched = node?.kind === 'option' && isSwitch(node)
  const result = switched && hit.text !== undefined ? node.type.read(hit.text) : undefined
  return result?._tag === 'Right' && !result.right
}

/** The first occurrence that counts as giving the part. A default command that was not named does not. */
export function firstGiven(frame: Frame, { start, end }: Part): Hit | undefined {
  for (let slot = start; slot < end; slot++) {
    const last = frame.slots[slot]
    if (last && !isOff(last, frame.scope.slots[slot]?.node)) return hitsUpTo(last)[0]
  }
  return undefined
}

/** How many different things the source at this distance gave to the part. `seen` gains their keys. */
function countGiven(frame: Frame, part: Part, distance: number, seen: Map<string | number, Part>): number {
  let count = 0
  for (let slot = part.start; slot < part.end; slot++) {
    for (const hit of hitsUpTo(frame.slots[slot])) {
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

/** The parts of an object's members that each of its constraints of one kind names. */
export function partsNamedBy({ node, members }: Part, wanted: 'conflicts' | 'requires'): Part[][] {
  if (node.kind !== 'object') return []
  return node.constraints.flatMap(({ kind, keys }) =>
    kind === wanted ? [keys.flatMap((key) => members[node.keys.indexOf(key)] ?? [])] : [],
  )
}

const nearestIn = (frame: Frame, part: Part): number =>
  hitsIn(frame, part).reduce((nearest, hit) => Math.min(nearest, distanceOf(hit)), Infinity)

/** Of keys that conflict, drops those that were given farther away than another, so `--plain` beats `APP_COLOR=1`. */
export function overruleConflicts(frame: Frame, object: Part): void {
  for (const parts of partsNamedBy(object, 'conflicts')) {
    const distances = parts.map((part) => (firstGiven(frame, part) ? nearestIn(frame, part) : undefined))
    const nearest = Math.min(...distances.filter((distance) => distance !== undefined))
    parts.forEach(({ start, end }, at) => {
      if ((distances[at] ?? nearest) > nearest) frame.slots.fill(undefined, start, end)
    })
  }
}
