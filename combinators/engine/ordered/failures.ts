// Reports the furthest failure of the ordered parts.

import { neededAmong, type Terminal } from '../../grammar/starts.js'
import { verdictOn } from '../read/leaf-values.js'
import { FAILED } from '../records/failed.js'
import { addFault, MISSING, report } from '../records/faults.js'
import { reportUnknownOption } from '../scan/refusals.js'
import type { Expectation, Failure } from './records.js'
import { lexSpeltOut } from './stream.js'

/** The further of two failures; where they tie, one that expects all that either did. */
export function furthestOf(earlier: Failure | undefined, later: Failure): Failure {
  if (!earlier || earlier.position < later.position) return later
  return earlier.position > later.position ? earlier : { ...later, expected: [...earlier.expected, ...later.expected] }
}

const NAMED_IN_FULL = 10

/** The items to name: those that are needed first. In a long list the last one tried leads, as it ended the attempt. */
function itemsIn(expected: readonly Expectation[]): Terminal[] {
  const all = [...new Set(expected.flatMap(({ item, isOpen }) => (isOpen ? [] : item)))]
  const visible = all.some(({ notes }) => !notes.hidden) ? all.filter(({ notes }) => !notes.hidden) : all
  const needed = neededAmong(visible)
  return [...new Set([...(needed.length > NAMED_IN_FULL ? needed.slice(-1) : []), ...needed, ...visible])]
}

/** Reports the failure: a refused value, an unknown option, or a token or an end where something else was expected. */
export function reportFailure(failure: Failure): typeof FAILED {
  const { frame, expected, position } = failure
  const { reading } = frame
  const { item, refused } = expected.find((expectation) => expectation.refused) ?? {}
  if (refused && item && item.kind !== 'literal') {
    const rivals = itemsIn(expected.filter((other) => other.refused || item.kind !== 'option'))
    const verdict = verdictOn(frame, refused, item.type)
    const refusal = { reason: verdict?._tag === 'Left' ? verdict.left : '', thrown: verdict?.thrown }
    return report(frame, refused.index, { kind: 'invalid', node: item, hit: refused, refusal, rivals })
  }
  const { kind, index, token, entry } = lexSpeltOut(reading, position)
  if (kind === 'other') {
    reportUnknownOption(reading, index)
    return FAILED
  }
  const text = entry && !entry.isPrefix ? entry.name : token
  const cause = {
    kind: 'misfit',
    found: kind === 'dashes' ? 'literal' : kind,
    text,
    expected: itemsIn(expected),
  } as const
  return addFault({ rank: kind === 'end' ? MISSING : index, frame, cause })
}
