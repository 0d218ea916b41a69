// What one parse writes: a `Frame` for each step, a `Hit` for each occurrence and a `Fault` for each mistake.
// These types all refer to one another, which is why they share a file.

import type { FaultDetails } from '../../errors/errors.js'
import type { GrammarNode, LeafNode, LiteralNode, OptionNode } from '../../grammar/tree.js'
import type { ValueType } from '../../values/value-type.js'
import type { CommandEntry, CompileDoors, Dialect, OrderedNames, Part, Scope } from './scope.js'
import type { Setting } from './setting.js'

/** A scanned line, as the engine's users hold it. The functions in `index.ts` answer questions about it. */
export interface Line {
  readonly argv: readonly string[]
  /** The grammar that read it. */
  readonly node: GrammarNode
}

/** What a scan is told of the sources that will fill its line, since ordered parts may then do without a token. */
export interface OtherSources {
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Either is set if there is a configuration. */
  readonly config?: unknown
  readonly layers?: unknown
}

/** The state of one parse. What few parses need is behind the last three fields. */
export interface Reading extends Line {
  readonly dialect: Dialect
  root: Frame
  /** The innermost step. */
  frame: Frame
  /** Whether `--` or `rest` has ended options and commands. */
  ended: boolean
  /** The index of the `--` that did, or -1. */
  dashesAt: number
  /** Counts tokens with those that are borrowed. */
  tokens: number
  /** Whether the slots are complete. */
  isSettled: boolean
  /** Fills a frame's empty slots from the environment and the configuration. */
  fill: ((frame: Frame) => void) | undefined
  /** The distance of the farthest source that gave anything. */
  farthest: number
  /** Whether it entered a grammar that was loaded by a promise. */
  isAwaited: boolean
  mistakes: Mistakes | undefined
  memory: Memory | undefined
  /** The state of `ordered/`, which has the last word on the scan. */
  ordered: { finish(reading: Reading, sources: OtherSources | undefined): Reading } | undefined
}

/** What the line gave to the root, to one step, or to one occurrence of an ordered part. */
export interface Frame {
  readonly reading: Reading
  readonly scope: Scope
  /** The step of the command around. */
  readonly parent: Frame | undefined
  readonly command: CommandEntry | undefined
  /** The index of the command's name, or -1 for the root and for a default that was not named. */
  readonly at: number
  /** The last occurrence for each slot. */
  readonly slots: (Hit | undefined)[]
  /** The indexes of the words for the positionals, which are dealt out when the line ends. */
  words: number[] | undefined
  wordsAfterDashes: number[] | undefined
  /** Set where those words are borrowed. */
  wordsOrigin: HitOrigin | undefined
  /** Whether neither its scope nor any around it has a prefixed option or an ordered part. */
  readonly isPlain: boolean
  /** The distinct commands chosen here. */
  chosen: CommandEntry[] | undefined
  /** Whether nothing has followed the name but options of enclosing commands. */
  bare: boolean
  /** The index of the word that ended this step by naming another, or -1. */
  endedAt: number
  /** For each `oneOf` that was read, the alternative it took. */
  taken: Part[] | undefined
  /** For an occurrence of an ordered part, the step that it lies in. The two have one `parent` and `command`. */
  readonly owner: Frame | undefined
}

/** Where text came from when the user did not type it in this place. */
export type HitOrigin = { readonly source: 'argv'; readonly lender: Frame } | Setting

