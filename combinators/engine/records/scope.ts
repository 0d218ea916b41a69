// What a grammar compiles to: plain data, with a `Scope` for the root and one for each command.

import type { Occurrence } from '../../grammar/occurrence.js'
import type {
  Absence,
  Arity,
  CommandNode,
  GrammarNode,
  LeafNode,
  OptionNode,
  ProgramNode,
  Stage,
} from '../../grammar/tree.js'
import type { OwnTexts, ValueType } from '../../values/value-type.js'

/** One alternative of a `oneOf`. */
export interface Branch {
  /** The slot at which its `oneOf` starts, and the one at which it does. */
  readonly choiceStart: number
  readonly start: number
  /** The alternative that holds that `oneOf`, if one does. */
  readonly around: Branch | undefined
}

/** A compiled node. It owns the slots from `start` up to `end`. */
export interface Part {
  /** How it is read. A `wrapper` gives its first member's result, and the commands of a `choice` share one slot. */
  readonly kind: 'leaf' | 'object' | 'alternatives' | 'choice' | 'chain' | 'constant' | 'wrapper' | 'ordered'
  readonly node: GrammarNode
  readonly start: number
  readonly end: number
  readonly members: readonly Part[]
  /** Set when it holds positionals. */
  readonly words: WordTaker | undefined
  /** Set when it holds positionals for the words after `--`. */
  readonly wordsAfterDashes: WordTaker | undefined
  /** Set on an option or a positional. */
  readonly leaf: Leaf | undefined
  /** Set on an object that is not made by `merge`. */
  readonly fields: Fields | undefined
  /** What its absence gives, if a modifier says. */
  readonly absence: Absence | undefined
  /** Whether a `map` or a `refine` acts on its result. */
  readonly isTransformed: boolean
}

/** What reading an option or a positional needs. Nodes come in many shapes; these all have one, which keeps it fast. */
export interface Leaf extends Occurrence {
  readonly node: LeafNode
  readonly type: ValueType<unknown>
  readonly types: readonly ValueType<unknown>[] | undefined
  readonly arity: Arity
  readonly bare: unknown
  /** Whether an occurrence's value is simply its text. */
  readonly isText: boolean
  readonly prompts: boolean
  readonly eachWord: readonly Stage[] | undefined
  readonly eachOccurrence: readonly Stage[] | undefined
}

/** What lets an object skip the members that the line leaves out. */
export interface Fields {
  readonly keys: readonly string[]
  /** The result of an empty line, as far as that is fixed. */
  readonly template: Readonly<Record<string, unknown>>
  /** For each member, the slot whose emptiness leaves the template's value in place, or -1. */
  readonly settledBy: readonly number[]
  readonly isConstrained: boolean
}

/** How a part takes its share of a command's words. */
export interface WordTaker {
  /** One positional, the members of an object, the alternatives of a `oneOf`, or a group that may be left out. */
  readonly kind: 'positional' | 'inTurn' | 'either' | 'optional'
  /** The most words it could ever take. */
  readonly room: number
  /** The same, leaving `rest` out. */
  readonly roomBeforeRest: number
  /** The fewest words it needs, where no option or variable can change that. */
  readonly needs: number | undefined
  /** For a positional, the fewest that it needs while no variable fills it. */
  readonly min: number
  /** The slots of its part. */
  readonly start: number
  readonly end: number
  readonly takers: readonly WordTaker[]
  /** All the alternatives, those without positionals too. */
  readonly members: readonly Part[]
}

/** One name of an option. Alternatives that share the name each have a slot. */
export interface OptionEntry {
  readonly name: string
  readonly node: OptionNode
  readonly negated: boolean
  readonly isSwitch: boolean
  readonly arity: Arity
  readonly isPrefix: boolean
  readonly isVerbatim: boolean
  /** The scope that declares it. */
  readonly home: Scope
  readonly slots: number[]
  /** Set on a name inside ordered parts: every option there that has it. */
  readonly orderedOptions: OptionNode[] | undefined
  /** Set on a built-in that asks for something. It has no slot. */
  readonly request: 'help' | 'version' | undefined
}

/** A command, under each of its names. The built-in `help` has no slot. */
export interface CommandEntry {
  readonly node: CommandNode
  readonly name: string
  /** The scope that declares it. */
  readonly home: Scope
  readonly slots: number[]
  readonly chained: boolean
  /** Whether a bare step of it takes the arguments of a later step. */
  readonly borrows: boolean
  /** Whether it has a `map`, a `refine` or `.without()`. */
  readonly isModified: boolean
  /** Compiled when the command is first entered. */
  scope: Scope | undefined
}

/** Options by name, dashes included. */
export type OptionTable = Map<string, OptionEntry>

/** What one command can borrow from another. It depends on the two grammars alone. */
export interface Terms {
  readonly options: readonly {
    readonly from: number
    readonly to: OptionEntry
    readonly negation: OptionEntry | undefined
  }[]
  /** The lender's slots. */
  readonly positionals: readonly number[]
}

/** The settings of a program that bear on every token. */
export interface Dialect {
  readonly program: ProgramNode | undefined
  /** The texts that value types refuse with. */
  readonly valueMessages: OwnTexts | undefined
  /** Whether `-abc` and `-xvalue` are read. */
  readonly hasClusters: boolean
  readonly abbreviates: boolean
}

/** What the kernel knows of a scope's ordered parts. */
export interface OrderedNames {
  /** Their literals, and whether subcommands recognise each. */
  readonly literals: ReadonlyMap<string, boolean>
  /** Whether the part in this slot can begin with a word. */
  beginsWithWord(slot: number): boolean
}

/** The rooms that compiling may open. They import the kernel, so it is handed their doors rather than importing them. */
export interface CompileDoors {
  readonly declareOrdered: (node: GrammarNode, scope: Scope, branch: Branch | undefined) => Part
}

/** The tables for one command's own tokens. They are filled while it compiles and only read afterwards. */
export interface Scope {
  /** For each slot, the node that owns it and the innermost alternative around that. */
  readonly slots: { readonly node: GrammarNode; readonly branch: Branch | undefined }[]
  readonly options: OptionTable
  /** The options that subcommands see. */
  inherited: OptionTable
  readonly prefixes: OptionEntry[]
  readonly commands: Map<string, CommandEntry>
  readonly defaults: CommandEntry[]
  /** The slots that hold commands. */
  readonly commandSlots: number[]
  /** The options and positionals that have `.env()`. */
  readonly withVariables: { readonly node: LeafNode; readonly slot: number }[]
  /** The objects that have constraints, inner ones first. */
  readonly constrained: Part[]
  readonly leftovers: number[]
  /** How many words the positionals can take, `rest` aside. */
  room: number
  /** Whether it has positionals for just the words after `--`. */
  splitsAtDashes: boolean
  /** Whether a plain positional takes tokens that look like options. */
  hasVerbatim: boolean
  /** A `verbatim` rest begins as soon as the positionals are full, and a `plain` one at the next word. */
  rest: 'plain' | 'verbatim' | undefined
  /** Whether a part of it was loaded by a promise. */
  isAwaited: boolean
  /** What it can borrow, by lender, worked out when it first does. */
  terms: Map<Scope, Terms> | undefined
  ordered: OrderedNames | undefined
  /** Handed on to the scopes of its commands, which compile later. */
  readonly doors: CompileDoors
  /** It counts for the root's scope only. */
  readonly dialect: Dialect
  part: Part
}
