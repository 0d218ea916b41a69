// The ways of members that stand in any order. Objects and alternatives are flattened to their slots, as in a
// command's own scope, and a lone item is a group of one.
import { mayBeAbsent, needsNothing, type Occurrence, occurrenceOf } from '../../../grammar/occurrence.js'
import { isRaw, mayBeUntyped, type Start, startOf, startWith } from '../../../grammar/starts.js'
import { type GrammarNode, NOTHING } from '../../../grammar/tree.js'
import { areRivals } from '../../compile/slots.js'
import type { Frame } from '../../records/reading.js'
import type { Part, Scope } from '../../records/scope.js'
import { isRepetition, scopeWithin } from '../inner-scopes.js'
import { begins, nameAt } from '../pieces.js'
import type { Piece, Taken } from '../records.js'
import {
  DOUBTFUL,
  type Done,
  feed,
  type Going,
  HAS_BEGUN,
  isGoing,
  keyFor,
  MAY_REPEAT,
  type Move,
  outlookOf,
  type Search,
  tidy,
  type Way,
  WRONG,
} from './ways.js'

/** A slot of a group. */
export interface Seat extends Occurrence {
  readonly scope: Scope
  readonly slot: number
  readonly node: GrammarNode
  /** Whether it holds occurrences of an ordered part, rather than pieces. */
  readonly isPart: boolean
  /** The step that has the slot, in the outermost group. */
  readonly frame: Frame | undefined
}

/** The members of a group, and what sets the outermost one apart from the others. */
export interface Group {
  readonly search: Search
  readonly id: number
  readonly scope: Scope
  readonly part: Part
  readonly seats: readonly Seat[]
  /** Whether the seat takes the move, or may begin with it, and with which flaws. */
  offer(seat: Seat, move: Move, mode: number): { readonly flaws: number; readonly taken?: Taken } | undefined
  /** The flaws of going without a seat that is needed, or `undefined` if that cannot be. */
  lacking(part: Part): number | undefined
}

/** An occurrence that has begun and not ended. */
interface Open {
  readonly seat: Seat
  readonly first: Piece
  readonly isFurther: boolean
  readonly way: Going
}

/** How far one reading of a group has come. */
export interface Progress extends Done {
  /** How often each seat was given, counted only as far as its bounds can tell the difference. */
  readonly counts: ReadonlyMap<Seat, number>
  /** The latest last. Another seat's option may stand inside one, and may begin another. */
  readonly open: readonly Open[]
  /** The positionals before this slot have passed a word on, and so take no more. */
  readonly wordsFrom: number
}

/** A group before its first piece. */
export const UNBEGUN: Progress = {
  trail: NOTHING,
  flaws: 0,
  counts: /* @__PURE__ */ new Map(),
  open: NOTHING,
  wordsFrom: 0,
}

/** The seat for a slot. */
export function seatOf(scope: Scope, slot: number, node: GrammarNode, isPart: boolean, frame?: Frame): Seat {
  const { min, max, gives } = occurrenceOf(node)
  return { min, max: node.kind === 'rest' || gives === 'last' ? 1 : max, gives, scope, slot, node, isPart, frame }
}

function isRuledOut(seat: Seat, { counts }: Progress): boolean {
  if (seat.scope.slots[seat.slot]?.branch === undefined) return false
  for (const { scope, slot } of counts.keys())
    if (scope === seat.scope && areRivals(scope, slot, seat.slot)) return true
  return false
}

const hasRoom = (seat: Seat, progress: Progress): boolean =>
  (progress.counts.get(seat) ?? 0) < seat.max &&
  (seat.node.kind !== 'positional' || seat.slot >= progress.wordsFrom) &&
  !isRuledOut(seat, progress)

function counted({ counts }: Progress, seat: Seat): Progress['counts'] {
  const count = counts.get(seat) ?? 0
  // Telling a first occurrence from a further one needs a count of one.
  return count < (seat.max < Infinity ? seat.max : Math.max(1, seat.min))
    ? new Map(counts).set(seat, count + 1)
    : counts
}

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

/** The readings in which an occurrence has gone on in these ways. */
function continued(progress: Progress, occurrence: Omit<Open, 'way'>, ways: readonly Way[]): Progress[] {
  const { slot, node, frame } = occurrence.seat
  const doubt = progress.open.length > 0 && competes(ways, progress.open) ? DOUBTFUL : 0
  return ways.map((way) => {
    if (isGoing(way)) return { ...progress, open: [...progress.open, { ...occurrence, way }] }
    const entry = { slot, node, frame, piece: occurrence.first, inner: way.trail }
    return { ...progress, trail: [progress.trail, entry], flaws: progress.flaws | way.flaws | doubt }
  })
}

