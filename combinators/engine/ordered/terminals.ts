// What takes tokens inside an ordered part: options, words, literals and `rest`. Both the greedy reading and a retry
// ask here.

import { oncePerNode } from '../../grammar/once-per-node.js'
import { isRaw, type Terminal } from '../../grammar/starts.js'
import { type LiteralNode, NOTHING, namesOf, type OptionNode, type WordsNode } from '../../grammar/tree.js'
import { string } from '../../values/string.js'
import type { ValueType } from '../../values/value-type.js'
import { optionEntry } from '../compile/options.js'
import { accepts } from '../records/calls.js'
import { newHit } from '../records/frames.js'
import type { Hit } from '../records/reading.js'
import type { OptionEntry, Scope } from '../records/scope.js'
import { indexAfter } from '../scan/occurrences.js'
import { EMPTY } from './matches.js'
import { hitAt, positionAfter } from './pieces.js'
import { isEndedAt, isInCluster, positionOf } from './positions.js'
import type { Pass, Piece, Taken } from './records.js'
import { keepRun, succeed } from './replies.js'

const newTaken = (node: Terminal, hit: Hit, piece: Piece, end: number, isRefused = false): Taken => ({
  members: NOTHING,
  offset: 0,
  hit,
  node,
  piece,
  end,
  isRefused,
})

/** Whether the type reads the text. One that is still being typed is not judged. */
export const isTypeOf = ({ reading, line }: Pass, type: ValueType<unknown>, index: number, text: string): boolean =>
  type === string() || index === line.probe?.at || accepts(reading, type, index, text)

/** Whether the piece is on the side of `--` that the positional takes its words from. */
export const isOnItsSide = ({ splitsAtDashes }: Scope, node: WordsNode, { start }: Piece): boolean =>
  !splitsAtDashes || isEndedAt(start) === !!node.afterDashes

const ownEntries = /* @__PURE__ */ oncePerNode((_node: OptionNode) => new Map<string, OptionEntry>())

/** Namesakes may take their values differently, so each reads the piece by an entry of its own. */
function ownEntry(shared: OptionEntry, node: OptionNode): OptionEntry | undefined {
  const { name, home, isPrefix } = shared
  if (shared.node === node) return shared
  if (isPrefix !== !!node.isPrefix || !namesOf(node).includes(name)) return undefined
  const entries = ownEntries(node)
  if (!entries.has(name)) entries.set(name, optionEntry(home, node, name, []))
  return entries.get(name)
}

/** Where options of several types share a name, the value decides between them, as it does for a word. */
function takeOption(pass: Pass, piece: Piece, node: OptionNode): Taken | undefined {
  const entry = piece.entry && ownEntry(piece.entry, node)
  if (entry === undefined) return undefined
  const hit = hitAt(pass.reading, piece, entry)
  const namesakes = piece.entry?.orderedOptions ?? NOTHING
  const isRefused =
    namesakes.length > 1 &&
    hit.text !== undefined &&
    namesakes.some(({ type }) => type !== node.type) &&
    (hit.words ?? [hit]).some(({ index, text = '' }, at) => !isTypeOf(pass, node.types?.[at] ?? node.type, index, text))
  return newTaken(node, hit, piece, positionAfter(piece, entry, indexAfter(hit)), isRefused)
}

/** A positional declines a literal, and a word that its type refuses. */
function takeWord(pass: Pass, piece: Piece, node: WordsNode): Taken | undefined {
  const { kind, start, index, token, isFree } = piece
  const { scope } = pass
  const isEnded = isEndedAt(start)
  const isWord = isRaw(node)
    ? kind !== 'end' && !isInCluster(start)
    : kind === 'word' && (isEnded || isFree || !scope.ordered?.literals.has(token))
  if (!isWord || !isOnItsSide(scope, node, piece)) return undefined
  const isRefused = !isTypeOf(pass, node.type, index, token)
  return newTaken(node, newHit('', index, index, token), piece, positionOf(index + 1, isEnded), isRefused)
}

function takeLiteral(piece: Piece, node: LiteralNode): Taken | undefined {
  const { kind, start, index, token } = piece
  if (!node.spellings.includes(token) || kind === 'command' || isEndedAt(start) || isInCluster(start)) return undefined
  return newTaken(node, newHit(token, index, index), piece, positionOf(index + 1, false))
}

/** A `rest` takes the tokens, untouched, up to one that ends it. They lie from its hit's `at` to its `index`. */
export function takeRest(pass: Pass, piece: Piece, node: WordsNode): Taken | undefined {
  const { start, index } = piece
  if (isInCluster(start) || (node.afterDashes && !isEndedAt(start))) return undefined
  const { argv } = pass.reading
  const stopsAtDashes = pass.scope.splitsAtDashes && !node.afterDashes
  const ends = (token: string | undefined): boolean =>
    token === undefined || !!node.until?.includes(token) || (token === '--' && stopsAtDashes)
  const last = pass.runs?.get(node)
  let end = last && last.from <= index && index <= last.reply.index ? last.reply.index : index
  while (!ends(argv[end])) end++
  if (end !== last?.reply.index || index < last.from)
    keepRun(pass, node, { from: index, reply: succeed(pass, end, EMPTY) })
  return end > index ? newTaken(node, newHit('', index, end - 1), piece, positionOf(end, isEndedAt(start))) : undefined
}

/** What the item makes of the piece. */
export function take(pass: Pass, piece: Piece, node: Terminal): Taken | undefined {
  switch (node.kind) {
    case 'option':
      return takeOption(pass, piece, node)
    case 'literal':
      return takeLiteral(piece, node)
    case 'positional':
      return takeWord(pass, piece, node)
    default:
      return takeRest(pass, piece, node)
  }
}
