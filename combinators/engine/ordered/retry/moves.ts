// The ways to step over the piece at a position.

import { startOf, type Terminal } from '../../../grammar/starts.js'
import { namesOf } from '../../../grammar/tree.js'
import { framesAround } from '../../records/frames.js'
import { positionPast } from '../pieces.js'
import { indexAt, isEndedAt } from '../positions.js'
import { type Pass, type Piece, type Taken, tablesOf } from '../records.js'
import { isBetween } from '../stream.js'
import { take } from '../terminals.js'
import { ABBREVIATED, type Move, namesWithin, type Outlook } from './ways.js'

/** Whether the piece is a literal that could also be a word. Inside a subcommand, an outer one is lexed as a word. */
export const mayBeFreed = ({ scope }: Pass, { kind, token }: Piece): boolean =>
  (kind === 'literal' || (kind === 'word' && !!scope.ordered?.literals.has(token))) && !/^-./.test(token)

/** Whether the piece is a word that could be short for a literal. */
export const mayBeShort = ({ reading }: Pass, { kind, token, start }: Piece): boolean =>
  reading.dialect.abbreviates && kind === 'word' && !isEndedAt(start) && /^[^-]/.test(token)

/** A literal is reserved only while it can still come on the line. */
function withLiteralFreed(pass: Pass, piece: Piece, outlook: () => Outlook): Piece {
  const { token } = piece
  if (!mayBeFreed(pass, piece)) return piece
  const { now, between, later } = outlook()
  for (const nodes of [now, between, later]) for (const node of nodes) if (namesWithin(node).has(token)) return piece
  return { ...piece, kind: 'word', isFree: true }
}

/** The one literal that could come next and that the word is short for. */
function spellingFor(pass: Pass, piece: Piece, outlook: () => Outlook): string | undefined {
  if (!mayBeShort(pass, piece)) return undefined
  const isMeant = (name: string): boolean => name.startsWith(piece.token)
  const literals = [...outlook().now].flatMap((node) => startOf(node).items)
  const names = literals.flatMap((item) =>
    item.kind === 'literal' && !item.notes.hidden ? (namesOf(item).find(isMeant) ?? []) : [],
  )
  return new Set(names).size === 1 ? names[0] : undefined
}

/** Tells completion of an option that takes the token being typed, or a `rest` that takes the last one. */
function tell({ line: { probe }, reading }: Pass, taken: Taken): void {
  const { node, hit, end } = taken
  if (node.kind === 'option' && hit.text !== undefined && indexAt(end) - 1 === probe?.at) probe.landings.push(taken)
  if (probe && node.kind === 'rest' && indexAt(end) === reading.argv.length) probe.openRest = node
}

/**
 * The moves over a piece, the preferred one first.
 * @param asked Gains what each item that some reading could use made of the piece.
 */
export function movesOver(
  pass: Pass,
  lexed: Piece,
  outlook: () => Outlook,
  asked: Map<Terminal, Taken | undefined>,
): Move[] {
  const piece = withLiteralFreed(pass, lexed, outlook)
  function takenBy(node: Terminal): Taken | undefined {
    let taken = asked.get(node)
    if (!asked.has(node)) {
      taken = take(pass, piece, node)
      asked.set(node, taken)
      if (taken) tell(pass, taken)
    }
    return taken?.isRefused ? undefined : taken
  }
  const end = positionPast(pass.reading, piece)
  const move = (isPlain: boolean): Move => ({ piece, end, isPlain, flaws: 0, fed: [], takenBy })
  // A `rest` or a verbatim positional takes any token, even one that other readings pass over.
  const mayBeRaw = isBetween(piece) && framesAround(pass.frame).some(({ scope }) => tablesOf(scope)?.hasRawItems)
  const moves = mayBeRaw ? [move(false), move(true)] : [move(true)]
  const token = spellingFor(pass, piece, outlook)
  if (token === undefined) return moves
  const literal: Piece = { ...piece, kind: 'literal', token }
  const takenAsLiteral = (node: Terminal): Taken | undefined =>
    node.kind === 'literal' ? take(pass, literal, node) : undefined
  return [...moves, { ...move(false), piece: literal, flaws: ABBREVIATED, takenBy: takenAsLiteral }]
}