const modeWithin = ({ node }: Seat, { piece }: Move, mode: number): number =>
  isRepetition(node) && startOf(node).names.has(nameAt(piece) ?? '') ? mode & ~MAY_REPEAT : mode

/** The readings in which a seat takes the move, or begins an occurrence with it. */
function seated(group: Group, progress: Progress, seat: Seat, move: Move, mode: number): Progress[] {
  const { slot, node, frame, isPart } = seat
  const { piece } = move
  const offer = isPart && !begins(startOf(node), piece) ? undefined : group.offer(seat, move, mode)
  if (!offer) return []
  const given = {
    ...progress,
    counts: counted(progress, seat),
    flaws: progress.flaws | offer.flaws,
  }
  if (!isPart) return [{ ...given, trail: [progress.trail, { slot, node, frame, piece, taken: offer.taken }] }]
  const scope = scopeWithin(seat.scope, node)
  const starts = group.search.waysOf(scope, scope.part).filter(isGoing)
  const ways = starts.flatMap((way) => feed(way, move, modeWithin(seat, move, mode)))
  return continued(given, { seat, first: piece, isFurther: progress.counts.has(seat) }, ways)
}

/** The most occurrences that one group keeps open, each inside the last. Without a bound, every subset would be tried. */
const MOST_AT_ONCE = 3

/** Whether the seat is a positional that no alternative or optional group depends on. */
function isOwnPositional({ part, scope }: Group, seat: Seat): boolean {
  const { kind, members } = (part.kind === 'wrapper' && part.members[0]) || part
  return (
    seat.node.kind === 'positional' &&
    seat.scope === scope &&
    kind === 'object' &&
    members.some(({ leaf, start }) => leaf && start === seat.slot)
  )
}

/** The readings after a move, the preferred one first: an open occurrence takes it, or else a seat in declared order. */
export function advance(group: Group, before: Progress, move: Move, mode: number): Progress[] {
  const { open } = before
  const after: Progress[] = []
  let progress = before
  for (const occurrence of open.toReversed()) {
    const ways = feed(occurrence.way, move, modeWithin(occurrence.seat, move, mode | HAS_BEGUN))
    after.push(...continued({ ...progress, open: open.filter((other) => other !== occurrence) }, occurrence, ways))
    // Only an option, or a literal that looks like one, may stand between the members of an occurrence.
    const { kind, token } = move.piece
    if (occurrence.way.isRaw || !(kind === 'option' || (kind === 'literal' && /^-./.test(token)))) return after
    if (ways.length > 0 || kind === 'literal') progress = { ...progress, flaws: progress.flaws | DOUBTFUL }
  }
  let isPassedOn = false
  let isWaiting = false
  for (const seat of group.seats) {
    if (
      !hasRoom(seat, progress) ||
      (seat.isPart && open.length >= MOST_AT_ONCE) ||
      open.some((occurrence) => occurrence.seat === seat)
    )
      continue
    const isPositional = seat.node.kind === 'positional'
    // Where no earlier positional is left waiting, saying so makes more readings alike.
    const closes = isPassedOn || (isPositional && !isWaiting)
    const wordsFrom = seat.slot + Number(isPositional && seat.max === 1)
    const taking = seated(group, closes ? { ...progress, wordsFrom } : progress, seat, move, mode)
    isWaiting ||= isPositional
    isPassedOn ||= isPositional && taking.some(({ flaws }) => !(flaws & ~progress.flaws & WRONG))
    after.push(...taking)
    // A positional that still needs the word cannot pass it on.
    if (
      isPassedOn &&
      taking.length > 0 &&
      isOwnPositional(group, seat) &&
      !progress.counts.has(seat) &&
      !mayBeUntyped(seat.node)
    )
      break
  }
  return after
}

