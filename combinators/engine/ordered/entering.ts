// Where the tables hand over to an ordered part, and take the line back after it.

import { continueAt, declineAt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { isSwitch, NOTHING } from '../../grammar/tree.js'
import { newHit } from '../frames.js'
import type { Failure, Frame, Match, OptionEntry, OrderedPart, Piece, Reading, TokenParser } from '../model.js'
import { ownerOfLiteral, ownerOfOption } from '../scan/lookup.js'
import { reportBroken } from '../scan/occurrences.js'
import { lex, positionPast, takeAt } from '../scan/pieces.js'
import { indexAt, isInCluster, positionOf } from '../scan/positions.js'
import { awaitsCommand } from '../scan/stray-tokens.js'
import { isAfterDashes } from '../scan/words.js'
import { areRivals } from '../scope.js'
import { furthestOf, reportFailure } from './failures.js'
import { takenIn } from './matches.js'
import { expectationsIn, passOf } from './replies.js'
import { begins } from './starts.js'
import { lexSpeltOut, pieceAt, replay } from './stream.js'

/** The ordered parts of a step that can still be given. */
export const openParts = ({ scope, slots }: Frame): OrderedPart[] =>
  scope.ordered.filter(({ slot, isRepeated }) => isRepeated || !slots[slot])

/** Whether a word would be offered to the part, rather than to a plain positional declared before it. */
export const isNextForWord = (frame: Frame, { wordsBefore }: OrderedPart): boolean =>
  (frame.words?.length ?? 0) >= wordsBefore || isAfterDashes(frame)

function noteFailure(reading: Reading, part: OrderedPart, reply: Reply, hasMatched: boolean): void {
  const { tracking, frame } = reading
  if (!hasMatched && !part.start.mayBeEmpty) reading.needsTracking = true
  if (!tracking || reply.furthest < 0) return
  const failure: Failure = { position: reply.furthest, frame, expected: expectationsIn(tracking, reply) }
  tracking.furthest = furthestOf(tracking.furthest, failure)
  if (!hasMatched) tracking.failures.set(part, furthestOf(tracking.failures.get(part), failure))
}

/** Only now that a match stands are the plain options within it read, so a failed attempt leaves nothing behind. */
function commit(reading: Reading, match: Match): void {
  if (!passOf(reading).needsReplay) return
  for (const { piece, hit, node } of takenIn(match)) {
    replay(reading, piece.from, piece.start)
    if (hit.mark === 'broken' && piece.entry && node.kind === 'option')
      reportBroken(reading, { ...piece.entry, node, isSwitch: isSwitch(node) }, hit)
  }
}

/**
 * Gives the line from the piece on to the first part that matches, and gives the position after that. Parts in other
 * alternatives get it too, and the longest match counts.
 */
function enter(reading: Reading, owner: Frame, piece: Piece): number | undefined {
  let matched: { slot: number; match: Match }[] = []
  let end = piece.start
  for (const part of owner.scope.ordered) {
    const [first] = matched
    if ((owner.slots[part.slot] && !part.isRepeated) || (first && !areRivals(owner.scope, first.slot, part.slot)))
      continue
    if (!begins(part.start, piece) || (piece.kind === 'word' && !isNextForWord(owner, part))) continue
    const reply = part.parser._(reading, piece.start)
    noteFailure(reading, part, reply, reply.index > piece.start || !!owner.slots[part.slot])
    if (!reply.status || reply.index === piece.start || reply.index < end) continue
    if (reply.index > end) matched = []
    matched.push({ slot: part.slot, match: reply.value })
    end = reply.index
  }
  if (reading.isTooDeep) return positionOf(reading.argv.length, false)
  if (!matched[0]) return undefined
  commit(reading, matched[0].match)
  for (const { slot, match } of matched) {
    const hit = newHit('', piece.index, piece.index)
    hit.match = match
    hit.previous = owner.slots[slot]
    owner.slots[slot] = hit
  }
  owner.bare = false
  // An attempt whose tokens another part has now read explains nothing.
  const failures = reading.tracking?.failures
  for (const [part, { position }] of failures ?? NOTHING) if (position < end) failures?.delete(part)
  return end
}

/** The furthest failure, if it is not before the piece; else that none of the open parts starts with the piece. */
function failureAt(reading: Reading, piece: Piece): Failure {
  const { frame, tracking } = reading
  const expected = openParts(frame).flatMap(({ start }) => start.items.map((item) => ({ item })))
  return furthestOf(tracking?.furthest, { position: piece.start, frame, expected })
}

/** Reports the furthest failure for a piece that fits nowhere, and gives the position after that failure. */
function refuse(reading: Reading, piece: Piece): number {
  const { tracking } = reading
  reading.needsTracking = true
  if (!tracking) return positionOf(reading.argv.length, false)
  const failure = failureAt(reading, piece)
  const position = replay(reading, piece.start, failure.position)
  const culprit = lexSpeltOut(reading, position)
  reading.frame.bare = false
  reportFailure(failure)
  if (reading.lostAt < 0) Object.assign(reading, { lostAt: indexAt(failure.position), unreadFrom: piece.index })
  tracking.isUnfinished = failure.position >= positionOf(reading.argv.length, false)
  const isJudged = position > failure.position || culprit.kind === 'end' || culprit.kind === 'command'
  return isJudged ? position : positionPast(reading, culprit)
}

/** Reads from an option or a literal to the end of a token, and gives the index of the next. */
export function readNamed(reading: Reading, first: Piece): number {
  for (let piece = first; ; ) {
    const { entry } = piece
    let position: number
    if (entry && !entry.inOrder) position = takeAt(reading, piece, entry)
    else {
      const owner = entry ? ownerOfOption(reading, entry) : ownerOfLiteral(reading, piece.token)
      position = (owner && enter(reading, owner, piece)) ?? refuse(reading, piece)
    }
    if (!isInCluster(position)) return indexAt(position)
    piece = lex(reading, position)
  }
}

/** How the tables read a name that belongs to ordered parts. */
export const enterByName: OptionEntry['take'] = (reading, _, index) =>
  readNamed(reading, pieceAt(reading, positionOf(index, false)))

const resumeAt = (reading: Reading, position: number): Reply =>
  continueAt(isInCluster(position) ? readNamed(reading, lex(reading, position)) : indexAt(position))

/** Reads from a word on, if an ordered part of the current step starts with it. */
export function wordInOrder(reading: Reading, piece: Piece): Reply | undefined {
  const end = enter(reading, reading.frame, piece)
  return end === undefined ? undefined : resumeAt(reading, end)
}

/** Explains a word that fits nowhere by what ordered parts expected, unless a command was more likely meant. */
export const strayAmongOrdered: TokenParser = rawParser((reading: Reading, index) => {
  const { frame, tracking } = reading
  const piece = frame.scope.ordered.length === 0 ? undefined : lex(reading, positionOf(index, reading.ended))
  if (piece?.kind !== 'word' || (reading.unknownAt >= 0 && reading.unknownAt === index - 1)) return declineAt(index)
  const isCommand =
    tracking && (tracking.furthest?.position ?? 0) <= piece.start && !reading.ended && awaitsCommand(frame)
  return isCommand ? declineAt(index) : resumeAt(reading, refuse(reading, piece))
})
