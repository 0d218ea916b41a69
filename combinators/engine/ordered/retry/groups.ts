// The ways of members that stand in any order, as in an `object`.
import { occurrenceOf } from '../../../grammar/occurrence.js'
import { isRaw, mayBeUntyped, type Start, startOf, startWith } from '../../../grammar/starts.js'
import { NOTHING } from '../../../grammar/tree.js'
import { isRepetition, scopeWithin } from '../inner-scopes.js'
import { begins, nameAt } from '../pieces.js'
import type { Piece } from '../records.js'
import { counted, type Group, isOwnPositional, type Seat, type Tally } from './tallies.js'
import {
  DOUBTFUL,
  type Done,
  feed,
  type Going,
  HAS_BEGUN,
  IMPOSSIBLE,
  isGoing,
  keyFor,
  MAY_REPEAT,
  type Move,
  outlookOf,
  type Trail,
  tidy,
  UNBEGUN,
  type Way,
  WRONG,
} from './ways.js'

/** An occurrence of an ordered part that has begun and not ended. */
interface Open {
  readonly seat: Seat
  readonly first: Piece
  /** Whether an earlier occurrence of its seat has ended. */
  readonly isFurther: boolean
  /** Whether it could also have ended where it is. */
  readonly isComplete: boolean
  readonly way: Going
}

/** How far one reading of a group has come. */
export interface Progress extends Done {
  readonly tally: Tally
  /** The latest last. There are several where an option that stands inside one has begun another. */
  readonly open: readonly Open[]
}

/** Makes a `Progress`, by default that of a group before its first piece. */
export const newProgress = (
  tally: Tally,
  flaws = 0,
  trail: Trail = NOTHING,
  open: readonly Open[] = NOTHING,
  position = UNBEGUN,
): Progress => ({
  position,
  tally,
  flaws,
  trail,
  open,
})

/** Whether the ways could go on with a token that one of the occurrences around them could take too. */
function competes(ways: readonly Way[], around: readonly Open[]): boolean {
  const nextIn = (going: readonly Going[]): Start =>
    startWith([...outlookOf(going).now].flatMap((node) => startOf(node).items))
  const own = nextIn(ways.filter(isGoing))
  return around.some(({ way }) => {
    const { takesWord, names } = nextIn([way])
    return (takesWord && own.takesWord) || [...own.names].some((name) => names.has(name))
  })
}

/** Adds to `after` a reading for each of the ways in which an occurrence has gone on or ended. */
function addContinued(
  after: Progress[],
  progress: Progress,
  occurrence: Omit<Open, 'way' | 'isComplete'>,
  ways: readonly Way[],
): void {
  const { tally, flaws, trail, open } = progress
  const { seat, first, isFurther } = occurrence
  const { slot, node, frame } = seat
  const isComplete = !ways.every(isGoing)
  for (const way of ways) {
    if (isGoing(way))
      after.push(newProgress(tally, flaws, trail, [...open, { seat, first, isFurther, isComplete, way }], way.position))
    else {
      const doubt = open.length > 0 && competes(ways, open) ? DOUBTFUL : 0
      const entry = { slot, node, frame, piece: first, inner: way.trail }
      after.push(newProgress(tally, flaws | way.flaws | doubt, [trail, entry], open, way.position))
    }
  }
}

/** Inside a repetition, an option that could begin another occurrence does not count again in this one. */
const modeWithin = ({ node }: Seat, { piece }: Move, mode: number): number =>
  isRepetition(node) && startOf(node).names.has(nameAt(piece) ?? '') ? mode & ~MAY_REPEAT : mode

/**
 * Adds to `after` the readings in which the seat takes the move, or begins an occurrence with it. Gives the flaws of
 * the seat's offer, or `IMPOSSIBLE`.
 */
function addSeated(
  after: Progress[],
  group: Group,
  { tally, flaws, trail, open }: Progress,
  seat: Seat,
  move: Move,
  mode: number,
  wordsFrom = tally.wordsFrom,
): number {
  const { slot, node, frame, isPart } = seat
  const { piece } = move
  const offer = isPart && !begins(startOf(node), piece) ? undefined : group.offer(seat, move, mode)
  if (!offer) return IMPOSSIBLE
  const position = offer.taken?.end ?? move.end
  const entries = isPart ? trail : [trail, { slot, node, frame, piece, taken: offer.taken }]
  const given = newProgress(counted(group, tally, seat, wordsFrom), flaws | offer.flaws, entries, open, position)
  if (isPart) {
    const scope = scopeWithin(seat.scope, node)
    const ways = feed(group.search.waysOf(scope, scope.part), move, modeWithin(seat, move, mode))
    addContinued(after, given, { seat, first: piece, isFurther: tally.counts.has(seat) }, ways)
  } else after.push(given)
  return offer.flaws
}

/** The most occurrences that one group keeps open, each inside the last. Without a bound, every subset would be tried. */
const MOST_AT_ONCE = 3

