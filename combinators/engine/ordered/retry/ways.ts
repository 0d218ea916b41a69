// A retry follows every reading of a part at once, piece by piece. What is left of one reading is a `Way`. Ways are
// kept in a list, the one that the rules prefer first, so the first that reaches the end is the line's reading.

import { oncePerNode } from '../../../grammar/once-per-node.js'
import type { Terminal } from '../../../grammar/starts.js'
import { type GrammarNode, itemsInOrder, namesOf } from '../../../grammar/tree.js'
import type { Frame } from '../../records/reading.js'
import type { Part, Scope } from '../../records/scope.js'
import type { Pass, Piece, Taken } from '../records.js'

// Flaws rank readings: one that has none wins over all that have any, and otherwise the lower number does.

/** It lacks something that a variable, a file or a prompt may yet give. */
export const UNFILLED = 1
/** It passes over an unknown option, or one part stands inside another and either could have taken some token. */
export const DOUBTFUL = 2
/** It reads a word as short for a literal. */
export const ABBREVIATED = 4
/** It is sure to be refused, and is kept only because its error is the clearest. */
export const WRONG = 8

/** What a reading has taken. Lists nest, so that two are joined without copying. */
export type Trail = readonly (Trail | Entry)[]

/** A piece that a slot took, or one occurrence of an ordered part. */
export interface Entry {
  readonly slot: number
  readonly node: GrammarNode
  /** The step that has the slot, at the outermost level. */
  readonly frame: Frame | undefined
  /** The piece, or the first of the occurrence. */
  readonly piece: Piece
  readonly taken?: Taken | undefined
  readonly inner?: Trail
}

/** A reading in which the part ends here. */
export interface Done {
  readonly trail: Trail
  readonly flaws: number
}

/** A reading in which the part goes on. */
export interface Going {
  /** The same for two that would read the rest of the line alike. */
  readonly key: number
  /** How many parts are open inside it. */
  readonly depth: number
  /** Whether it takes the next token whatever that is, so that nothing can stand between. */
  readonly isRaw: boolean
  feed(move: Move, mode: number): Way[]
  /** Adds what it could still take, and gives the ways of the parts that are open inside it. */
  look(outlook: Outlook): readonly Going[]
}

/** What is left of one reading. */
export type Way = Done | Going

/** One way to step over a piece. An option may be read with or without a value, so a piece can have several. */
export interface Move {
  readonly piece: Piece
  /** The position after it. */
  readonly end: number
  /** Whether it reads the piece as the kernel would. A plain option or `--` is then passed, and no part takes it. */
  readonly isPlain: boolean
  /** What the item makes of the piece, if that ends where the move does. */
  takenBy(node: Terminal): Taken | undefined
  /** What each way became, by mode. Readings that share a part thus go on sharing it, which keeps recursion cheap. */
  readonly fed: Map<Going, Way[]>[]
}

/** A mode: an option that was taken may count again, as it cannot begin another occurrence. */
export const MAY_REPEAT = 1
/** A mode: the outermost part has begun. */
export const HAS_BEGUN = 2

/** What some ways could still take. */
export interface Outlook {
  /** The nodes that could take the next piece. */
  readonly now: Set<GrammarNode>
  /** Those that could take it only by standing between the members of another. */
  readonly between: Set<GrammarNode>
  /** Those that could take a later one. */
  readonly later: Set<GrammarNode>
  /** Where the innermost open occurrence began that is not the first of its repetition. */
  further?: Piece
}

/** The state of one retry. */
export interface Search {
  readonly pass: Pass
  readonly keys: Map<string, number>
  /** The ways of a part before its first piece. */
  waysOf(scope: Scope, part: Part): readonly Way[]
}

/** Whether the part goes on. */
export const isGoing = (way: Way): way is Going => 'key' in way

/** The names of the options and the spellings of the literals within a node. */
export const namesWithin = /* @__PURE__ */ oncePerNode((node) => new Set(itemsInOrder([node]).flatMap(namesOf)))

/** The bound on the ways that the retries of one line may make: this many, and `WAYS_PER_TOKEN` for each token. */
const MOST_WAYS = 500_000
const WAYS_PER_TOKEN = 100

/** Thrown to end a retry that has passed its bound. */
export class TooManyWays extends Error {}

/** Counts ways against the line's bound. */
export function spend({ line, reading }: Pass, ways: number): void {
  line.steps += ways
  if (line.steps > MOST_WAYS + WAYS_PER_TOKEN * reading.argv.length) throw new TooManyWays()
}

/** A number for the description of a way. */
export function keyFor(search: Search, description: string): number {
  const key = search.keys.get(description) ?? search.keys.size
  search.keys.set(description, key)
  spend(search.pass, 1)
  return key
}

/** What a way becomes by a move. */
export function feed(way: Going, move: Move, mode: number): Way[] {
  const known = move.fed[mode] ?? new Map<Going, Way[]>()
  move.fed[mode] = known
  const ways = known.get(way) ?? way.feed(move, mode)
  known.set(way, ways)
  return ways
}

/** Several ways as one, so that the part around them is not copied for each. */
const bundle = (search: Search, ways: readonly Going[]): Going => ({
  key: keyFor(search, `|${ways.map(({ key }) => key)}`),
  depth: ways.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
  isRaw: ways.every(({ isRaw }) => isRaw),
  feed: (move, mode) =>
    tidy(
      search,
      ways.flatMap((way) => feed(way, move, mode)),
    ),
  look: () => ways,
})

/** The ways without those that an earlier one makes pointless, and with neighbours that go on bundled. */
export function tidy(search: Search, ways: Way[]): Way[] {
  if (ways.length < 2) return ways
  const seen = new Set<number>()
  const runs: (Done | Going[])[] = []
  for (const way of ways) {
    const [key, last] = [isGoing(way) ? way.key : ~way.flaws, runs.at(-1)]
    if (seen.has(key)) continue
    seen.add(key)
    if (isGoing(way) && Array.isArray(last)) last.push(way)
    else runs.push(isGoing(way) ? [way] : way)
  }
  return runs.map((run) => (Array.isArray(run) ? (run.length === 1 && run[0]) || bundle(search, run) : run))
}

/** What the ways could still take. */
export function outlookOf(ways: readonly Going[]): Outlook {
  const outlook: Outlook = { now: new Set(), between: new Set(), later: new Set() }
  const seen = new Set<Going>()
  function visit(way: Going): void {
    if (!seen.has(way) && seen.add(way)) way.look(outlook).forEach(visit)
  }
  ways.forEach(visit)
  return outlook
}
