// The state of ordered parts: what they compile to, and what reading them writes.
import type { RawParser, Reply } from '../../grammar/parsimmon.js'
import type { Start, Terminal } from '../../grammar/starts.js'
import type { GrammarNode, LazyNode, LazySource } from '../../grammar/tree.js'
import type { Frame, Hit, OrderedRoom, OtherSources, Reading } from '../records/reading.js'
import type { OptionEntry, Scope } from '../records/scope.js'

/** A Parsimmon parser over the positions of a line, as `positions.ts` counts them. It changes no frame. */
export type OrderedParser = RawParser<Pass, Match>

/** What a node matched, in the shape of the node. */
export interface Match {
  /** What its members or occurrences matched. */
  readonly members: readonly Match[]
  /** For a `oneOf`, which alternative its one member is. For a run, how many of the members to leave out. */
  readonly offset: number
  /** Set on a `Taken`. */
  readonly hit: Hit | undefined
}

/** The match of an item that took a piece. */
export interface Taken extends Match {
  readonly hit: Hit
  readonly node: Terminal
  readonly piece: Piece
  /** The position after all that it took. */
  readonly end: number
  /** Set where it would have taken the piece, but its type refuses the text. */
  readonly isRefused: boolean
}

/** An ordered part, as its scope enters it. */
export interface OrderedPart {
  readonly slot: number
  readonly node: GrammarNode
  readonly parser: OrderedParser
  readonly start: Start
  /** How many words the plain positionals before it take first. */
  readonly wordsBefore: number
  /** The most words that an earlier alternative takes which needs nothing but plain positionals. */
  readonly wordsOfRival: number
}

/** The ordered parts of one scope. */
export interface Tables extends OrderedRoom {
  readonly parts: OrderedPart[]
  readonly literals: Map<string, boolean>
  /** Whether a repetition inside them has a `max`, or a `min` above one. */
  isBounded: boolean
  /** Whether they and the plain members could share the line's tokens in more than one way. */
  isContested: boolean
  /** Whether an option inside them has a name that may stand in a cluster. */
  hasLetters: boolean
  /** Whether they hold a `rest` or a verbatim positional. */
  hasRawItems: boolean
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
  /** Set on a literal that can no longer come, and so is a word. */
  readonly isFree: boolean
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

/** What ordered parts would have taken at a piece. */
export interface Expected {
  readonly piece: Piece
  readonly items: readonly Terminal[]
  /** The options of other parts, which may stand between the members of one. */
  readonly between: readonly Terminal[]
  /** What the items that were tried made of the piece. */
  readonly asked: readonly Taken[]
  /** Whether every reading is inside a part that needs more. */
  readonly isUnfinished: boolean
  /** The first piece of that part, if it is an occurrence that follows another. */
  readonly further: Piece | undefined
}

/** In place of a position in `Pass.claims`: the token goes to the plain positionals. */
export const PLAIN_WORD = -2

/** The input of ordered parsers. It holds while the line stays in one step. */
export interface Pass {
  readonly reading: Reading
  readonly line: OrderedLine
  readonly frame: Frame
  /** The scope of the part that is being read. */
  scope: Scope
  /** The first position that was looked at. */
  base: number
  /** By the position from which each was looked for, less `base`. */
  readonly pieces: (Piece | undefined)[]
  /** For a repetition, an object or a `rest`, its last long run. */
  runs: Map<object, LongRun> | undefined
  /** Whether a match may span plain options, a `--` or an option that lacks its value. */
  needsReplay: boolean
  /** How many `lazy` parts are open. */
  depth: number
  clock: number
  /** Where the part that is being read began. */
  begunAt: number
  lastTried: OrderedPart | undefined
  /** Whether an option was read that may rather stand between the members of another part. */
  mayInterleave: boolean
  /** Whether the greedy reading met a token that it cannot take. */
  isRefused: boolean
  isRetried: boolean
  /** Where a retry's reading stands, up to `end`: for the start of each piece that it took, the position after that. */
  claims: { readonly end: number; readonly pieces: Map<number, number> } | undefined
  /** The furthest that any reading of the retry came. */
  furthest: Expected | undefined
  /** By slot, where a part that had begun came to nothing. */
  abandoned: Map<number, Expected> | undefined
  /** Set if the retry was cut short. */
  limit: 'too-deep' | 'too-ambiguous' | undefined
}

/** What the greedy reading made of a step in which it met no token that it could not take. */
export type Verdict = 'whole' | 'incomplete' | 'interleaved'

/** What completion wants to know of a scan. */
export interface Probe {
  /** The index of a token that is still being typed, or -1. */
  readonly at: number
  /** The options that took it as their value. */
  readonly landings: Taken[]
  /** A `rest` that takes the last token, and so would take the next. */
  openRest?: Terminal
}

/** The room's state for one scan of a line. */
export interface OrderedLine {
  passes: Pass[]
  /** In a second scan, what the first made of each step. */
  readonly verdicts: ReadonlyMap<unknown, Verdict | undefined> | undefined
  readonly sources: OtherSources | undefined
  readonly probe: Probe | undefined
  /** How many ways its retries have made. */
  steps: number
  finish(reading: Reading, sources: OtherSources | undefined): Reading
}

/** The tables of a scope that has ordered parts. */
export const tablesOf = ({ ordered }: Scope): Tables | undefined => ordered as Tables | undefined
