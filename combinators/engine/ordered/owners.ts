// Which step's ordered parts a name belongs to.
import type { GrammarNode } from '../../grammar/tree.js'
import type { Frame, Reading } from '../records/reading.js'
import { findCommand, findOption, ownerOfLiteral, ownerOfOption, prefixesIn } from '../scan/lookup.js'

/** The step that the name of this item goes to, if it is still read as such an item. An inner step may shadow it. */
export function ownerOfName(reading: Reading, node: GrammarNode, name: string): Frame | undefined {
  if (node.kind !== 'option') return findCommand(reading, name) ? undefined : ownerOfLiteral(reading, name)
  if (node.isPrefix && name === '-') return undefined
  const entry = node.isPrefix
    ? prefixesIn(reading.frame).find((each) => each.entry.name === name)?.entry
    : findOption(reading, name)
  return entry?.orderedOptions?.includes(node) ? ownerOfOption(reading, entry) : undefined
}
