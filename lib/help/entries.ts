// What help says about one option, positional or command.
import { resolved } from '../../combinators/grammar/resolution.js'
import {
  absenceOf,
  type CommandNode,
  type GrammarNode,
  type ItemNode,
  isLong,
  isSwitch,
  type LeafNode,
  type OptionNode,
} from '../../combinators/grammar/tree.js'
import { type ValueType, wordingOf } from '../../combinators/values/value-type.js'
import { undoAll } from '../core/unparse/spell-leaf.js'

/** One row of help. */
export interface HelpEntry {
  readonly kind: 'command' | 'positional' | 'option'
  /** A command's name and aliases, an option's names, or a positional's name. */
  readonly names: readonly string[]
  /** As it is listed, such as `-p, --port <PORT>`. */
  readonly term: string
  readonly summary: string | undefined
  readonly details: string | undefined
  /** The type of its value, with any bounds. */
  readonly type: string | undefined
  readonly required: boolean
  readonly repeatable: boolean
  /** The default value as text; `computed` for a function, and `hidden` for a secret. */
  readonly default: string | undefined
  /** Whether it is the command that is chosen when none is named. */
  readonly isDefault: boolean
  readonly env: string | undefined
  readonly choices: readonly { readonly value: string; readonly description: string | undefined }[]
  readonly deprecated: string | undefined
}

/** Whether the node, taken alone, gives a result when the line holds nothing of it. */
export function mayBeAbsent(node: GrammarNode): boolean {
  const absence = absenceOf(node)
  if (absence) return absence.kind === 'default'
  if (node.kind === 'command') return !!node.isDefault
  if (node.kind === 'program') return mayBeAbsent(node.body)
  if (node.kind === 'lazy') return mayBeAbsent(resolved(node))
  if (node.kind === 'literal') return false
  if (node.kind === 'object' || node.kind === 'sequence') return node.members.every(mayBeAbsent)
  if ('members' in node) return node.members.some(mayBeAbsent)
  return node.kind === 'constant' || node.repeat === 'many' || (node.kind === 'option' && isSwitch(node))
}

/** The items that every line must give. */
export function requiredItems(node: GrammarNode): Set<ItemNode> {
  if (mayBeAbsent(node) || node.kind === 'constant' || node.kind === 'chain') return new Set()
  if (node.kind === 'program') return requiredItems(node.body)
  if (node.kind === 'lazy') return requiredItems(resolved(node))
  if (node.kind === 'repeat') return new Set()
  if (!('members' in node)) return new Set([node])
  const sets = node.members.map(requiredItems)
  const all = sets.flatMap((set) => [...set])
  return new Set(node.kind === 'object' ? all : all.filter((item) => sets.every((set) => set.has(item))))
}

/** An option's value as usage shows it, with the space or `=` before it. */
export function valueTerm(node: OptionNode, name: string): string {
  if (isSwitch(node)) return ''
  const value = `<${node.placeholder ?? node.type.name}>`
  if (node.arity === 'implicit') return isLong(name) ? `[=${value}]` : `[${value}]`
  if (node.arity === 'detached') return ` [${value}]`
  return node.arity === 'variadic' ? ` ${value}...` : ` ${value}`
}

/** A name with its negation folded in. */
export const nameTerm = (node: OptionNode, name: string): string =>
  node.negations.includes(`--no-${name.slice(2)}`) ? `--[no-]${name.slice(2)}` : name

function termOf(node: LeafNode, required: boolean): string {
  if (node.kind !== 'option') return `${required ? `<${node.name}>` : `[${node.name}]`}${node.repeat ? '...' : ''}`
  const names = [...node.names.filter((name) => !isLong(name)), ...node.names.filter(isLong)]
  return names.map((name) => nameTerm(node, name)).join(', ') + valueTerm(node, names.at(-1) ?? '')
}

