// Reads the tokens of a step that has ordered parts, or is inside one that has.

import { faultsOf, loseTrack, MOST_FAULTS, mistakesOf, report } from '../records/faults.js'
import type { Reading } from '../records/reading.js'
import { DECLINED, findCommand, ownerOfLiteral, ownerOfOption } from '../scan/lookup.js'
import { awaitsCommand, followsUnknown } from '../scan/refusals.js'
import { plainToken, readCommand } from '../scan/tokens.js'
import { endOptions, positionalWords } from '../scan/words.js'
import { enter, openParts } from './attempts.js'
import { reportFailure } from './failures.js'
import { passOf, stepKey } from './line.js'
import { lex, positionPast, takeAt } from './pieces.js'
import { indexAt, isInCluster, positionOf } from './positions.js'
import { type Expected, type Pass, type Piece, PLAIN_WORD, tablesOf } from './records.js'
import { retryFrom } from './retry/index.js'
import { isBetween, lexSpeltOut, replay } from './stream.js'

/** Where the readings ended, if that is not before the piece; else that none of the open parts starts with the piece. */
function failureAt({ furthest, frame }: Pass, piece: Piece): Expected {
  if (furthest && furthest.piece.start >= piece.start) return furthest
  const items = openParts(frame).flatMap(({ start }) => start.items)
  return { piece, items, between: [], asked: [], isUnfinished: false, further: undefined }
}

/** Whether an earlier mistake ended the retry before the piece, and a further fault could still be shown. */
const isPastRetry = ({ furthest, reading }: Pass, { start }: Piece): boolean =>
  !!furthest && furthest.piece.start < start && mistakesOf(reading).lostAt < 0 && faultsOf(reading).length < MOST_FAULTS

/** Refuses a piece that fits nowhere, and gives the position at which the scan goes on. */
function refuse(pass: Pass, piece: Piece): number {
  const { reading, frame } = pass
  pass.isRefused = true
  frame.bare = false
  // The first scan only finds out which steps have to be retried.
  if (!pass.line.verdicts) return positionPast(reading, piece)
  if (isPastRetry(pass, piece)) {
    retryFrom(pass, piece.start, undefined)
    if (pass.claims?.pieces.has(piece.start)) return readPiece(pass, piece)
  }
  const failure = failureAt(pass, piece)
  const culprit = failure.piece
  pass.abandoned = undefined
  const position = replay(reading, piece.start, culprit.start)
  if (pass.limit === 'too-deep') mistakesOf(reading).isTooDeep = true
  if (pass.limit) report(frame, piece.index, { kind: pass.limit })
  loseTrack(reading, pass.limit ? piece.index : reportFailure(frame, failure))
  // Completion skips a mistake, so it retries again from the next token.
  pass.isRetried &&= pass.line.probe === undefined || culprit.kind === 'end'
  const isJudged = position > culprit.start || culprit.kind === 'end' || culprit.kind === 'command'
  return Math.max(isJudged ? position : positionPast(reading, culprit), positionPast(reading, piece))
}

const fromIndex = (reading: Reading, index: number): number =>
  index === DECLINED ? DECLINED : positionOf(index, reading.ended)

/** Reads a piece and what belongs to it, and gives the position after that or `DECLINED`. */
function readPiece(pass: Pass, piece: Piece): number {
  const { reading, frame } = pass
  const { kind, entry, index, token, start } = piece
  const claims = pass.claims && start < pass.claims.end ? pass.claims.pieces : undefined
  const claim = claims?.get(start)
  if (claim !== undefined) return claim === PLAIN_WORD ? fromIndex(reading, positionalWords(reading, index)) : claim
  if (entry && isBetween(piece)) {
    const isPlainCluster =
      entry.isSwitch &&
      piece.tail === 2 &&
      token.length > 2 &&
      !frame.parent &&
      !entry.isPrefix &&
      !tablesOf(frame.scope)?.hasLetters
    return isPlainCluster ? fromIndex(reading, plainToken(reading, index)) : takeAt(reading, piece, entry)
  }
  if (kind === 'dashes') return fromIndex(reading, endOptions(reading, index))
  const command = kind === 'command' && findCommand(reading, token)
  if (command) return fromIndex(reading, readCommand(reading, command, index))
  const isNamed = kind === 'option' || kind === 'literal'
  // A retry leaves only words unclaimed, and among them a literal that could no longer come.
  if (claims && (kind === 'word' || (kind === 'literal' && !/^-./.test(token))))
    return fromIndex(reading, positionalWords(reading, index))
  const owner = (entry ? ownerOfOption(reading, entry) : isNamed && ownerOfLiteral(reading, token)) || frame
  const isAbbreviation = kind === 'other' && lexSpeltOut(reading, start).kind !== 'other'
  const end =
    isAbbreviation || (claims && kind === 'other')
      ? undefined
      : (enter(pass, owner, piece) ?? (owner === frame ? undefined : enter(pass, frame, piece)))
  if (end !== undefined) return end
  return isNamed
    ? refuse(pass, piece)
    : kind === 'word'
      ? fromIndex(reading, positionalWords(reading, index))
      : DECLINED
}

/** Reads from a position to the end of a token, and gives the index of the next. */
function readOn(pass: Pass, from: number): number {
  let position = from
  while (position >= 0 && isInCluster(position)) position = readPiece(pass, lex(pass.reading, position))
  return position < 0 ? DECLINED : indexAt(position)
}

/** Reads a token. In a second scan, a step that the first did not read whole is retried before its first token. */
export function readToken(reading: Reading, index: number): number {
  const pass = passOf(reading)
  const position = positionOf(index, reading.ended)
  const { verdicts, probe } = pass.line
  if (verdicts && !pass.isRetried) {
    const verdict = verdicts.get(stepKey(pass.frame))
    pass.isRetried = true
    if (verdict !== 'whole' || probe) retryFrom(pass, position, verdict)
    // No reading has room for this many words. Report that here, or the greedy reading would blame an earlier word.
    const isSurplus = verdict === 'incomplete' && !pass.claims && pass.furthest?.piece.kind === 'word'
    if (isSurplus && tablesOf(pass.frame.scope)?.isBounded) return readOn(pass, refuse(pass, lex(reading, position)))
  }
  return readOn(pass, readPiece(pass, lex(reading, position)))
}

/** Reads an abbreviated option of an ordered part. */
export function readAbbreviated(reading: Reading, index: number): number {
  const pass = passOf(reading)
  return readOn(pass, readPiece(pass, lexSpeltOut(reading, positionOf(index, false))))
}

/** Explains a word that fits nowhere by what ordered parts expected, unless a command was more likely meant. */
export function readStray(reading: Reading, index: number): number {
  const pass = passOf(reading)
  const piece = lex(reading, positionOf(index, reading.ended))
  pass.isRefused = true
  if (piece.kind !== 'word' || followsUnknown(reading, index) || !pass.line.verdicts) return DECLINED
  const isCommand = (pass.furthest?.piece.start ?? 0) <= piece.start && !reading.ended && awaitsCommand(pass.frame)
  return isCommand ? DECLINED : readOn(pass, refuse(pass, piece))
}
