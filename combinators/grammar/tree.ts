// Small questions about the grammar tree, for all that read it.

import { enumerate, quote } from '../errors/text.js'
import { itemsOf } from './items.js'
import type { Absence, CommandNode, GrammarNode, ItemNode, Notes, OptionNode, ProgramNode, Stage } from './nodes.js'

export {
  isLoaded,
  isOrdered,
  itemsInOrder,
  itemsOf,
  knownItemsOf,
  literalOf,
  mapItems,
  namesOf,
  partsOf,
} from './items.js'
export type * from './nodes.js'

/** Shared by every node that has none. */
export const NOTHING: readonly never[] = []

/** The notes of a node that nothing has been said about. */
export const NO_NOTES: Notes = {}

/** Whether the stage says what absence gives. */
export const isAbsence = (stage: Stage): stage is Absence => stage.kind === 'default' || stage.kind === 'required'

/** The modifier that decides what absence gives: the last one written. */
export const absenceOf = (node: GrammarNode): Absence | undefined => node.stages.findLast(isAbsence)

/** Whether nothing acts on the node's own result, so that its members may take its place. */
export const isBare = (node: GrammarNode): boolean => node.stages.length === 0 && !node.handlers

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
  if (node.kind === 'option') return node.isPrefix ? `${mainName(node)}<${node.placeholder ?? '...'}>` : mainName(node)
  if (node.kind === 'literal') return quote(nameOf(node))
  return node.kind === 'command' ? `'${node.name}'` : `<${node.name}>`
}

/** How messages and help name all that a key of an object holds. */
export const labelOfKey = (node: GrammarNode): string => enumerate(itemsOf(node).map(labelOf), 'or')

/** An item's main name, as errors hold it. */
export const nameOf = (node: ItemNode): string =>
  node.kind === 'option' ? mainName(node) : node.kind === 'literal' ? (node.spellings[0] ?? '') : node.name

/** The keys that the node's result is known to have, in any alternative; `undefined` if it is known to be no object. */
export function keysOf(node: GrammarNode): string[] | undefined {
  if (node.stages.some(({ kind }) => kind === 'map')) return []
  if (node.kind === 'lazy' || node.kind === 'sequence') return []
  if (node.kind === 'command') return ['command', 'args']
  if (node.kind === 'constant') return typeof node.value === 'object' ? Object.keys(node.value ?? {}) : undefined
  if (node.kind === 'object') return node.members.flatMap((member, at) => node.keys[at] ?? keysOf(member) ?? [])
  if (node.kind !== 'oneOf') return undefined
  const each = node.members.map(keysOf)
  return each.includes(undefined) ? undefined : each.flatMap((keys) => keys ?? [])
}

/** Whether the node is a plain string of a `sequence`, which its result leaves out. */
export const isSilent = (node: GrammarNode): boolean => node.kind === 'literal' && node.isSilent

/** The names that ask for help, unless a program has others. */
export const HELP_OPTION = '-h, --help'

/** The option's main name and the command by which a program is asked for help, where it has them. */
export function helpNamesOf({ settings }: ProgramNode): { option: string | undefined; command: string | undefined } {
  const { helpOption = HELP_OPTION, helpCommand = 'help' } = settings
  const names = helpOption ? helpOption.split(/[,|]/).map((name) => name.trim()) : []
  return { option: names.find(isLong) ?? names[0], command: helpCommand || undefined }
}

/** Whether the command refuses this option of the commands around it. */
export const dropsOption = ({ without }: CommandNode, option: OptionNode): boolean =>
  !!without?.some((name) => option.names.includes(name) || option.negations.includes(name))