function printDefault(node: LeafNode, value: unknown, stagesBefore: number): string {
  const each = (items: unknown, print: (item: unknown) => string): string =>
    Array.isArray(items) ? items.map(print).join(' ') : print(items)
  const word = (item: unknown): string => node.type.print(undoAll(node.eachWord, item)) || '""'
  function occurrence(item: unknown): string {
    const raw = undoAll(node.eachOccurrence, item)
    return 'arity' in node && node.arity === 'variadic' ? each(raw, word) : word(raw)
  }
  try {
    const whole = undoAll(node.stages.slice(0, stagesBefore), value)
    return node.repeat ? each(whole, occurrence) : occurrence(whole)
  } catch {
    // A map without an inverse: only a simple value can stand for itself.
    return typeof value === 'object' ? 'computed' : String(value)
  }
}

function defaultOf(node: LeafNode): string | undefined {
  const absence = absenceOf(node)
  if (absence?.kind !== 'default' || absence.value === undefined) return undefined
  if (node.secret) return 'hidden'
  if (typeof absence.value === 'function') return 'computed'
  if (absence.value === false && 'arity' in node && node.arity === 'flag') return undefined
  return printDefault(node, absence.value, node.stages.lastIndexOf(absence)) || undefined
}

const innermost = (type: ValueType<unknown>): ValueType<unknown> => (type.items ? innermost(type.items.type) : type)

function typeOf(node: LeafNode): string | undefined {
  if (node.kind === 'option' && isSwitch(node)) return undefined
  const { items } = node.type
  const { name, limits } = wordingOf(node.type)
  return [name, limits, items && `split by '${items.separator}'`].filter(Boolean).join(', ')
}

/** The row for an option or a positional. */
export function leafEntry(node: LeafNode, required: boolean): HelpEntry {
  const type = typeOf(node)
  const choices = type && !node.secret ? (innermost(node.type).choices ?? []) : []
  return {
    kind: node.kind === 'option' ? 'option' : 'positional',
    names: node.kind === 'option' ? [...node.names, ...node.negations] : [node.name],
    term: termOf(node, required),
    summary: node.notes.summary,
    details: node.notes.details,
    type,
    required,
    repeatable: !!node.repeat || (node.kind === 'option' && node.arity === 'counter'),
    default: defaultOf(node),
    isDefault: false,
    env: node.env?.join(', '),
    choices: choices.map(({ text, description }) => ({ value: text, description })),
    deprecated: node.notes.deprecated,
  }
}

/** The rows for a command, each with its group: one, or one for each pattern that shares its name. */
export function commandEntries(node: CommandNode): [string | undefined, HelpEntry][] {
  if (node.forms) {
    const { group } = node.notes
    return node.forms.flatMap((form) => commandEntries({ ...form, notes: { group, ...form.notes } }))
  }
  const names = [node.name, ...node.aliases]
  const entry: HelpEntry = {
    kind: 'command',
    names,
    term: [node.form ?? node.name, ...node.aliases].join(', '),
    summary: node.notes.summary,
    details: undefined,
    type: undefined,
    required: false,
    repeatable: false,
    default: undefined,
    isDefault: !!node.isDefault,
    env: undefined,
    choices: [],
    deprecated: node.notes.deprecated,
  }
  return node.notes.hidden ? [] : [[node.notes.group, entry]]
}

/** The short facts that follow an entry's summary. Choices that have descriptions are listed apart. */
export function factsOf(entry: HelpEntry): string[] {
  const { type, choices, deprecated, term } = entry
  const isListed = listedChoices(entry).length > 0
  const typeIsPlain = term.includes(`<${type}>`) && entry.kind === 'option'
  return [
    deprecated !== undefined && (deprecated ? `deprecated: ${deprecated}` : 'deprecated'),
    entry.isDefault && 'default',
    !typeIsPlain && type !== 'choice' && type,
    entry.required && 'required',
    entry.repeatable && entry.kind === 'option' && 'repeatable',
    choices.length > 0 && !isListed && `values: ${choices.map(({ value }) => value).join(', ')}`,
    entry.default !== undefined && `default: ${entry.default}`,
    entry.env && `env: ${entry.env}`,
  ].filter((fact): fact is string => !!fact)
}

/** The choices that get a row of their own. */
export const listedChoices = ({ choices }: HelpEntry): HelpEntry['choices'] =>
  choices.some(({ description }) => description) ? choices : []
