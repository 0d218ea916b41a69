// The grammar tree. It is immutable data: the engine compiles it, and help, completion and `unparse` read it.

import { messagesOf } from '../errors/messages/catalogue.js'
import { type ErrorMessages, errorMessages } from '../errors/messages/errors.js'
import { enumerate } from '../errors/text.js'
import type { ValueType } from '../values/value-type.js'
import type { Completer } from './completer.js'
import type { ProgramSettings } from './program-settings.js'

/** What help says about a node. */
export interface Notes {
  readonly summary?: string | undefined
  readonly details?: string | undefined
  readonly group?: string | undefined
  readonly hidden?: boolean
  readonly deprecated?: string
  readonly usage?: string
  readonly examples?: readonly { readonly line: string; readonly note?: string | undefined }[]
}

/** Changes or checks a value. */
export type Transform =
  | {
      readonly kind: 'map'
      readonly forward: (value: unknown) => unknown
      readonly inverse?: ((value: unknown) => unknown) | undefined
    }
  | { readonly kind: 'refine'; readonly test: (value: unknown) => boolean; readonly message: string }

/** Says what absence gives. `.optional()` is a default of `undefined`; a function is called for its value. */
export type Absence = { readonly kind: 'default'; readonly value: unknown } | { readonly kind: 'required' }

/** A modifier that acts on a node's result. */
export type Stage = Transform | Absence

/** What gives a kind of node its meaning. The engine knows it as a `Compiler`. */
export interface Combinator {
  /** Compiles the whole tree. Throws `GrammarError`. */
  validate?(node: GrammarNode): void
}

interface BaseNode {
  /** In the order in which they were written, so each wraps those before it. */
  readonly stages: readonly Stage[]
  readonly notes: Notes
  readonly combinator: Combinator
}

interface ValuedNode extends BaseNode {
  readonly type: ValueType<unknown>
  readonly repeat?: 'many' | 'some'
  /** Transforms written before `.variadic()` or `.implicit()`. */
  readonly eachWord?: readonly Stage[]
  /** Transforms written before `.many()` or `.some()`. */
  readonly eachOccurrence?: readonly Stage[]
  readonly env?: string
  readonly secret?: boolean
  readonly completer?: Completer
}

/** How an option takes its value. `implicit` binds only attached text; `detached` also the next word. */
export type Arity = 'flag' | 'counter' | 'value' | 'variadic' | 'implicit' | 'detached'

/** A flag, a counter or a valued option. */
export interface OptionNode extends ValuedNode {
  readonly kind: 'option'
  readonly arity: Arity
  /** With their dashes, negations left out. */
  readonly names: readonly string[]
  readonly negations: readonly string[]
  /** What help calls the value. */
  readonly placeholder: string | undefined
  /** The value of an occurrence that has no text. */
  readonly bare: unknown
  readonly once?: boolean
  readonly local?: boolean
}

/** A positional, or a collector of words: `rest` or `leftovers`. */
export interface WordsNode extends ValuedNode {
  readonly kind: 'positional' | 'rest' | 'leftovers'
  readonly name: string
}

/** A fixed value. */
export interface ConstantNode extends BaseNode {
  readonly kind: 'constant'
  readonly value: unknown
}

/** A rule between an object's keys. For `requires`, the first key needs the others. */
export interface Constraint {
  readonly kind: 'conflicts' | 'together' | 'requires'
  readonly keys: readonly string[]
}

/** All of its members, each under the key at the same position. */
export interface ObjectNode extends BaseNode {
  readonly kind: 'object'
  readonly keys: readonly string[]
  readonly members: readonly GrammarNode[]
  readonly constraints: readonly Constraint[]
}

/** One of its members. */
export interface OneOfNode extends BaseNode {
  readonly kind: 'oneOf'
  readonly members: readonly GrammarNode[]
}

