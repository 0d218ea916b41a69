// The line as an ordered part sees it: without the plain options and the `--` that stand between its members.
import { hasTwoDashes } from '../../grammar/tree.js'
import { report } from '../records/faults.js'
import type { Reading } from '../records/reading.js'
import { nameIn, optionsStarting } from '../scan/lookup.js'
import { endOptions } from '../scan/words.js'
import { hitAt, lex, newPiece, positionPast, takeAt } from './pieces.js'
import { isInCluster } from './positions.js'
import type { Pass, Piece } from './records.js'

/** As `lex`, and an abbreviation is the one option that it stands for. */
export function lexSpeltOut(reading: Reading, position: number): Piece {
  const piece = lex(reading, position)
  if (piece.kind !== 'other' || !reading.dialect.abbreviates || !hasTwoDashes(piece.token)) return piece
  const prefix = nameIn(piece.token)
  const [first, ...others] = optionsStarting(reading.frame, prefix)
  const isOne = first && others.every(({ node, negated }) => node === first.node && negated === first.negated)
  return isOne ? newPiece('option', position, piece.token, first, prefix.length) : piece
}

/** Whether ordered parts step over the piece. */
export const isBetween = ({ kind, entry }: Piece): boolean =>
  kind === 'dashes' || (entry !== undefined && entry.orderedOptions === undefined)

/** The next piece for an ordered part. Each is made once, so it can hold what parsers answered there. */
export function pieceAt(pass: Pass, position: number): Piece {
  const { reading } = pass
  if (pass.base < 0) pass.base = Math.floor(position)
  let piece = pass.pieces[position - pass.base]
  if (piece !== undefined) return piece
  for (
    piece = lexSpeltOut(reading, position);
    isBetween(piece);
    piece = lexSpeltOut(reading, positionPast(reading, piece))
  ) {
    pass.needsReplay = true
  }
  piece.from = position
  pass.pieces[position - pass.base] = piece
  return piece
}

/** The next piece for an item that takes any token. Nothing is stepped over but the end of a cluster. */
export function rawPieceAt(pass: Pass, position: number): Piece {
  const { reading } = pass
  let piece = lex(reading, position)
  for (; isInCluster(piece.start) && isBetween(piece); piece = lex(reading, positionPast(reading, piece)))
    pass.needsReplay = true
  piece.from = position
  return piece
}

/** Reads what ordered parts stepped over between two positions, and gives the position at which that ends. */
export function replay(reading: Reading, from: number, to: number): number {
  let position = from
  while (position < to) {
    const piece = lexSpeltOut(reading, position)
    const { entry } = piece
    const isAlike = entry?.orderedOptions?.every(({ arity }) => arity === entry.arity)
    const hit = entry && isAlike ? hitAt(reading, piece, entry) : undefined
    if (entry && hit?.mark === 'broken') report(reading.frame, hit.at, { kind: 'broken', node: entry.node, hit })
    if (piece.kind === 'dashes') endOptions(reading, piece.index)
    position = entry && !entry.orderedOptions ? takeAt(reading, piece, entry) : positionPast(reading, piece)
  }
  return position
}
