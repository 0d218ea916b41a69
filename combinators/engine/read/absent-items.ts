// Faults for what a line lacks.

import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { type GrammarNode, type ItemNode, isOrdered, itemsOf, labelOf, nameOf, partsOf } from '../../grammar/tree.js'
import type { FAILED } from '../failed.js'
import { addFault, MISSING } from '../fault-list.js'
import type { Frame } from '../model.js'
import { neededAmong, startOf } from '../ordered/starts.js'
import { asValueHint, commandOf } from '../wording.js'

/** The items to name for a node that is absent: of an ordered part, those that begin it. */
export function shownItemsOf(node: GrammarNode): ItemNode[] {
  const all = partsOf(node).flatMap((part): readonly ItemNode[] =>
    isOrdered(part) ? neededAmong(startOf(part).items) : itemsOf(part),
  )
  const visible = all.filter((item) => !item.notes.hidden)
  return visible.length > 0 ? visible : all
}

/** The items as a choice, each named once. */
export const anyOfItems = (items: readonly ItemNode[], messages: ErrorMessages): string =>
  messages.anyOf([...new Set(items.map(labelOf))])

function explain(frame: Frame, items: readonly ItemNode[], messages: ErrorMessages): FaultDetails {
  const [first] = items
  const expected = [...new Set(items.map(nameOf))]
  const variables = items.length === 1 && first && 'env' in first && first.env ? messages.anyOf(first.env) : undefined
  const facts = { names: anyOfItems(items, messages), command: commandOf(frame), variables }
  if (first?.kind === 'command') return { kind: 'missing-command', expected, message: messages.missingCommand(facts) }
  const name = expected[0] ?? ''
  if (!first || first.kind === 'option')
    return { kind: 'missing-option', name, expected, message: messages.missingOption(facts) }
  const message = messages.missingArgument({ ...facts, hint: asValueHint(frame, messages) })
  return { kind: 'missing-argument', name, expected, message }
}

/** Reports that nothing was given for the node. */
export const reportMissing = (frame: Frame, node: GrammarNode): typeof FAILED =>
  addFault({
    rank: MISSING,
    frame,
    missing: (messages) => anyOfItems(shownItemsOf(node), messages),
    explain: ({ messages }) => explain(frame, shownItemsOf(node), messages),
  })