/** One occurrence of an option, a word, a command or an ordered part, still as text. */
export interface Hit {
  /** The option, literal or command as it was named; else empty. */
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
  /** What a command or an ordered part was given. */
  frame: Frame | undefined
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

/** An occurrence, and the node that it was given to. */
export interface Given {
  readonly node: GrammarNode
  readonly hit: Hit
}

/** Gives a part's result from a frame's slots, or reports a fault and gives `FAILED`. */
export type ReadPart = (frame: Frame, part: Part) => unknown

/** What the kernel asks of `ordered/`. Each `read…` of tokens gives the index of the next one, or -1 to decline. */
export interface OrderedRoom extends OrderedNames {
  /** Reads a token in a step that has ordered parts, or is inside one that has. */
  readToken(reading: Reading, index: number): number
  /** Reads an abbreviated option of an ordered part. */
  readAbbreviated(reading: Reading, index: number): number
  /** Refuses a word that fits nowhere, saying what the ordered parts expected. */
  readStray(reading: Reading, index: number): number
  readonly resultOf: ReadPart
}

/** All the rooms that the kernel may open. */
export interface Doors extends CompileDoors {
  readonly readUndeclared: (reading: Reading, index: number) => number
  readonly readHelpCommand: (reading: Reading, index: number) => number
  readonly refuseMisdealt: (frame: Frame) => void
}

/** Why a value was refused. */
export interface Refusal {
  /** Absent for a `refine` without a message, and for a tuple with the wrong number of values. */
  readonly reason: string | undefined
  /** Whether the grammar fixes the words, so that they cannot repeat the value. */
  readonly fixed?: boolean
  /** Set when the type accepted the text, and a `map` or a `refine` then refused the value. */
  readonly isLate?: boolean
  /** The type that refused, which in a tuple is one of several. */
  readonly type?: ValueType<unknown>
  /** What a reader, a `map` or a test threw. */
  readonly thrown?: unknown
  /** What that `map` or test was given. */
  readonly value?: unknown
  /** How many values a tuple takes, and how many it got. */
  readonly count?: { readonly expected: number; readonly given: number }
}

/** What is wrong, as plain data. `explain/` puts it into words. */
export type Cause =
  | { readonly kind: 'help' | 'version' | 'too-many-tokens' | 'too-deep' | 'too-ambiguous' }
  | {
      readonly kind: 'unknown-option'
      /** Where a cluster's first unknown letter stands, or -1. */
      readonly letter: number
      /** The real spelling, if the token's dash is typographic. */
      readonly pasted: string | undefined
      readonly defaults: readonly CommandEntry[]
    }
  | {
      readonly kind: 'unknown-command' | 'unexpected-argument'
      readonly commands: readonly { readonly name: string; readonly entry: CommandEntry }[]
    }
  | { readonly kind: 'ambiguous'; readonly names: readonly string[] }
  | { readonly kind: 'broken'; readonly node: OptionNode; readonly hit: Hit }
  | { readonly kind: 'excess'; readonly node: GrammarNode; readonly hit: Hit; readonly max: number }
  | {
      readonly kind: 'invalid'
      readonly node: GrammarNode
      readonly hit: Hit | undefined
      readonly refusal: Refusal
      /** All that could have stood in its place. */
      readonly rivals?: readonly (LeafNode | LiteralNode)[]
    }
  // With `min`, it was given, but not that often.
  | { readonly kind: 'missing'; readonly node: GrammarNode; readonly min?: number }
  | { readonly kind: 'missing-any'; readonly ways: readonly (readonly Fault[])[] }
  | { readonly kind: 'conflict'; readonly blamed: Given; readonly other: Given; readonly isByValue?: boolean }
  | { readonly kind: 'unmet'; readonly given: Given; readonly absent: readonly GrammarNode[] }
  | { readonly kind: 'in-source'; readonly details: FaultDetails }
  | {
      /** An ordered part met something else than it expected. */
      readonly kind: 'misfit'
      /** With `occurrence`, the line ends inside a further occurrence of a repetition, which `text` began. */
      readonly found: 'end' | 'occurrence' | 'option' | 'command' | 'word' | 'literal'
      /** The token, or the option's name. */
      readonly text: string
      readonly expected: readonly (LeafNode | LiteralNode)[]
      /** Whether one of them was needed. */
      readonly isUnfinished: boolean
    }
  // These two stand for other faults, which `explain/` works out.
  | { readonly kind: 'clash'; readonly members: readonly Part[]; readonly distance: number }
  | { readonly kind: 'none-complete'; readonly members: readonly Part[]; readonly failures: readonly Fault[][] }

/** A mistake and its place. */
export interface Fault<Kind extends Cause['kind'] = Cause['kind']> {
  /** The token's index, or a rank after all tokens. */
  readonly rank: number
  readonly frame: Frame
  readonly cause: Cause & { readonly kind: Kind }
}

/** All that keeps a line from giving a result. */
export interface Mistakes {
  /** In the order in which they were found. */
  faults: Fault[]
  /** A request for help or the version, which wins over every fault. */
  request: Fault<'help' | 'version'> | undefined
  /** The index of the last unknown option, whose next word may be its value. */
  unknownAt: number
  /** The index of an unknown command or of an ordered part's failure, after which nothing can be judged; else -1. */
  lostAt: number
  /** Whether the line nests past the limit. */
  isTooDeep: boolean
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

/** What is kept because a text may be read more than once. */
export interface Memory {
  /** What types made of the tokens that had to be judged during the scan, by index. */
  readonly verdicts: (Call | undefined)[]
  /** Whether the scan went on without a verdict that is still to come. */
  isProvisional: boolean
  /** Whether calls of the user's functions are kept just now. */
  remembers: boolean
  /** Those calls, by frame and by what they were about. */
  calls: Map<Frame, Map<unknown, Call>> | undefined
  /** Set when promises can be awaited. */
  waiting: Waiting | undefined
}

/** The inside of a line. */
export const readingOf = (line: Line): Reading => line as Reading

// `Scope` cannot name the types of the next two, which speak of a `Reading`.

/** The doors that the scope was compiled with. */
export const doorsOf = ({ doors }: Scope): Doors => doors as Doors

/** The room that reads the scope's ordered parts, if it has any. */
export const roomOf = ({ ordered }: Scope): OrderedRoom | undefined => ordered as OrderedRoom | undefined
