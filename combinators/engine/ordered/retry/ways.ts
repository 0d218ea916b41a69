// The choices that `search.ts` tries inside a part. A `Way` is one reading of the part so far: it has either ended, or
// can be fed the next piece. After `a`, `sequence(word.some(), word)` has two ways: one waits for more of the list, and
// one for the last word. Ways are listed in the order in which the rules prefer them.

import { oncePerNode } from '../../../grammar/once-per-node.js'
import type { Terminal } from '../../../grammar/starts.js'
import { type GrammarNode, itemsInOrder, namesOf } from '../../../grammar/tree.js'
import type { Frame } from '../../records/reading.js'
import type { Part, Scope } from '../../records/scope.js'
import type { Pass, Piece, Taken } from '../records.js'

// A reading's flaws are these bits added up. The reading with the lowest sum wins, and among equals the earliest.

/** It lacks something that a variable, a file or a prompt may yet give. */
export const UNFILLED = 1
/** It passes over an unknown option, or one part stands inside another and either could have taken some token. */
export const DOUBTFUL = 2
/** It reads a word as short for a literal. */
export const ABBREVIATED = 4
/** It is sure to be refused, and is kept only because its error is the clearest. */
export const WRONG = 8
/** It is no reading at all. */
export const IMPOSSIBLE = 16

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

/** In place of a way's position, before the part has taken anything. */
export const UNBEGUN = -1

/** A reading in which the part ends here. */
export interface Done {
  /** The position that it has come to. Items may take more or fewer tokens from the same piece on. */
  readonly position: number
  readonly trail: Trail
  readonly flaws: number
}

/** A reading in which the part goes on. */
export interface Going {
  readonly position: number
  /** The same for two that would read alike from the same position on. */
  readonly key: number
  /** How many parts are open inside it. */
  readonly depth: number
  /** Whether it takes the next token whatever that is, so that nothing can stand between. */
  readonly isRaw: boolean
  /** Set where it stands for several ways. */
  readonly members?: readonly Going[]
  /** What it becomes by taking a piece: nothing, if it cannot. `mode` holds the bits below. */
  feed(move: Move, mode: number): Way[]
  /** Adds what it could still take, and gives the ways of the parts that are open inside it. */
  look(outlook: Outlook): readonly Going[]
}

/** One reading of a part, as far as it has come. */
export type Way = Done | Going

/** One way to understand a piece. A plain option may be passed over or be taken by a `rest`, so a piece can have several. */
export interface Move {
  readonly piece: Piece
  /** The position after it, as the kernel reads it. */
  readonly end: number
  /** Whether it reads the piece as the kernel would. A plain option or `--` is then passed, and no part takes it. */
  readonly isPlain: boolean
  /** The flaws of every reading that makes it. */
  readonly flaws: number
  /** What the item makes of the piece, if it takes it. */
  takenBy(node: Terminal): Taken | undefined
  /** What each way became, by mode. A way that several readings hold is thus fed once, which keeps recursion cheap. */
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
  /** Where the innermost unfinished occurrence began that is not the first of its repetition. */
  further?: Piece
}

/** The state of one retry. */
export interface Search {
  readonly pass: Pass
  /** The numbers that `keyFor` has given out. */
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

/** Thrown to end a retry that has passed a bound. */
export class LimitReached {
  constructor(readonly limit: Pass['limit']) {}
}

/** Counts ways against the line's bound. */
export function spend({ line, reading }: Pass, ways: number): void {
  line.steps += ways
  if (line.steps > MOST_WAYS + WAYS_PER_TOKEN * reading.argv.length) throw new LimitReached('too-ambiguous')
}

/** A number that stands for the description, or with none, a new number. */
export function keyFor({ keys, pass }: Search, description = `#${keys.size}`): number {
  spend(pass, 1)
  const key = keys.get(description) ?? keys.size
  keys.set(description, key)
  return key
}

/** What the ways become by a move. */
export function feed(ways: readonly Way[], move: Move, mode: number): Way[] {
  const known = move.fed[mode] ?? new Map<Going, Way[]>()
  move.fed[mode] = known
  const after: Way[] = []
  for (const way of ways) {
    if (!isGoing(way)) continue
    const own = known.get(way) ?? way.feed(move, mode)
    known.set(way, own)
    after.push(...own)
  }
  return after
}

/** Neighbours that go on, and are in step with one another. */
type Run = [Going, ...Going[]]

/**
 * Several ways as one choice. The parts around them are then not copied for each, which would double the choices at
 * every level of a recursive grammar.
 */
const bundle = (search: Search, members: Run): Going => ({
  position: members[0].position,
  key: keyFor(search, `|${members.map(({ key }) => key)}`),
  depth: members.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
  isRaw: members[0].isRaw,
  members,
  feed: (move, mode) => tidy(search, feed(members, move, mode)),
  look: () => members,
})

/** Whether two ways can be bundled. One that takes any token lets no option by, whereas the others do. */
const areInStep = (one: Going, other: Going): boolean => one.position === other.position && one.isRaw === other.isRaw

/** Drops each way that is like an earlier one, since it could never win, and bundles neighbours that go on. */
export function tidy(search: Search, ways: Way[]): Way[] {
  if (ways.length < 2) return ways
  const seen = new Set<string>()
  const runs: (Done | Run)[] = []
  function add(way: Way): void {
    const key = `${way.position} ${isGoing(way) ? way.key : ~way.flaws}`
    if (seen.has(key)) return
    seen.add(key)
    const last = runs.at(-1)
    if (!isGoing(way)) runs.push(way)
    else if (way.members) way.members.forEach(add)
    else if (Array.isArray(last) && areInStep(last[0], way)) last.push(way)
    else runs.push([way])
  }
  ways.forEach(add)
  return runs.map((run) => (Array.isArray(run) ? (run.length === 1 ? run[0] : bundle(search, run)) : run))
}

/** What the ways could still take. */
export function outlookOf(ways: readonly Pick<Going, 'look'>[]): Outlook {
  const outlook: Outlook = { now: new Set(), between: new Set(), later: new Set() }
  const seen = new Set<object>()
  function visit(way: Pick<Going, 'look'>): void {
    if (!seen.has(way) && seen.add(way)) way.look(outlook).forEach(visit)
  }
  ways.forEach(visit)
  return outlook
}
