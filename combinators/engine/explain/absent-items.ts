// Errors for what a line lacks.

import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { neededAmong, startOf } from '../../grammar/starts.js'
import { type GrammarNode, type ItemNode, isOrdered, itemsOf, labelOf, nameOf, partsOf } from '../../grammar/tree.js'
import type { Fault, Frame } from '../records/reading.js'
import { asValueHint, commandOf } from './wording.js'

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

type Missing = FaultDetails & { readonly expected: readonly string[] }

/** Says that nothing was given for the node, or with `min`, too little. */
export function explainMissing(frame: Frame, node: GrammarNode, messages: ErrorMessages, min?: number): Missing {
  const items = shownItemsOf(node)
  const [first] = items
  const expected = [...new Set(items.map(nameOf))]
  const variables = items.length === 1 && first && 'env' in first && first.env ? messages.anyOf(first.env) : undefined
  const facts = { names: anyOfItems(items, messages), command: commandOf(frame), variables }
  const tooFew = min === undefined ? undefined : messages.tooSeldom({ ...facts, min })
  if (first?.kind === 'command')
    return { kind: 'missing-command', expected, message: tooFew ?? messages.missingCommand(facts) }
  const name = expected[0] ?? ''
  if (!first || first.kind === 'option')
    return { kind: 'missing-option', name, expected, message: tooFew ?? messages.missingOption(facts) }
  const message = tooFew ?? messages.missingArgument({ ...facts, hint: asValueHint(frame, messages) })
  return { kind: 'missing-argument', name, expected, message }
}

type Ways = readonly (readonly Fault[])[]

/** For each alternative, all that it lacks. */
function waysIn(ways: Ways, messages: ErrorMessages): string[] {
  function lackOf({ cause }: Fault): string | string[] {
    if (cause.kind === 'missing-any') return messages.anyOf(waysIn(cause.ways, messages))
    return cause.kind === 'missing' ? anyOfItems(shownItemsOf(cause.node), messages) : []
  }
  return [...new Set(ways.map((faults) => messages.allOf(faults.flatMap(lackOf))))]
}

const absentNodesIn = (faults: readonly Fault[]): GrammarNode[] =>
  faults.flatMap(({ cause }) =>
    cause.kind === 'missing-any' ? absentNodesIn(cause.ways.flat()) : cause.kind === 'missing' ? cause.node : [],
  )

/** For alternatives that each lack something, names all the ways to go on. The one that lacks least gives the kind. */
export function explainMissingAny(frame: Frame, ways: Ways, messages: ErrorMessages): Missing {
  const cause = ways.reduce((least, faults) => (faults.length < least.length ? faults : least))[0]?.cause
  const details =
    cause?.kind === 'missing-any'
      ? explainMissingAny(frame, cause.ways, messages)
      : explainMissing(frame, cause?.kind === 'missing' ? cause.node : frame.scope.part.node, messages)
  const named = waysIn(ways, messages)
  if (named.length === 1) return details
  const expected = [...new Set(absentNodesIn(ways.flat()).flatMap(shownItemsOf).map(nameOf))]
  return { ...details, expected, message: messages.missingAlternatives({ ways: named, command: commandOf(frame) }) }
}
