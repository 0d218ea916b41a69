// The state of ordered parts: what they compile to, and what reading them writes.
import type { RawParser, Reply } from '../../grammar/parsimmon.js'
import type { Start, Terminal } from '../../grammar/starts.js'
import type { GrammarNode, LazyNode, LazySource, OptionNode } from '../../grammar/tree.js'
import type { Frame, Hit, OrderedRoom, Reading } from '../records/reading.js'
import type { OptionEntry, Scope } from '../records/scope.js'

/** A Parsimmon parser over the positions of a line, as `positions.ts` counts them. It changes no frame. */
export type OrderedParser = RawParser<Pass, Match>

/** What a node matched, in the shape of the node. */
export interface Match {
  /** What its members or occurrences matched. */
  readonly members: readonly Match[]
  /** For a `oneOf`, which alternative its one member is. For a run, how many of the members to leave out. */
  readonly offset: number
  /** Set where a terminal took a piece. */
  readonly node: Terminal | undefined
  readonly hit: Hit | undefined
  readonly piece: Piece | undefined
}

/** An ordered part, as its scope enters it. */
export interface OrderedPart {
  readonly slot: number
  readonly node: GrammarNode
  readonly parser: OrderedParser
  readonly start: Start
  /** How many words the plain positionals before it take first. */
  readonly wordsBefore: number
}

/** The ordered parts of one scope. */
export interface Tables extends OrderedRoom {
  readonly parts: OrderedPart[]
  readonly literals: Map<string, boolean>
  /** Each node inside them is compiled once, which is what makes recursion finite. */
  readonly parsers: Map<GrammarNode, { readonly parser: OrderedParser; isShared: boolean }>
}

/** One ordered part, while it compiles. */
export interface Order {
  readonly scope: Scope
  readonly tables: Tables
  readonly slot: number
  /** The `lazy` parts that have been met but not compiled, each with those around it. */
  readonly deferred: { readonly node: LazyNode; readonly around: readonly LazySource[] }[]
  around: readonly LazySource[]
  /** A node's parser before its `.optional()` or `.required()`. */
  ownParserOf(node: GrammarNode): OrderedParser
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

/** The input of ordered parsers. It holds while the line stays in one step. */
export interface Pass {
  readonly reading: Reading
  readonly frame: Frame
  readonly tracking: Tracking | undefined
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
  readonly item: Terminal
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

/** The tables of a scope that has ordered parts. */
export const tablesOf = ({ ordered }: Scope): Tables | undefined => ordered as Tables | undefined
