// What a grammar compiles to (a `Scope` for each command) and what one parse writes (a `Frame` for each step).
// These types all refer to one another, which is why they share a file.

import type { FaultDetails } from '../errors/errors.js'
import type { ErrorMessages } from '../errors/messages/errors.js'
import type { ValueMessages } from '../errors/messages/values.js'
import type { RawParser, Reply } from '../grammar/parsimmon.js'
import type {
  Arity,
  CommandNode,
  GrammarNode,
  LazySource,
  LeafNode,
  LiteralNode,
  OptionNode,
  ProgramNode,
  Stage,
} from '../grammar/tree.js'
import type { ValueType } from '../values/value-type.js'
import type { Setting } from './setting.js'
import type { Telling } from './telling.js'

/** A Parsimmon parser whose positions are indexes into the argv of a `Reading`. */
export type TokenParser = RawParser<Reading>

/** Gives a node's result from a frame's slots, or reports a fault and gives `FAILED`. */
export type Reader = (frame: Frame) => unknown

/** The innermost alternative around a node, if there is one. */
export type Branch = Alternative | undefined

/** One alternative of a `oneOf`. */
export interface Alternative {
  /** The slot at which its `oneOf` starts, and the one at which it does. */
  readonly choiceStart: number
  readonly start: number
  readonly around: Branch
}

/** A compiled node. It owns the slots from `start` up to `end`. */
export interface Part {
  readonly node: GrammarNode
  readonly start: number
  readonly end: number
  readonly read: Reader
  /** Set when it holds positionals. */
  readonly words: WordTaker | undefined
  /** Set when it holds positionals for the words after `--`. */
  readonly wordsAfterDashes: WordTaker | undefined
  readonly members: readonly Part[]
  /** Set on an option or a positional, unless a `map` or `refine` acts on its whole result. */
  readonly leaf: Leaf | undefined
}

/** What reading an option or a positional needs. Nodes come in many shapes; these all have one, which keeps it fast. */
export interface Leaf {
  readonly node: LeafNode
  readonly type: ValueType<unknown>
  readonly types: readonly ValueType<unknown>[] | undefined
  readonly arity: Arity
  readonly bare: unknown
  readonly once: boolean
  /** Whether an occurrence's value is simply its text. */
  readonly isText: boolean
  readonly repeat: LeafNode['repeat']
  readonly eachWord: readonly Stage[] | undefined
  readonly eachOccurrence: readonly Stage[] | undefined
}

/** How a part takes its share of a command's words. */
export interface WordTaker {
  /** The most words it could ever take. */
  readonly room: number
  /** The same, leaving `rest` out. */
  readonly roomBeforeRest: number
  /** What `least` gives where no option or variable can change that. `most` is then the room. */
  readonly needs: number | undefined
  /** The fewest words it needs, given the options in this frame. */
  least(frame: Frame): number
  /** The most words it can take without a conflict with those options. */
  most(frame: Frame): number
  /** Takes `count` of the words, which are indexes of tokens, from position `from` on. */
  take(frame: Frame, words: readonly number[], from: number, count: number): void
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
  /** Set on a name inside ordered parts: every option that has it. The slots are then those of parts that have it. */
  readonly inOrder: OptionNode[] | undefined
  /** Reads the token that is exactly this name. */
  readonly parser: TokenParser
  /** Reads an occurrence, given any text attached to its name, and gives the index of the next token. */
  readonly take: (reading: Reading, entry: OptionEntry, index: number, attached: string | undefined) => number
}

/** A command, under each of its names. The built-in `help` has no slot. */
export interface CommandEntry {
  readonly node: CommandNode
  /** The scope that declares it. */
  readonly home: Scope
  readonly slots: number[]
  readonly chained: boolean
  readonly parser: TokenParser
  /** Compiled when the command is first entered. */
  scope: Scope | undefined
}

/** Options by name, dashes included. */
export type OptionTable = Map<string, OptionEntry>

