// The faults that reading finds.
import type { GrammarNode } from '../../grammar/tree.js'
import type { FAILED } from '../records/failed.js'
import { addFault, MISSING, report } from '../records/faults.js'
import type { Frame, Given, Hit, Refusal } from '../records/reading.js'

/** Reports that the node was not given, or not often enough. */
export const reportMissing = (frame: Frame, node: GrammarNode): typeof FAILED =>
  addFault({ rank: MISSING, frame, cause: { kind: 'missing', node } })

/** Reports an `invalid-value`, blaming the occurrence where there is one. */
export const reportInvalid = (frame: Frame, node: GrammarNode, hit: Hit | undefined, refusal: Refusal): typeof FAILED =>
  report(frame, hit?.index ?? -1, { kind: 'invalid', node, hit, refusal })

/** Reports that the first thing cannot be used with the other, or with `isByValue`, with the other's value. */
export const reportConflict = (frame: Frame, blamed: Given, other: Given, isByValue = false): typeof FAILED =>
  report(frame, blamed.hit.at, { kind: 'conflict', blamed, other, isByValue })
