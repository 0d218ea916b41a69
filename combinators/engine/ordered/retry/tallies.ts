// A group is members that stand in any order, and a tally says which of them a reading has given so far. Objects and
// alternatives are flattened to their slots, as in a command's own scope, and a lone item is a group of one.
import { mayBeAbsent, needsNothing, type Occurrence, occurrenceOf } from '../../../grammar/occurrence.js'
import type { GrammarNode } from '../../../grammar/tree.js'
import { areRivals } from '../../compile/slots.js'
import type { Frame } from '../../records/reading.js'
import type { Part, Scope } from '../../records/scope.js'
import type { Taken } from '../records.js'
import { keyFor, type Move, type Search, spend } from './ways.js'

/** A member of a group: a slot, and how often it may be given. */
export interface Seat extends Occurrence {
  readonly scope: Scope
  readonly slot: number
  /** Its turn for words. That is its slot, except that the positionals for words after `--` come after all others. */
  readonly turn: number
  readonly node: GrammarNode
  /** Whether it holds occurrences of an ordered part, rather than pieces. */
  readonly isPart: boolean
  /** The step that has the slot, in the outermost group. */
  readonly frame: Frame | undefined
  /** For a part of an enclosing command, the few items that can begin it from inside the current one. */
  readonly openers?: readonly GrammarNode[]
}

/** The members of a group, and the two things that the outermost group does differently from the others. */
export interface Group {
  readonly search: Search
  readonly scope: Scope
  readonly part: Part
  readonly seats: readonly Seat[]
  /** The tallies that have come up, by their description. */
  readonly tallies: Map<string, Tally>
  /** Whether the seat takes the move, or may begin with it, and with which flaws. */
  offer(seat: Seat, move: Move, mode: number): { readonly flaws: number; readonly taken?: Taken } | undefined
  /** The flaws of going without a part that is needed. */
  lacking(part: Part): number
}

/** What has been given to a group. Readings that agree share one, so what follows from it is worked out once. */
export interface Tally {
  readonly key: number
  /** How often each seat was given. Counting stops where its bounds can no longer tell the difference. */
  readonly counts: ReadonlyMap<Seat, number>
  /** The positionals before this turn have passed a word on, and so take no more. */
  readonly wordsFrom: number
  /** The seats that can be given next. */
  readonly withRoom: readonly Seat[]
  /** The options that have been given and have no more room, so that another would replace them. */
  readonly full: readonly Seat[]
  /** The flaws of ending the group here. */
  readonly flaws: number
  /** What it has become by giving a seat, indexed by the new `wordsFrom`. */
  readonly next: Map<Seat, Tally[]>
}

/** The seat for a slot. */
export function seatOf(scope: Scope, slot: number, node: GrammarNode, isPart: boolean, frame?: Frame): Seat {
  const { min, max, gives } = occurrenceOf(node)
  const turn = 'afterDashes' in node ? scope.slots.length + slot : slot
  return { min, max: node.kind === 'rest' || gives === 'last' ? 1 : max, gives, scope, slot, turn, node, isPart, frame }
}

/** Whether the seat is a positional that stands in the group's own object, and not in an alternative or inner object. */
export function isOwnPositional({ part, scope }: Group, seat: Seat): boolean {
  const { kind, members } = (part.kind === 'wrapper' && part.members[0]) || part
  return (
    seat.node.kind === 'positional' &&
    seat.scope === scope &&
    kind === 'object' &&
    members.some(({ leaf, start }) => leaf && start === seat.slot)
  )
}

function flawsAtEnd(group: Group, counts: Tally['counts']): number {
  const seats = [...counts.keys()].filter(({ scope }) => scope === group.scope)
  const firstIn = ({ start, end }: Part): Seat | undefined => seats.find(({ slot }) => start <= slot && slot < end)
  function flawsOf(part: Part): number {
    const { kind, node, members, absence } = part
    const seat = firstIn(part)
    if (!seat && absence?.kind === 'default') return 0
    if (kind === 'leaf' || kind === 'ordered') {
      const isMet = seat ? (counts.get(seat) ?? 0) >= seat.min : !absence && needsNothing(node)
      return isMet ? 0 : group.lacking(part)
    }
    const flaws =
      kind === 'alternatives'
        ? Math.min(...(seat ? members.filter(firstIn) : members).map(flawsOf))
        : (kind === 'wrapper' ? members.slice(0, 1) : members).reduce((all, member) => all | flawsOf(member), 0)
    const isRequired = !seat && absence && kind !== 'choice' && kind !== 'chain'
    return isRequired ? Math.max(flaws, group.lacking(part)) : flaws
  }
  return flawsOf(group.part)
}

/** The group's one tally for these counts. */
export function tallyOf(group: Group, counts: Tally['counts'], wordsFrom = 0): Tally {
  const { search, seats, tallies } = group
  const countOf = (seat: Seat): number => counts.get(seat) ?? 0
  const isPassed = (seat: Seat): boolean => seat.node.kind === 'positional' && seat.turn < wordsFrom
  // Once an optional positional is passed, it makes no difference whether it was given, unless that starts a `rest`.
  const isSettled = (seat: Seat): boolean =>
    isPassed(seat) &&
    countOf(seat) >= seat.min &&
    mayBeAbsent(seat.node) &&
    !seat.scope.rest &&
    isOwnPositional(group, seat)
  const description = `${wordsFrom} ${seats.map((seat) => (isSettled(seat) ? 0 : countOf(seat)))}`
  const given = [...counts.keys()]
  const hasRoom = (seat: Seat): boolean =>
    countOf(seat) < seat.max &&
    !isPassed(seat) &&
    !given.some(({ scope, slot }) => scope === seat.scope && areRivals(scope, slot, seat.slot))
  spend(search.pass, seats.length)
  const tally = tallies.get(description) ?? {
    key: keyFor(search),
    counts,
    wordsFrom,
    withRoom: seats.filter(hasRoom),
    full: given.filter((seat) => seat.node.kind === 'option' && !hasRoom(seat)),
    flaws: flawsAtEnd(group, counts),
    next: new Map(),
  }
  tallies.set(description, tally)
  return tally
}

/** The tally after the seat is given once more. */
export function counted(group: Group, { counts, next }: Tally, seat: Seat, wordsFrom: number): Tally {
  const known = next.get(seat) ?? []
  // Telling a first occurrence from a further one needs a count of one.
  const most = seat.max < Infinity ? seat.max : Math.max(1, seat.min)
  known[wordsFrom] ??= tallyOf(group, new Map(counts).set(seat, Math.min(most, (counts.get(seat) ?? 0) + 1)), wordsFrom)
  next.set(seat, known)
  return known[wordsFrom]
}