/** The tables for one command's own tokens. They are filled while it compiles and only read afterwards. */
export interface Scope {
  /** For each slot, the node that owns it and the alternatives around that. */
  readonly slots: { readonly node: GrammarNode; readonly branch: Branch }[]
  /** A node has several slots where alternatives share it. */
  readonly slotsByNode: Map<GrammarNode, number[]>
  /** The options and positionals that have `.env()`. */
  readonly withVariables: { readonly node: LeafNode; readonly slot: number }[]
  readonly options: OptionTable
  /** The options that subcommands see. */
  inherited: OptionTable
  readonly prefixes: OptionEntry[]
  readonly ordered: OrderedPart[]
  /** Each node inside them is compiled once, which is what makes recursion finite. */
  parsers: Map<GrammarNode, { readonly parser: OrderedParser; isShared: boolean }> | undefined
  /** The literals of those parts, and whether subcommands recognise each. */
  readonly literals: Map<string, boolean>
  /** Whether its tokens are told apart by whole names alone, as it has no prefix, no literal and no ordered part that a word begins. */
  isPlain: boolean
  readonly commands: Map<string, CommandEntry>
  readonly defaults: CommandEntry[]
  /** For each slot of commands, what to do with its steps before results are read. */
  readonly settlers: ((frame: Frame) => void)[]
  /** For each object with `conflicts`, what drops the values that a nearer source overrules. */
  readonly overrulers: ((frame: Frame) => void)[]
  /** As a root, the names of its visible options, once a mistake has needed them. */
  visibleNames: readonly string[] | undefined
  /** What it can borrow, by lender, worked out when it first does. */
  terms: Map<Scope, Terms> | undefined
  readonly leftovers: number[]
  /** How many words the positionals can take, `rest` aside. */
  room: number
  /** Whether it has positionals for just the words after `--`. */
  splitsAtDashes: boolean
  roomAfterDashes: number
  /** A `verbatim` rest begins as soon as the positionals are full, and a `plain` one at the next word. */
  rest: 'plain' | 'verbatim' | undefined
  /** The `lazy` parts around the node that is being compiled. */
  readonly unfolding: LazySource[]
  /** Whether a part of it was loaded by a promise. */
  isAwaited: boolean
  /** What a program tries on a token that nothing declares. */
  fallback: TokenParser | undefined
  part: Part
}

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

/** Where text came from when the user did not type it in this place. */
export type HitOrigin = { readonly source: 'argv'; readonly lender: Frame } | Setting

/** One occurrence of an option, a word or a command, still as text. */
export interface Hit {
  /** The option or command as it was named; empty for a word. */
  readonly name: string
  /** The index of the token that names it, or -1 when it is not from the line. */
  readonly at: number
  /** The index of the token that holds the text. */
  readonly index: number
  readonly text: string | undefined
  /** The occurrence before this one. */
  previous: Hit | undefined
  /** What an occurrence without text means. `empty` is an empty array in the configuration. */
  mark: 'negated' | 'broken' | 'empty' | undefined
  /** The words of a variadic option or a tuple. */
  words: Hit[] | undefined
  /** On the last word of a repeated positional, all of its words. They get no occurrences of their own unless asked. */
  run: Run | undefined
  step: Frame | undefined
  /** What an ordered part read. */
  match: Match | undefined
  origin: HitOrigin | undefined
}

/** The tokens that are a repeated positional's words. */
export interface Run {
  readonly argv: readonly string[]
  /** `count` of these, from position `from` on. */
  readonly indexes: readonly number[]
  readonly from: number
  readonly count: number
}