/** The flaws of ending the part with what it has been given, or `undefined` if it cannot end. */
export function flawsAtEnd(group: Group, { counts }: Progress, whole: Part = group.part): number | undefined {
  const seats = [...counts.keys()].filter(({ scope }) => scope === group.scope)
  const firstIn = ({ start, end }: Part): Seat | undefined => seats.find(({ slot }) => start <= slot && slot < end)
  function flawsOf(part: Part): number {
    const { kind, node, members, absence } = part
    const seat = firstIn(part)
    if (!seat && absence?.kind === 'default') return 0
    if (kind === 'leaf' || kind === 'ordered') {
      const isMet = seat ? (counts.get(seat) ?? 0) >= seat.min : !absence && needsNothing(node)
      return isMet ? 0 : (group.lacking(part) ?? Infinity)
    }
    const counting =
      kind === 'wrapper' ? members.slice(0, 1) : kind === 'alternatives' && seat ? members.filter(firstIn) : members
    const each = counting.map(flawsOf)
    const flaws =
      kind === 'alternatives'
        ? Math.min(...each)
        : each.includes(Infinity)
          ? Infinity
          : each.reduce((all, more) => all | more, 0)
    return !seat && absence && kind !== 'choice' && kind !== 'chain'
      ? Math.max(flaws, group.lacking(part) ?? Infinity)
      : flaws
  }
  const flaws = flawsOf(whole)
  return flaws < Infinity ? flaws : undefined
}

/** The description of a reading, by which two that would go on alike are known. */
export function describe(group: Group, { counts, open, wordsFrom, flaws }: Progress): string {
  // Whether an optional positional that takes no more was given changes nothing that follows.
  const matters = ([seat, count]: [Seat, number]): boolean =>
    seat.slot >= wordsFrom || count < seat.min || !isOwnPositional(group, seat) || !mayBeAbsent(seat.node)
  const given = [...counts]
    .filter(matters)
    .map(([{ slot, frame }, count]) => `${frame?.at ?? ''}/${slot}:${count}`)
    .sort()
  return `${group.id} ${given} ${open.map(({ seat, way }) => `${seat.slot}:${way.key}`)} ${wordsFrom} ${flaws}`
}

/** Adds what the reading could still take, and gives the ways of its open occurrences. */
export const lookFrom =
  (seats: readonly Seat[], progress: Progress): Going['look'] =>
  (outlook) => {
    const { open } = progress
    for (const seat of seats.filter((each) => hasRoom(each, progress))) {
      const isOpen = open.some((occurrence) => occurrence.seat === seat)
      outlook[isOpen ? 'later' : open.length > 0 ? 'between' : 'now'].add(seat.node)
    }
    for (const { isFurther, first } of open) if (isFurther) outlook.further = first
    const ways = open.map(({ way }) => way)
    if (ways.length < 2) return ways
    // An occurrence that another stands inside can take only an option, until that has ended.
    const { now, between, later } = outlookOf(ways.slice(0, -1))
    for (const node of [...now, ...between]) outlook.between.add(node)
    for (const node of later) outlook.later.add(node)
    return ways.slice(-1)
  }

/** The kernel refuses a repeat beyond an option's bounds, as after `.once()`. */
const repeating = (progress: Progress, { node }: Seat): Progress =>
  occurrenceOf(node).max < Infinity ? { ...progress, flaws: progress.flaws | WRONG } : progress

/** A reading of a group inside an ordered part, as ways: it goes on, it ends, or an option that it has taken counts again. */
export function groupWays(group: Group, progress: Progress): Way[] {
  const { search, seats } = group
  const { open, counts } = progress
  const going = (tag: string, step: (move: Move, mode: number) => Progress[], look: Going['look']): Going => ({
    key: keyFor(search, tag + describe(group, progress)),
    depth: 1 + Math.max(0, ...open.map(({ way }) => way.depth)),
    isRaw: open.at(-1)?.way.isRaw ?? seats.every(({ node }) => isRaw(node)),
    feed: (move, mode) =>
      tidy(
        search,
        step(move, mode).flatMap((next) => groupWays(group, next)),
      ),
    look,
  })
  const ways: Way[] = []
  if (open.length > 0 || seats.some((seat) => hasRoom(seat, progress))) {
    ways.push(going('', (move, mode) => advance(group, progress, move, mode), lookFrom(seats, progress)))
  }
  const flaws = open.length > 0 ? undefined : flawsAtEnd(group, progress)
  if (flaws !== undefined) ways.push({ trail: progress.trail, flaws: progress.flaws | flaws })
  const full = [...counts.keys()].filter((seat) => seat.node.kind === 'option' && !hasRoom(seat, progress))
  const again = (move: Move, mode: number): Progress[] =>
    mode & MAY_REPEAT ? full.flatMap((seat) => seated(group, repeating(progress, seat), seat, move, mode)) : []
  if (full.length > 0) ways.push(going('again', again, () => NOTHING))
  return ways
}
