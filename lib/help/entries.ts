// What help says about one option, positional, literal or command.
import { quote } from '../../combinators/errors/text.js'
import { occurrenceOf } from '../../combinators/grammar/occurrence.js'
import { type CommandNode, type ItemNode, isSwitch, type LeafNode, type Notes } from '../../combinators/grammar/tree.js'
import { type ValueType, wordingOf } from '../../combinators/values/value-type.js'
import { dedent } from '../core/dedent.js'
import { defaultOf, implicitOf } from './defaults.js'
import { optionTerm, placeholdersOf, showsChoices, wordsTerm } from './terms.js'
import type { Texts } from './texts.js'

/** One row of help. */
export interface HelpEntry {
  /** A literal is an `option` if it is spelt like one, and otherwise a `positional`. */
  readonly kind: 'command' | 'positional' | 'option'
  /** A command's name and aliases, an option's names, or a positional's name. */
  readonly names: readonly string[]
  /** As it is listed, such as `-p, --port <PORT>`. */
  readonly term: string
  readonly summary: string | undefined
  readonly details: string | undefined
  /** The type of its value, with any bounds. */
  readonly type: string | undefined
  /** Whether every line must give it. */
  readonly required: boolean
  readonly repeatable: boolean
  /** The default value as text, or its label; `computed` for a function, and `hidden` for a secret. */
  readonly default: string | undefined
  /** The value of an option that is named without one, as text. */
  readonly implicit: string | undefined
  /** Whether it is the command that is chosen when none is named. */
  readonly isDefault: boolean
  /** The variables that it falls back to, with commas between them. */
  readonly env: string | undefined
  readonly choices: readonly { readonly value: string; readonly description: string | undefined }[]
  readonly deprecated: string | undefined
  /** What help puts in brackets after the summary, in the program's language. */
  readonly facts: readonly string[]
}

/** An entry, with the item that decides where it is listed. */
export interface Row {
  readonly item: ItemNode
  readonly entry: HelpEntry
  /** Whether it is spelt like an option, but joins two operands. */
  readonly isOperator: boolean
}

/** What an option or a positional cannot say of itself, because it depends on the grammar around. */
export interface Standing {
  /** Whether every line must give it. */
  readonly required: boolean
  /** Whether the alternative or the group that holds it needs it. */
  readonly isNeeded: boolean
  readonly inRepeatedGroup: boolean
  /** The choices of all the items that share the row. */
  readonly choices: HelpEntry['choices']
}

const isSaid = (fact: string | false | undefined): fact is string => !!fact

/** The row for something that has no value. */
export function plainEntry(head: Pick<HelpEntry, 'kind' | 'names' | 'term'>, notes: Notes, { help }: Texts): HelpEntry {
  const deprecated = dedent(notes.deprecated)
  return {
    // Spelt out: a spread followed by this many keys took a quarter of the time for a manual page.
    kind: head.kind,
    names: head.names,
    term: head.term,
    summary: dedent(notes.summary),
    details: dedent(notes.details),
    type: undefined,
    required: false,
    repeatable: false,
    default: undefined,
    implicit: undefined,
    isDefault: false,
    env: undefined,
    choices: [],
    deprecated,
    facts: deprecated === undefined ? [] : [deprecated ? help.deprecatedWithAdvice(deprecated) : help.deprecated],
  }
}

const innermost = (type: ValueType<unknown>): ValueType<unknown> => (type.items ? innermost(type.items.type) : type)

/** The values that an item allows, or that each item of its list does. */
export const choicesOf = (node: LeafNode): HelpEntry['choices'] =>
  ((showsChoices(node) && innermost(node.type).choices) || []).map(({ text, description }) => ({
    value: text,
    description: dedent(description),
  }))

/** The choices that get a row of their own. */
export const listedChoices = ({ choices }: Pick<HelpEntry, 'choices'>): HelpEntry['choices'] =>
  choices.some(({ description }) => description) ? choices : []

