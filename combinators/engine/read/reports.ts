// The faults that reading finds.
import type { Bounds, GrammarNode } from '../../grammar/tree.js'
import type { FAILED } from '../records/failed.js'
import { addFault, MISSING, report } from '../records/faults.js'
import { hitsUpTo, typedIn } from '../records/frames.js'
import type { Frame, Given, Hit, Refusal } from '../records/reading.js'

/** Reports that nothing was given for the node. */
export const reportMissing = (frame: Frame, node: GrammarNode): typeof FAILED =>
  addFault({ rank: MISSING, frame, cause: { kind: 'missing', node } })

/** Reports a slot's occurrences if they are too few or too many, given the last of them and their number. */
export function checkCount(
  frame: Frame,
  node: GrammarNode,
  last: Hit,
  count: number,
  { min, max }: Bounds,
): typeof FAILED | undefined {
  if (count < min) return addFault({ rank: MISSING, frame, cause: { kind: 'missing', node, min } })
  const excess = count > max ? hitsUpTo(last)[max] : undefined
  const first = excess?.frame?.owner ? typedIn(excess.frame)[0] : excess && { node, hit: excess }
  return first && report(frame, first.hit.at, { kind: 'excess', ...first, max })
}

/** Reports an `invalid-value`, blaming the occurrence where there is one. */
export const reportInvalid = (frame: Frame, node: GrammarNode, hit: Hit | undefined, refusal: Refusal): typeof FAILED =>
  report(frame, hit?.index ?? -1, { kind: 'invalid', node, hit, refusal })

/** Reports that the first thing cannot be used with the other, or with `isByValue`, with the other's value. */
export const reportConflict = (frame: Frame, blamed: Given, other: Given, isByValue = false): typeof FAILED =>
  report(frame, blamed.hit.at, { kind: 'conflict', blamed, other, isByValue })
