// Where the tables hand over to an ordered part, and take the line back after it.

import { mayBeAbsent } from '../../grammar/occurrence.js'
import type { Reply } from '../../grammar/parsimmon.js'
import { NOTHING } from '../../grammar/tree.js'
import { areRivals } from '../compile/slots.js'
import { mistakesOf, report } from '../records/faults.js'
import type { Frame, Reading } from '../records/reading.js'
import { DECLINED, findCommand, ownerOfLiteral, ownerOfOption } from '../scan/lookup.js'
import { awaitsCommand, followsUnknown } from '../scan/refusals.js'
import { readCommand } from '../scan/tokens.js'
import { endOptions, isAfterDashes, positionalWords } from '../scan/words.js'
import { furthestOf, reportFailure } from './failures.js'
import { fillSlot } from './filling.js'
import { passOf, stateOf } from './line.js'
import { takenIn } from './matches.js'
import { begins, lex, positionPast, takeAt } from './pieces.js'
import { indexAt, isInCluster, positionOf } from './positions.js'
import { type Failure, type Match, type OrderedPart, type Pass, type Piece, tablesOf } from './records.js'
import { expectationsIn } from './replies.js'
import { lexSpeltOut, pieceAt, replay } from './stream.js'

const isOpen = ({ slots }: Frame, { slot, node }: OrderedPart): boolean => node.kind === 'repeat' || !slots[slot]

/** The ordered parts of a step that can still be given. */
export const openParts = (frame: Frame): OrderedPart[] =>
  tablesOf(frame.scope)?.parts.filter((part) => isOpen(frame, part)) ?? []

/** Whether a word would be offered to the part, rather than to a plain positional declared before it. */
export const isNextForWord = (frame: Frame, { wordsBefore }: OrderedPart): boolean =>
  (frame.words?.length ?? 0) >= wordsBefore || isAfterDashes(frame)

function noteFailure({ reading, tracking, frame }: Pass, part: OrderedPart, reply: Reply, hasMatched: boolean): void {
  if (!hasMatched && !mayBeAbsent(part.node)) stateOf(reading).needsTracking = true
  if (!tracking || reply.furthest < 0) return
  const failure: Failure = { position: reply.furthest, frame, expected: expectationsIn(tracking, reply) }
  tracking.furthest = furthestOf(tracking.furthest, failure)
  if (!hasMatched) tracking.failures.set(part, furthestOf(tracking.failures.get(part), failure))
}

/** Only now that a match stands are the plain options within it read, so a failed attempt leaves nothing behind. */
function commit({ reading, needsReplay }: Pass, match: Match): void {
  if (!needsReplay) return
  for (const { piece, hit, node } of takenIn(match)) {
    replay(reading, piece.from, piece.start)
    if (hit.mark === 'broken' && node?.kind === 'option') report(reading.frame, hit.at, { kind: 'broken', node, hit })
  }
}

/**
 * Gives the line from the piece on to the first part that matches, and gives the position after that. Parts in other
 * alternatives get it too, and the longest match counts.
 */
function enter(reading: Reading, owner: Frame, piece: Piece): number | undefined {
  const pass = passOf(reading)
  let matched: { part: OrderedPart; match: Match }[] = []
  let end = piece.start
  for (const part of tablesOf(owner.scope)?.parts ?? NOTHING) {
    const [first] = matched
    if (!isOpen(owner, part) || (first && !areRivals(owner.scope, first.part.slot, part.slot))) continue
    if (!begins(part.start, piece) || (piece.kind === 'word' && !isNextForWord(owner, part))) continue
    const reply = part.parser._(pass, piece.start)
    noteFailure(pass, part, reply, reply.index > piece.start || !!owner.slots[part.slot])
    if (!reply.status || reply.index === piece.start || reply.index < end) continue
    if (reply.index > end) matched = []
    matched.push({ part, match: reply.value })
    end = reply.index
  }
  if (reading.mistakes?.isTooDeep) return positionOf(reading.argv.length, false)
  if (!matched[0]) return undefined
  commit(pass, matched[0].match)
  for (const [at, { part, match }] of matched.entries())
    fillSlot(owner, part.slot, part.node, match, at > 0, piece.index)
  owner.bare = false
  // An attempt whose tokens another part has now read explains nothing.
  const failures = pass.tracking?.failures
  for (const [part, { position }] of failures ?? NOTHING) if (position < end) failures?.delete(part)
  return end
}