function describeType(type: ValueType<unknown>, texts: Texts): string {
  const { name, limits } = wordingOf(type, texts.values)
  return [name, limits, type.items && texts.help.splitBy(quote(type.items.separator))].filter(Boolean).join(', ')
}

/** What there is to say of the item's types, beyond its placeholders and its list of choices. */
function typeFacts(node: LeafNode, texts: Texts): string[] {
  if (node.kind !== 'option') return node.type.choices ? [] : [describeType(node.type, texts)]
  const placeholders = placeholdersOf(node, texts)
  const types = (node.types ?? [node.type]).map((type) => {
    if (!type.choices) return describeType(type, texts)
    return node.types && !node.secret ? texts.errors.anyOf(type.choices.map(({ text }) => quote(text))) : undefined
  })
  const news = types.map((type, at) => (type === placeholders[at] ? undefined : type))
  if (new Set(types).size === 1) return news.filter(isSaid).slice(0, 1)
  return news.flatMap((type, at) => (type ? texts.help.typeOfValue(placeholders[at] ?? '', type) : []))
}

function readingFact(node: LeafNode, { help, errors }: Texts): string | false | undefined {
  if (node.kind === 'option' || node.kind === 'positional') return node.verbatim && help.verbatimValue
  return node.until ? help.until(errors.anyOf(node.until.map(quote))) : node.verbatim && help.verbatimRest
}

/** The row for an option or a positional. */
export function leafEntry(node: LeafNode, standing: Standing, texts: Texts): HelpEntry {
  const { help } = texts
  const { required, choices } = standing
  const isOption = node.kind === 'option'
  const types = isOption && isSwitch(node) ? [] : (isOption && node.types) || [node.type]
  const values = choices.map(({ value }) => value)
  const head: Parameters<typeof plainEntry>[0] = isOption
    ? {
        kind: 'option',
        names: [...node.names, ...node.negations],
        term: optionTerm(node, texts),
      }
    : { kind: 'positional', names: [node.name], term: wordsTerm(node, standing.isNeeded) }
  const plain = plainEntry(head, node.notes, texts)
  const { min, max, gives } = occurrenceOf(node)
  const repeatable = standing.inRepeatedGroup || (gives !== 'last' && max > 1)
  const isBounded = gives === 'list' && max > 1 && (min > 1 || max < Infinity)
  const [preset, implicit] = [defaultOf(node, help), implicitOf(node, help)]
  const facts = [
    ...plain.facts,
    ...(types.length > 0 ? typeFacts(node, texts) : []),
    required && help.required,
    isBounded
      ? help.times({ min: min > 1 ? min : undefined, max: max < Infinity ? max : undefined })
      : repeatable && isOption && help.repeatable,
    readingFact(node, texts),
    values.length > 0 && listedChoices(standing).length === 0 && help.values(values),
    preset !== undefined && help.default(preset),
    implicit !== undefined && help.implicit(implicit),
    node.env && help.env(node.env),
  ]
  return {
    ...plain,
    type: types.map((type) => describeType(type, texts)).join('; ') || undefined,
    required,
    repeatable,
    default: preset,
    implicit,
    env: node.env?.join(', '),
    choices,
    facts: facts.filter(isSaid),
  }
}

/** The rows for a command below those `above` it: one, or one for each pattern that shares its name. */
export function commandEntries(node: CommandNode, above: readonly string[], texts: Texts): [Notes, HelpEntry][] {
  if (node.forms) {
    const { group } = node.notes
    return node.forms.flatMap((form) => commandEntries({ ...form, notes: { group, ...form.notes } }, above, texts))
  }
  const term = [...above, [node.form ?? node.name, ...node.aliases].join(', ')].join(' ')
  const plain = plainEntry({ kind: 'command', names: [node.name, ...node.aliases], term }, node.notes, texts)
  const facts = node.isDefault ? [...plain.facts, texts.help.isDefaultCommand] : plain.facts
  return node.notes.hidden ? [] : [[node.notes, { ...plain, details: undefined, isDefault: !!node.isDefault, facts }]]
}