/** A word that opens a scope of its own. */
export interface CommandNode extends BaseNode {
  readonly kind: 'command'
  readonly name: string
  readonly aliases: readonly string[]
  readonly body: GrammarNode
  /** Levels of commands, this one included. */
  readonly depth: number
  readonly isDefault?: boolean
  readonly isolated?: boolean
  /** Lets siblings share the name: makes one command of them all. Patterns use it. */
  readonly merge?: (namesakes: readonly CommandNode[]) => CommandNode
  /** How help lists a pattern, such as `go <direction>`. */
  readonly form?: string
  /** On a merged command, what help lists in its place. */
  readonly forms?: readonly CommandNode[]
}

/** One or more of its commands, in any order. */
export interface ChainNode extends BaseNode {
  readonly kind: 'chain'
  readonly members: readonly CommandNode[]
  readonly isolated?: boolean
}

/** The outermost node, which adds help and version. */
export interface ProgramNode extends BaseNode {
  readonly kind: 'program'
  readonly name: string
  readonly body: GrammarNode
  readonly settings: ProgramSettings
  /** The name of the program that this one is a git-style subcommand of. */
  readonly primary: string | undefined
  /** What a runner adds, such as `completion`. It is recognised and listed, but is no part of the result. */
  readonly builtins: readonly (OptionNode | CommandNode)[]
}

/** A node whose value comes from text. */
export type LeafNode = OptionNode | WordsNode

/** Any node of the tree. */
export type GrammarNode = LeafNode | ConstantNode | ObjectNode | OneOfNode | CommandNode | ChainNode | ProgramNode

/** Something that a user can type. */
export type ItemNode = LeafNode | CommandNode

/** Shared by every node that has none. */
export const NOTHING: readonly never[] = []

/** The notes of a node that nothing has been said about. */
export const NO_NOTES: Notes = {}

/** The options, positionals and commands of one scope, in declared order; subcommands are not entered. */
export function itemsOf(node: GrammarNode, items: ItemNode[] = []): ItemNode[] {
  if (node.kind === 'program') itemsOf(node.body, items).push(...node.builtins)
  else if ('members' in node) for (const member of node.members) itemsOf(member, items)
  else if (node.kind !== 'constant') items.push(node)
  return items
}

/** A copy of the node with each item of its scope replaced. */
export function mapItems(node: GrammarNode, change: <Item extends ItemNode>(item: Item) => Item): GrammarNode {
  if (node.kind === 'program') return { ...node, body: mapItems(node.body, change) }
  if (node.kind === 'chain') return { ...node, members: node.members.map(change) }
  if ('members' in node) return { ...node, members: node.members.map((member) => mapItems(member, change)) }
  return node.kind === 'constant' ? node : change(node)
}

/** Whether the stage says what absence gives. */
export const isAbsence = (stage: Stage): stage is Absence => stage.kind === 'default' || stage.kind === 'required'

/** The modifier that decides what absence gives: the last one written. */
export const absenceOf = (node: GrammarNode): Absence | undefined => node.stages.findLast(isAbsence)

/** Whether the name is written with two dashes. */
export const isLong = (name: string): boolean => name[1] === '-'

/** Whether the option is named without a value. */
export const isSwitch = (node: OptionNode): boolean => node.arity === 'flag' || node.arity === 'counter'

/** The name that stands for an option: its first long one, else its first. */
export const mainName = (node: OptionNode): string => node.names.find(isLong) ?? node.names[0] ?? ''

/** How messages name an item. */
export function labelOf(node: ItemNode): string {
  if (node.kind === 'option') return mainName(node)
  return node.kind === 'command' ? `'${node.name}'` : `<${node.name}>`
}

/** How messages and help name all that a key of an object holds. */
export const labelOfKey = (node: GrammarNode): string => enumerate(itemsOf(node).map(labelOf), 'or')

/** An item's main name, as errors hold it. */
export const nameOf = (node: ItemNode): string => (node.kind === 'option' ? mainName(node) : node.name)

/** The texts for mistakes on a line that this grammar reads. */
export const errorMessagesOf = (root: GrammarNode): ErrorMessages =>
  messagesOf(errorMessages, root.kind === 'program' ? root.settings.messages?.errors : undefined)
