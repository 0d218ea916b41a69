// What ordered parts matched, and the occurrences in it.
import { type GrammarNode, NOTHING } from '../../grammar/tree.js'
import { FAILED, isFailed } from '../failed.js'
import { inOrder, newHit } from '../frames.js'
import type { Frame, Hit, Match, Piece } from '../model.js'

/** A match with every field set, so that all have one shape. */
export const newMatch = (
  node: GrammarNode,
  read: Match['read'],
  members: readonly Match[] = NOTHING,
  hit?: Hit,
  piece?: Piece,
  skipped = 0,
): Match => ({
  node,
  read,
  members,
  skipped,
  hit,
  piece,
})

/** A match's members. */
export const membersOf = ({ members, skipped }: Match): readonly Match[] =>
  skipped > 0 ? members.slice(skipped) : members

/** Several runs of one repeated node as one. */
export function joined(first: Match, runs: readonly Match[]): Match {
  if (runs.length === 1) return first
  const members: Match[] = []
  for (const run of runs) for (const member of membersOf(run)) members.push(member)
  return newMatch(first.node, first.read, members)
}

/** All that an ordered part matched, given the last occurrence in its slot. */
export function matchIn(last: Hit | undefined): Match | undefined {
  if (last?.previous === undefined) return last?.match
  const runs = inOrder(last)
    .map(({ match }) => match)
    .filter((match) => match !== undefined)
  return runs[0] && joined(runs[0], runs)
}

/** A match of nothing, for another occurrence. It is a copy, as matches tell occurrences apart. */
export const copyOfEmpty = ({ node, read, members }: Match): Match =>
  newMatch(node, read, members.length > 0 ? members.map(copyOfEmpty) : NOTHING)

/** The values of the matches, going on after a fault so that all are reported. */
export function readAll(frame: Frame, matches: readonly Match[]): unknown[] | typeof FAILED {
  const values = new Array<unknown>(matches.length)
  let failed = false
  for (let at = 0; at < matches.length; at++) {
    const match = matches[at]
    values[at] = match?.read(frame, match)
    failed ||= isFailed(values[at])
  }
  return failed ? FAILED : values
}

/** The value of a run: that of each occurrence. */
export const readMembers: Match['read'] = (frame, match) => readAll(frame, membersOf(match))

/** A match that took a piece itself. */
export type Taken = Match & { readonly hit: Hit; readonly piece: Piece }

const isTaken = (match: Match): match is Taken => match.hit !== undefined

function addTaken(match: Match, found: Taken[]): Taken[] {
  if (isTaken(match)) found.push(match)
  for (const member of membersOf(match)) addTaken(member, found)
  return found
}

/** All within the match that took a piece, in the order typed. */
export const takenIn = (match: Match): Taken[] =>
  addTaken(match, []).sort((one, other) => one.piece.start - other.piece.start)

/** The occurrences that a match took itself. Those of a `rest` lie from its hit's `at` to its `index`, and are made here. */
export function hitsOf({ node, hit }: Taken, argv: readonly string[]): Hit[] {
  if (node.kind !== 'rest') return [hit]
  hit.words ??= argv.slice(hit.at, hit.index + 1).map((text, at) => newHit('', hit.at + at, hit.at + at, text))
  return hit.words
}

/** Every occurrence in the frame, inside ordered parts too, with the node that took it and its slot. */
export function occurrencesIn({ scope, slots, reading }: Frame): { node: GrammarNode; hit: Hit; slot: number }[] {
  const within = (match: Match, slot: number): ReturnType<typeof occurrencesIn> =>
    takenIn(match).flatMap((taken) => hitsOf(taken, reading.argv).map((hit) => ({ node: taken.node, hit, slot })))
  return scope.slots.flatMap(({ node }, slot) =>
    inOrder(slots[slot]).flatMap((hit) => (hit.match ? within(hit.match, slot) : { node, hit, slot })),
  )
}
