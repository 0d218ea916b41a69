// Says what stands at a position. In this order: an option or a command; a literal or a prefix; a cluster; a word.
import type { Start } from '../../grammar/starts.js'
import type { Hit, Reading } from '../records/reading.js'
import type { OptionEntry } from '../records/scope.js'
import {
  DASH,
  findCommand,
  findLetter,
  findOption,
  findPrefix,
  isCluster,
  isDashed,
  ownerOfLiteral,
  pastedOption,
} from '../scan/lookup.js'
import { attachedTo, hitOfOption, indexAfter, takeOption } from '../scan/occurrences.js'
import { indexAt, isEndedAt, isInCluster, offsetAt, positionInCluster, positionOf } from './positions.js'
import type { Piece } from './records.js'

/** A piece with nothing before it. */
export const newPiece = (kind: Piece['kind'], start: number, token: string, entry?: OptionEntry, tail = 0): Piece => ({
  kind,
  start,
  index: indexAt(start),
  token,
  entry,
  tail,
  from: start,
  isFree: false,
  memo: undefined,
})

function letterPiece(reading: Reading, start: number, token: string, offset: number): Piece {
  const entry = findLetter(reading, token, offset)
  return newPiece('option', start, token, entry, offset + (entry?.name.length ?? 2) - 1)
}

/** `--name`, `--name=value` or `-name=value`. A step's own literal hides an option of the commands around it. */
function namedPiece(reading: Reading, start: number, token: string): Piece | undefined {
  const { scope } = reading.frame
  if (scope.ordered?.literals.has(token) && !scope.options.has(token)) return undefined
  const equals = token.indexOf('=')
  const entry = findOption(reading, equals < 0 ? token : token.slice(0, equals))
  return entry && newPiece('option', start, token, entry, entry.name.length)
}

/** What stands at the position, in the current step. It changes nothing. */
export function lex(reading: Reading, start: number): Piece {
  const index = indexAt(start)
  const token = index >= 0 && index < reading.argv.length ? reading.argv[index] : undefined
  if (token === undefined) return newPiece('end', start, '')
  if (isEndedAt(start)) return newPiece('word', start, token)
  if (isInCluster(start)) return letterPiece(reading, start, token, offsetAt(start, token))
  const hasDash = token.length > 1 && token.charCodeAt(0) === DASH
  const named = hasDash
    ? namedPiece(reading, start, token)
    : findCommand(reading, token) && newPiece('command', start, token)
  if (named !== undefined) return named
  if (ownerOfLiteral(reading, token)) return newPiece('literal', start, token)
  const prefix = findPrefix(reading, token, index)
  if (prefix !== undefined) return newPiece('option', start, token, prefix, prefix.name.length)
  if (!hasDash) return newPiece(pastedOption(reading, token) ? 'other' : 'word', start, token)
  if (token === '--') return newPiece('dashes', start, token)
  if (isCluster(reading, token)) return letterPiece(reading, start, token, 1)
  return newPiece(isDashed(reading, token) ? 'other' : 'word', start, token)
}

/** The occurrence of an option that starts at the piece. */
export const hitAt = (reading: Reading, { index, token, tail }: Piece, entry: OptionEntry): Hit =>
  hitOfOption(reading, entry, index, attachedTo(entry, token, tail))

/** The position after an option at the piece, given the index of the token after all that it took. */
export function positionAfter({ index, token, tail }: Piece, entry: OptionEntry, next: number): number {
  const hasMoreLetters = entry.isSwitch && tail < token.length && token[tail] !== '='
  return hasMoreLetters ? positionInCluster(index, token, tail) : positionOf(next, false)
}

/** The position after a piece, with any values that it would take. */
export function positionPast(reading: Reading, piece: Piece): number {
  const { entry, kind, index, start } = piece
  if (entry) return positionAfter(piece, entry, indexAfter(hitAt(reading, piece, entry)))
  return positionOf(index + 1, kind === 'dashes' || isEndedAt(start))
}

/** Reads a plain option into its slots, and gives the position after it. */
export const takeAt = (reading: Reading, piece: Piece, entry: OptionEntry): number =>
  positionAfter(piece, entry, takeOption(reading, entry, piece.index, attachedTo(entry, piece.token, piece.tail)))

/** The name by which a piece can begin something, if it has one. */
export function nameAt({ kind, entry, token, start }: Piece): string | undefined {
  if (entry !== undefined) return entry.name
  return kind === 'literal' || (kind === 'word' && !isEndedAt(start)) ? token : undefined
}

/** Whether the piece can stand first. */
export function begins({ names, takesWord, takesAny }: Start, piece: Piece): boolean {
  if (takesAny || (takesWord && piece.kind === 'word')) return true
  const name = nameAt(piece)
  return name !== undefined && names.has(name)
}