/** What the line gave to the root, or to one occurrence of a command. */
export interface Frame {
  readonly reading: Reading
  readonly scope: Scope
  readonly parent: Frame | undefined
  readonly command: CommandEntry | undefined
  /** How many commands lead to it. */
  readonly depth: number
  /** The index of the command's name, or -1 for the root and for a default that was not named. */
  readonly at: number
  /** The last occurrence for each slot. */
  readonly slots: (Hit | undefined)[]
  /** The indexes of the words for the positionals, which are dealt out when the line ends. */
  words: number[] | undefined
  wordsAfterDashes: number[] | undefined
  /** Set where those words are borrowed. */
  wordsOrigin: HitOrigin | undefined
  /** Whether its scope and all those around it are plain. */
  readonly isPlain: boolean
  /** The distinct commands chosen here. */
  chosen: CommandEntry[] | undefined
  /** Whether nothing has followed the name but options of enclosing commands. */
  bare: boolean
  /** The index of the word that ended this step by naming another, or -1. */
  endedAt: number
  /** For each `oneOf` that was read, the alternative it took. */
  taken: Part[] | undefined
  /** The steps of default commands that no token entered, each with the faults of its other sources. */
  implied: Map<CommandEntry, { readonly step: Frame; readonly faults: readonly Fault[] }> | undefined
  /** What ordered parts that were not given matched instead. */
  empties: Map<OrderedPart, Match> | undefined
  /** What the user's functions gave, by the place of their input. */
  calls: Map<unknown, Call> | undefined
}

/** One call of a user's function, kept so that it is not made again. */
export interface Call {
  /** The value type or the stage. */
  readonly site: object
  readonly text: string | undefined
  readonly previous: Call | undefined
  outcome: unknown
  hasThrown: boolean
  /** Set until a promise has settled. */
  settling: Promise<void> | undefined
}

/** An item with a prompt, to which no source gave a value. */
export interface Gap {
  readonly frame: Frame
  readonly slot: number
  readonly node: LeafNode
}

/** What a reading needs before it can be read to the end. */
export interface Waiting {
  readonly promises: Promise<void>[]
  readonly gaps: Gap[]
  /** Whether the gap should be asked about, rather than count as absent. */
  readonly asks: (gap: Gap) => boolean
}

/** A fault whose words are written only if it is shown. */
export interface Fault {
  /** The token's index, or a rank after all tokens. */
  readonly rank: number
  readonly frame: Frame
  readonly explain: (telling: Telling) => FaultDetails
  /** Names what is absent, when that is the fault. */
  readonly missing?: (messages: ErrorMessages) => string
  /** What refused a value, and the occurrence that is to blame, when that is the fault. */
  readonly refused?: { readonly node: GrammarNode; readonly hit: Hit | undefined; readonly isLate: boolean }
}

/** A scanned line, as the engine's users hold it. The functions in `index.ts` answer questions about it. */
export interface Line {
  readonly argv: readonly string[]
  /** The grammar that read it. */
  readonly node: GrammarNode
}

/** The inside of a line. */
export const readingOf = (line: Line): Reading => line as Reading

/** The whole state of one parse. */
export interface Reading extends Line {
  readonly program: ProgramNode | undefined
  /** The texts that value types refuse with. */
  readonly valueMessages: ValueMessages
  /** Whether `-abc` and `-xvalue` are read. */
  readonly hasClusters: boolean
  /** What types made of the tokens that had to be judged during the scan, by index. */
  verdicts: (Call | undefined)[] | undefined
  /** What is known about the line for the ordered parts of the current step. */
  pass: Pass | undefined
  /** Set in a scan that notes what ordered parts expected. Only an error or a completion needs that. */
  readonly tracking: Tracking | undefined
  /** Whether an ordered part failed in a way that such a scan has to explain. */
  needsTracking: boolean
  /** Whether the scan went on without a verdict that is still to come. */
  isProvisional: boolean
  /** Whether the slots are complete. */
  isSettled: boolean
  root: Frame
  /** The innermost step. */
  frame: Frame
  /** Whether `--` or `rest` has ended options and commands. */
  ended: boolean
  /** The index of the `--` that did, or -1. */
  dashesAt: number
  /** The earliest faults, in order. */
  faults: Fault[]
  /** The index of the last unknown option, whose next word may be its value. */
  unknownAt: number
  /** The index of an unknown command or of an ordered part's failure, after which nothing can be judged; else -1. */
  lostAt: number
  /** The index at which that ordered part began, or -1. */
  unreadFrom: number
  request: { readonly kind: 'help' | 'version'; readonly frame: Frame; readonly index: number } | undefined
  /** Whether calls of the user's functions are kept, because a part may be read again. */
  remembers: boolean
  /** Set when promises can be awaited. */
  waiting: Waiting | undefined
  /** Whether it entered a grammar that was loaded by a promise. */
  isAwaited: boolean
  /** Whether it entered a command that does without an inherited option. */
  hasDropped: boolean
  /** Whether it nests past the limit. */
  isTooDeep: boolean
  /** The distance of the farthest source that gave anything. */
  farthest: number
  /** Counts tokens with those that are borrowed. */
  tokens: number
  /** Fills a frame's empty slots from the environment and the configuration. */
  fill: ((frame: Frame) => void) | undefined
}

