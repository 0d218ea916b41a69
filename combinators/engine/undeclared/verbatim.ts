// A token that looks like an option may be a verbatim positional's word, but no other's.
import { report } from '../records/faults.js'
import { occurrencesIn } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import { isDashed } from '../scan/lookup.js'

/** Refuses such a token if it was dealt to another positional, or rules out the alternative that it was dealt to. */
export function refuseMisdealt(frame: Frame): void {
  const { reading, scope } = frame
  const end = reading.dashesAt < 0 ? Infinity : reading.dashesAt
  const odd = occurrencesIn(frame).filter(
    ({ node, slot, hit: { index, text = '' } }) =>
      node.kind === 'positional' &&
      scope.slots[slot]?.node === node &&
      index >= 0 &&
      index < end &&
      isDashed(reading, text),
  )
  const held = new Set(odd.flatMap(({ node, hit }) => ('verbatim' in node ? hit.index : [])))
  for (const { node, slot, hit } of odd) {
    if ('verbatim' in node) continue
    if (held.has(hit.index)) frame.slots[slot] = undefined
    else report(frame, hit.index, { kind: 'unknown-option', letter: -1, pasted: undefined, defaults: [] })
  }
}
