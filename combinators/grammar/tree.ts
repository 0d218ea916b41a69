// Small questions about the grammar tree, for all that read it.

import { messagesOf } from '../errors/messages/catalogue.js'
import { type ErrorMessages, errorMessages } from '../errors/messages/errors.js'
import { enumerate } from '../errors/text.js'
import type { Absence, GrammarNode, ItemNode, LazySource, Notes, OptionNode, Stage } from './nodes.js'
import { checkUnfolding, ifResolved, mapLazily, resolved } from './resolution.js'

export type * from './nodes.js'

/** Shared by every node that has none. */
export const NOTHING: readonly never[] = []

/** The notes of a node that nothing has been said about. */
export const NO_NOTES: Notes = {}

function collect(node: GrammarNode, items: ItemNode[], builds: boolean, around: readonly LazySource[]): ItemNode[] {
  if (node.kind === 'program') collect(node.body, items, builds, around).push(...node.builtins)
  else if ('members' in node) for (const member of node.members) collect(member, items, builds, around)
  else if (node.kind === 'lazy') {
    checkUnfolding(node, around)
    const inner = builds ? resolved(node) : ifResolved(node)
    if (inner) collect(inner, items, builds, [...around, node.source])
  } else if (node.kind !== 'constant') items.push(node)
  return items
}

/** The options, positionals and commands of one scope, in declared order; subcommands are not entered. */
export const itemsOf = (node: GrammarNode): ItemNode[] => collect(node, [], true, NOTHING)

/** The same, leaving out what is behind a `lazy` that has not been built. */
export const knownItemsOf = (node: GrammarNode): ItemNode[] => collect(node, [], false, NOTHING)

/** Whether every `lazy` of the scope has been built, so that `itemsOf` would load nothing. */
export function isLoaded(node: GrammarNode): boolean {
  if (node.kind === 'program') return isLoaded(node.body)
  if (node.kind !== 'lazy') return !('members' in node) || node.members.every(isLoaded)
  const inner = ifResolved(node)
  return !!inner && isLoaded(inner)
}

/** A copy of the node with each item of its scope replaced. */
export function mapItems(node: GrammarNode, change: <Item extends ItemNode>(item: Item) => Item): GrammarNode {
  if (node.kind === 'program') return { ...node, body: mapItems(node.body, change) }
  if (node.kind === 'chain') return { ...node, members: node.members.map(change) }
  if (node.kind === 'lazy') return mapLazily(node, change, (inner) => mapItems(inner, change))
  if ('members' in node) return { ...node, members: node.members.map((member) => mapItems(member, change)) }
  return node.kind === 'constant' ? node : change(node)
}

/** Whether the stage says what absence gives. */
export const isAbsence = (stage: Stage): stage is Absence => stage.kind === 'default' || stage.kind === 'required'

/** The modifier that decides what absence gives: the last one written. */
export const absenceOf = (node: GrammarNode): Absence | undefined => node.stages.findLast(isAbsence)

/** Whether a name or a token starts with two dashes. */
export const hasTwoDashes = (name: string): boolean => name[1] === '-'

/** Whether an option's name is a word, after one dash or two, rather than a letter. */
export const isLong = (name: string): boolean => name.length > ((name.codePointAt(1) ?? 0) > 0xffff ? 3 : 2)

/** Whether the option is named without a value. */
export const isSwitch = (node: OptionNode): boolean => node.arity === 'flag' || node.arity === 'counter'

/** The name that stands for an option: its first long one, else its first. */
export const mainName = (node: OptionNode): string => node.names.find(isLong) ?? node.names[0] ?? ''

/** How messages name an item. */
export function labelOf(node: ItemNode): string {
  if (node.kind === 'option')
    return node.isPrefix ? `${mainName(node)}<${node.placeholder ?? node.type.name}>` : mainName(node)
  return node.kind === 'command' ? `'${node.name}'` : `<${node.name}>`
}

/** How messages and help name all that a key of an object holds. */
export const labelOfKey = (node: GrammarNode): string => enumerate(itemsOf(node).map(labelOf), 'or')

/** An item's main name, as errors hold it. */
export const nameOf = (node: ItemNode): string => (node.kind === 'option' ? mainName(node) : node.name)

/** The texts for mistakes on a line that this grammar reads. */
export const errorMessagesOf = (root: GrammarNode): ErrorMessages =>
  messagesOf(errorMessages, root.kind === 'program' ? root.settings.messages?.errors : undefined)

/** The keys that the node's result is known to have, in any alternative; `undefined` if it is known to be no object. */
export function keysOf(node: GrammarNode): string[] | undefined {
  if (node.stages.some(({ kind }) => kind === 'map')) return []
  if (node.kind === 'lazy') return []
  if (node.kind === 'command') return ['command', 'args']
  if (node.kind === 'constant') return typeof node.value === 'object' ? Object.keys(node.value ?? {}) : undefined
  if (node.kind === 'object') return node.members.flatMap((member, at) => node.keys[at] ?? keysOf(member) ?? [])
  if (node.kind !== 'oneOf') return undefined
  const each = node.members.map(keysOf)
  return each.includes(undefined) ? undefined : each.flatMap((keys) => keys ?? [])
}
