// What ordered parsers match.
import type { Terminal } from '../../grammar/starts.js'
import { NOTHING } from '../../grammar/tree.js'
import type { Hit } from '../records/reading.js'
import type { Match, Piece } from './records.js'

/** A match with every field set, so that all have one shape. */
export const newMatch = (members: readonly Match[], offset = 0, node?: Terminal, hit?: Hit, piece?: Piece): Match => ({
  members,
  offset,
  node,
  hit,
  piece,
})

/** The match of a node that reads no token. */
export const EMPTY: Match = /* @__PURE__ */ newMatch(NOTHING)

/** The occurrences in a run. */
export const occurrencesOf = ({ members, offset }: Match): readonly Match[] =>
  offset > 0 ? members.slice(offset) : members

/** Several runs of one repeated node as one. */
export const joined = (first: Match, runs: readonly Match[]): Match =>
  runs.length === 1 ? first : newMatch(runs.flatMap(occurrencesOf))

/** A match that took a piece itself. */
export type Taken = Match & { readonly node: Terminal; readonly hit: Hit; readonly piece: Piece }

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