/** The readings after a move, the preferred one first: an open occurrence takes it, or else a seat in declared order. */
export function advance(group: Group, before: Progress, move: Move, mode: number): Progress[] {
  const { tally, trail, open } = before
  const { kind, token } = move.piece
  const after: Progress[] = []
  let { flaws } = before
  for (const occurrence of open.toReversed()) {
    const ways = feed([occurrence.way], move, modeWithin(occurrence.seat, move, mode | HAS_BEGUN))
    const others = open.filter((other) => other !== occurrence)
    addContinued(after, newProgress(tally, flaws, trail, others), occurrence, ways)
    // Only an option, or a literal that looks like one, may stand between the members of an occurrence.
    if (occurrence.way.isRaw || !(kind === 'option' || (kind === 'literal' && /^-./.test(token)))) return after
    if (ways.length > 0 || kind === 'literal') flaws |= DOUBTFUL
  }
  const progress = newProgress(tally, flaws, trail, open)
  // Whether an earlier positional has room, and whether one of them could have taken this word.
  let isWaiting = false
  let isPassedOn = false
  for (const seat of tally.withRoom) {
    if (seat.isPart && (open.length >= MOST_AT_ONCE || open.some((occurrence) => occurrence.seat === seat))) continue
    const isPositional = seat.node.kind === 'positional'
    // Positionals fill in order, so those that let the word go by take no more.
    const closes = isPassedOn || (isPositional && !isWaiting)
    const wordsFrom = closes ? seat.turn + Number(isPositional && seat.max === 1) : tally.wordsFrom
    const offered = addSeated(after, group, progress, seat, move, mode, wordsFrom)
    if (!isPositional) continue
    isWaiting = true
    isPassedOn ||= offered < WRONG
    // A positional that still needs the word cannot pass it on.
    const isNeeded = isPassedOn && offered < IMPOSSIBLE && !tally.counts.has(seat) && !mayBeUntyped(seat.node)
    if (isNeeded && isOwnPositional(group, seat)) break
  }
  return after
}

/** A text that is the same for two readings if they would read the rest of the line alike. */
export const describe = ({ tally, flaws, open }: Progress): string =>
  open.reduce((text, { seat, way }) => `${text} ${seat.slot}:${way.key}`, `${tally.key}/${flaws}`)

/** Adds what the reading could still take, and gives the ways of its open occurrences. */
export const lookFrom =
  (seats: readonly Seat[], { open }: Progress): Going['look'] =>
  (outlook) => {
    for (const seat of seats) {
      const isOpen = open.some((occurrence) => occurrence.seat === seat)
      outlook.later.add(seat.node)
      if (!isOpen)
        for (const node of seat.openers ?? [seat.node]) outlook[open.length > 0 ? 'between' : 'now'].add(node)
    }
    for (const { isFurther, isComplete, first } of open) if (isFurther && !isComplete) outlook.further = first
    const ways = open.map(({ way }) => way)
    if (ways.length < 2) return ways
    // An occurrence that another stands inside can take only an option, until that has ended.
    const { now, between, later } = outlookOf(ways.slice(0, -1))
    for (const node of [...now, ...between]) outlook.between.add(node)
    for (const node of later) outlook.later.add(node)
    return ways.slice(-1)
  }

/** The readings in which an option that has been given counts again. After `.once()`, the kernel will refuse that. */
function repeat(group: Group, { tally, flaws, trail, open }: Progress, move: Move, mode: number): Progress[] {
  const after: Progress[] = []
  for (const seat of mode & MAY_REPEAT ? tally.full : NOTHING) {
    const excess = occurrenceOf(seat.node).max < Infinity ? WRONG : 0
    addSeated(after, group, newProgress(tally, flaws | excess, trail, open), seat, move, mode)
  }
  return after
}

/** The ways of some readings of a group inside an ordered part. Each may go on, end, or take an option again. */
export function groupWays(group: Group, readings: readonly Progress[]): Way[] {
  const { search, seats } = group
  const ways: Way[] = []
  for (const progress of readings) {
    const { tally, trail, open, position } = progress
    const going = (tag: string, step: typeof advance, look: Going['look']): Going => ({
      position,
      key: keyFor(search, tag + describe(progress)),
      depth: open.reduce((deepest, { way }) => Math.max(deepest, way.depth + 1), 1),
      isRaw: open.at(-1)?.way.isRaw ?? seats.every(({ node }) => isRaw(node)),
      feed: (move, mode) => groupWays(group, step(group, progress, move, mode)),
      look,
    })
    if (open.length + tally.withRoom.length > 0) ways.push(going('', advance, lookFrom(tally.withRoom, progress)))
    if (open.length === 0 && tally.flaws < IMPOSSIBLE)
      ways.push({ position, trail, flaws: progress.flaws | tally.flaws })
    if (tally.full.length > 0) ways.push(going('+', repeat, () => NOTHING))
  }
  return tidy(search, ways)
}