/** A Parsimmon parser over the positions of a line, as `scan/positions.ts` counts them. It changes no frame. */
export type OrderedParser = RawParser<Reading, Match>

/** What a node matched inside an ordered part, still as text. */
export interface Match {
  readonly node: GrammarNode
  readonly read: (frame: Frame, match: Match) => unknown
  readonly members: readonly Match[]
  /** How many of the members to leave out, which lets the end of a long run be matched again for nothing. */
  readonly skipped: number
  /** Set where it took a piece itself. */
  readonly hit: Hit | undefined
  readonly piece: Piece | undefined
}

/** What can stand first in a node. */
export interface Start {
  readonly items: readonly (LeafNode | LiteralNode)[]
  /** The names of those options, and the spellings of those literals. */
  readonly names: ReadonlySet<string>
  readonly takesWord: boolean
  readonly mayBeEmpty: boolean
}

/** An ordered part, as the tables of its scope enter it. */
export interface OrderedPart {
  readonly slot: number
  readonly parser: OrderedParser
  readonly start: Start
  readonly isRepeated: boolean
  /** How many words the plain positionals before it take first. */
  readonly wordsBefore: number
}

/** A token, or one letter of a cluster, and what it is. `other` is a token that nothing declares. */
export interface Piece {
  readonly kind: 'option' | 'literal' | 'word' | 'command' | 'dashes' | 'other' | 'end'
  readonly start: number
  readonly index: number
  readonly token: string
  readonly entry: OptionEntry | undefined
  /** Where in the token an option's name ends. */
  readonly tail: number
  /** Where the plain options before it start, which an ordered part steps over. */
  from: number
  memo: Memo | undefined
}

/** What a parser answered at a piece. */
export interface Memo {
  readonly parser: OrderedParser
  readonly reply: Reply<Match>
  readonly previous: Memo | undefined
}

/** How a parser ended after reading far. */
export interface LongRun {
  readonly from: number
  readonly reply: Reply<Match>
  /** For an object, which members had been given at each position. */
  readonly states?: ReadonlyMap<number, string>
}

/** The state of ordered parsing. It holds while the line stays in one step. */
export interface Pass {
  readonly frame: Frame
  /** The first position that was looked at. */
  base: number
  /** By the position from which each was looked for, less `base`. */
  readonly pieces: (Piece | undefined)[]
  /** For a repetition, an object or a `rest`, its last long run. */
  runs: Map<object, LongRun> | undefined
  /** Whether a match may span plain options, a `--` or an option that lacks its value. */
  needsReplay: boolean
  depth: number
  clock: number
}

/** Something that an ordered part would have taken. With `refused`, it was there, but its type refused the text. */
export interface Expectation {
  readonly item: LeafNode | LiteralNode
  readonly refused?: Hit
  /** Set on a `rest` that is taking every token. */
  readonly isOpen?: boolean
}

/** The furthest position at which ordered parts failed, and all that they expected there. */
export interface Failure {
  readonly position: number
  readonly frame: Frame
  readonly expected: readonly Expectation[]
}

/** What a scan notes about the failures of ordered parts. */
export interface Tracking {
  /** Parsimmon's expectations are strings: indexes into this. */
  readonly expectations: Expectation[]
  readonly ids: Map<GrammarNode, string>
  furthest: Failure | undefined
  /** By part, the furthest failure of an attempt that began with a word and gave it back. */
  readonly failures: Map<OrderedPart, Failure>
  /** Whether the line ends inside an ordered part. */
  isUnfinished: boolean
  /** For completion: the index of a token that is still being typed, and the options that would take it. */
  readonly probeAt: number
  readonly landings: { readonly node: OptionNode; readonly hit: Hit }[]
}