/** The furthest failure, if it is not before the piece; else that none of the open parts starts with the piece. */
function failureAt(reading: Reading, piece: Piece): Failure {
  const { frame, tracking } = passOf(reading)
  const expected = openParts(frame).flatMap(({ start }) => start.items.map((item) => ({ item })))
  return furthestOf(tracking?.furthest, { position: piece.start, frame, expected })
}

/** Reports the furthest failure for a piece that fits nowhere, and gives the position after that failure. */
function refuse(reading: Reading, piece: Piece): number {
  const { tracking } = passOf(reading)
  stateOf(reading).needsTracking = true
  if (!tracking) return positionOf(reading.argv.length, false)
  const failure = failureAt(reading, piece)
  const position = replay(reading, piece.start, failure.position)
  const culprit = lexSpeltOut(reading, position)
  reading.frame.bare = false
  reportFailure(failure)
  if (mistakesOf(reading).lostAt < 0)
    Object.assign(mistakesOf(reading), { lostAt: indexAt(failure.position), unreadFrom: piece.index })
  tracking.isUnfinished = failure.position >= positionOf(reading.argv.length, false)
  const isJudged = position > failure.position || culprit.kind === 'end' || culprit.kind === 'command'
  return isJudged ? position : positionPast(reading, culprit)
}

/** Reads from an option or a literal to the end of a token, and gives the index of the next. */
function readNamed(reading: Reading, first: Piece): number {
  for (let piece = first; ; ) {
    const { entry } = piece
    let position: number
    if (entry && !entry.orderedOptions) position = takeAt(reading, piece, entry)
    else {
      const owner = entry ? ownerOfOption(reading, entry) : ownerOfLiteral(reading, piece.token)
      position = (owner && enter(reading, owner, piece)) ?? refuse(reading, piece)
    }
    if (!isInCluster(position)) return indexAt(position)
    piece = lex(reading, position)
  }
}

/** Reads an abbreviated option of an ordered part. */
export const readAbbreviated = (reading: Reading, index: number): number =>
  readNamed(reading, pieceAt(passOf(reading), positionOf(index, false)))

const resumeAt = (reading: Reading, position: number): number =>
  isInCluster(position) ? readNamed(reading, lex(reading, position)) : indexAt(position)

/** Reads a token in a step that has ordered parts, or is inside one that has. */
export function readToken(reading: Reading, index: number): number {
  const piece = lex(reading, positionOf(index, reading.ended))
  switch (piece.kind) {
    case 'option':
    case 'literal':
      return readNamed(reading, piece)
    case 'word': {
      const end = enter(reading, reading.frame, piece)
      return end === undefined ? positionalWords(reading, index) : resumeAt(reading, end)
    }
    case 'dashes':
      return endOptions(reading, index)
    default: {
      const command = findCommand(reading, piece.token)
      return command ? readCommand(reading, command, index) : DECLINED
    }
  }
}

/** Explains a word that fits nowhere by what ordered parts expected, unless a command was more likely meant. */
export function readStray(reading: Reading, index: number): number {
  const { frame, tracking } = passOf(reading)
  const piece = lex(reading, positionOf(index, reading.ended))
  if (piece.kind !== 'word' || followsUnknown(reading, index)) return DECLINED
  const isCommand =
    tracking && (tracking.furthest?.position ?? 0) <= piece.start && !reading.ended && awaitsCommand(frame)
  return isCommand ? DECLINED : resumeAt(reading, refuse(reading, piece))
}
