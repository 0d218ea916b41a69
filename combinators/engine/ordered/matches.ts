// What ordered parsers match.
import { NOTHING } from '../../grammar/tree.js'
import type { Match, Taken } from './records.js'

/** The match of a node that has members or occurrences. */
export const newMatch = (members: readonly Match[], offset = 0): Match => ({ members, offset, hit: undefined })

/** The match of a node that reads no token. */
export const EMPTY: Match = /* @__PURE__ */ newMatch(NOTHING)

/** The occurrences in a run. */
export const occurrencesOf = ({ members, offset }: Match): readonly Match[] =>
  offset > 0 ? members.slice(offset) : members

/** Several runs of one repeated node as one. */
export const joined = (first: Match, runs: readonly Match[]): Match =>
  runs.length === 1 ? first : newMatch(runs.flatMap(occurrencesOf))

const isTaken = (match: Match): match is Taken => match.hit !== undefined

function addTaken(match: Match, found: Taken[]): Taken[] {
  if (isTaken(match)) found.push(match)
  // The one member of a `oneOf` is never left out.
  for (const member of match.members.length > 1 ? occurrencesOf(match) : match.members) addTaken(member, found)
  return found
}

/** All within the match that took a piece, in the order typed. */
export const takenIn = (match: Match): Taken[] =>
  addTaken(match, []).sort((one, other) => one.piece.start - other.piece.start)
