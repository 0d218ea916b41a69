// The parsers that take tokens inside an ordered part: options, words, literals and `rest`.

import { accumulates, occurrenceOf } from '../../grammar/occurrence.js'
import { alt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import {
  type LeafNode,
  type LiteralNode,
  NOTHING,
  namesOf,
  type OptionNode,
  type WordsNode,
} from '../../grammar/tree.js'
import { string } from '../../values/string.js'
import { addEntry, entryNamed, optionEntry, rejectTwofold } from '../compile/options.js'
import { accepts } from '../records/calls.js'
import { newHit } from '../records/frames.js'
import type { Hit } from '../records/reading.js'
import type { OptionEntry } from '../records/scope.js'
import { indexAfter } from '../scan/occurrences.js'
import { EMPTY, newMatch } from './matches.js'
import { nothing, repetition } from './parsers.js'
import { hitAt, lex, positionAfter, positionPast } from './pieces.js'
import { indexAt, isEndedAt, isInCluster, positionOf } from './positions.js'
import type { Match, Order, OrderedParser, Pass, Piece } from './records.js'
import { expect, expectExactly, including, keepRun, succeed } from './replies.js'
import { isBetween, pieceAt } from './stream.js'

/** A leaf's parser, given that of one occurrence. */
function occurrences(node: LeafNode, one: OrderedParser): OrderedParser {
  const occurrence = occurrenceOf(node)
  if (accumulates(node)) return repetition(one, occurrence)
  return occurrence.min === 0 ? alt(one, nothing) : one
}

/** Puts a name in the tables, so that they enter ordered parts by it, and gives the entry that reads it for this node. */
function declare({ scope, slot }: Order, node: OptionNode, name: string): OptionEntry {
  const own = optionEntry(scope, node, name, [], [])
  const known = entryNamed(scope, node, name) ?? own
  if (!known.orderedOptions) return rejectTwofold(name)
  // Where any takes a value, the rest of a cluster need not be letters.
  const entry =
    known.isSwitch && !own.isSwitch ? optionEntry(scope, node, name, known.slots, known.orderedOptions) : known
  known.orderedOptions.push(node)
  if (!entry.slots.includes(slot)) entry.slots.push(slot)
  addEntry(scope, entry, node)
  return own
}

/** Where options of several types share a name, the value decides between them, as it does for a word. */
function refuses(
  pass: Pass,
  node: OptionNode,
  { orderedOptions = [] }: OptionEntry,
  { index, text, words }: Hit,
): boolean {
  if (
    text === undefined ||
    words ||
    index === pass.tracking?.probeAt ||
    orderedOptions.every(({ type }) => type === node.type)
  )
    return false
  return !accepts(pass.reading, node.type, index, text)
}

/** The parser of a flag, a counter or a valued option. */
export function optionParser(node: OptionNode, order: Order): OrderedParser {
  const entries = new Map(namesOf(node).map((name) => [name, declare(order, node, name)]))
  const items = [node]
  const one: OrderedParser = rawParser((pass: Pass, position) => {
    const piece = pieceAt(pass, position)
    const entry = piece.entry && entries.get(piece.entry.name)
    if (!entry || !piece.entry || entry.isPrefix !== piece.entry.isPrefix) return expect(pass, piece.start, items)
    const hit = hitAt(pass.reading, piece, entry)
    if (indexAfter(hit) - 1 === pass.tracking?.probeAt && hit.text !== undefined)
      pass.tracking.landings.push({ node, hit })
    if (refuses(pass, node, piece.entry, hit)) {
      return expectExactly(pass, Math.max(piece.start, positionOf(hit.index, false)), { item: node, refused: hit })
    }
    if (hit.mark === 'broken') pass.needsReplay = true
    return succeed(pass, positionAfter(piece, entry, indexAfter(hit)), newMatch(NOTHING, 0, node, hit, piece))
  })
  return occurrences(node, one)
}

/** The parser of a positional. It declines a literal, and a word that its type refuses. */
export function wordParser(node: WordsNode, { scope, tables }: Order): OrderedParser {
  const items = [node]
  const takesAnyText = node.type === string()
  const one: OrderedParser = rawParser((pass: Pass, position) => {
    const piece = pieceAt(pass, position)
    const { kind, start, index, token } = piece
    const isEnded = isEndedAt(start)
    const isOnItsSide = !scope.splitsAtDashes || isEnded === !!node.afterDashes
    if (kind !== 'word' || !isOnItsSide || (!isEnded && tables.literals.has(token)))
      return expect(pass, start, isOnItsSide ? items : NOTHING)
    const hit = newHit('', index, index, token)
    if (!takesAnyText && index !== pass.tracking?.probeAt && !accepts(pass.reading, node.type, index, token)) {
      return expectExactly(pass, start, { item: node, refused: hit })
    }
    return succeed(pass, positionOf(index + 1, isEnded), newMatch(NOTHING, 0, node, hit, piece))
  })
  return occurrences(node, one)
}

/** The parser of a literal. One with a dash is recognised inside subcommands, as an option is. */
export function literalParser(node: LiteralNode, { scope, tables }: Order): OrderedParser {
  for (const spelling of node.spellings) {
    if (scope.options.has(spelling) && !scope.options.get(spelling)?.orderedOptions) rejectTwofold(spelling)
    tables.literals.set(
      spelling,
      !!tables.literals.get(spelling) || (/^-./.test(spelling) && spelling !== '--' && !node.local),
    )
  }
  const items = [node]
  return rawParser((pass: Pass, position) => {
    const piece = pieceAt(pass, position)
    const { kind, start, index, token } = piece
    if (kind === 'command' || isEndedAt(start) || isInCluster(start) || !node.spellings.includes(token))
      return expect(pass, start, items)
    return succeed(pass, positionOf(index + 1, false), newMatch(NOTHING, 0, node, newHit(token, index, index), piece))
  })
}

/** The first piece of a `rest`. Nothing is stepped over but the end of a cluster, or the way to `--`. */
function firstOfRest(pass: Pass, node: WordsNode, position: number): Piece | undefined {
  if (node.afterDashes) {
    const piece = pieceAt(pass, position)
    return isEndedAt(piece.start) ? piece : undefined
  }
  let piece = lex(pass.reading, position)
  for (; isInCluster(piece.start) && isBetween(piece); piece = lex(pass.reading, positionPast(pass.reading, piece)))
    pass.needsReplay = true
  piece.from = position
  return isInCluster(piece.start) ? undefined : piece
}

/** The parser of a `rest`: the tokens, untouched, up to one that ends it. */
export function restParser(node: WordsNode, { scope }: Order): OrderedParser {
  const ends = (token: string | undefined): boolean =>
    token === undefined ||
    !!node.until?.includes(token) ||
    (token === '--' && scope.splitsAtDashes && !node.afterDashes)
  function endFrom(pass: Pass, first: number): number {
    const last = pass.runs?.get(node)
    if (last && last.from <= first && first <= last.reply.index) return last.reply.index
    let end = first
    while (!ends(pass.reading.argv[end])) end++
    keepRun(pass, node, { from: first, reply: succeed(pass, end, EMPTY) })
    return end
  }
  return rawParser((pass: Pass, position): Reply<Match> => {
    const piece = position < 0 ? undefined : firstOfRest(pass, node, position)
    const end = piece ? endFrom(pass, piece.index) : 0
    if (!piece) return succeed(pass, position, EMPTY)
    const next = positionOf(end, isEndedAt(piece.start))
    const hit = newHit('', piece.index, end - 1)
    const reply =
      end > piece.index ? succeed(pass, next, newMatch(NOTHING, 0, node, hit, piece)) : succeed(pass, position, EMPTY)
    const isOpen = pass.tracking && indexAt(next) === pass.reading.argv.length
    return isOpen ? including(pass, reply, expectExactly(pass, next, { item: node, isOpen })) : reply
  })
}
