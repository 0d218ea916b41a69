// The parsers that take tokens inside an ordered part: options, words, literals and `rest`.

import { alt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import {
  type GrammarNode,
  isSwitch,
  type LeafNode,
  type LiteralNode,
  NOTHING,
  namesOf,
  type OptionNode,
  type WordsNode,
} from '../../grammar/tree.js'
import { string } from '../../values/string.js'
import type { Order } from '../compiler.js'
import { newHit } from '../frames.js'
import type { Hit, Match, OptionEntry, OrderedParser, Piece, Reading } from '../model.js'
import { addEntry, entryNamed, optionEntry, rejectTwofold } from '../options.js'
import { leafOf, readLeaf } from '../read/leaf-values.js'
import { indexAfter } from '../scan/occurrences.js'
import { lex, occurrenceAt, positionAfter, positionPast } from '../scan/pieces.js'
import { indexAt, isEndedAt, isInCluster, positionOf } from '../scan/positions.js'
import { accepts } from '../scan/verdicts.js'
import { enterByName } from './entering.js'
import { hitsOf, newMatch, takenIn } from './matches.js'
import { nonEmpty, nothing, repetition } from './parsers.js'
import { expect, expectExactly, including, keepRun, passOf, succeed } from './replies.js'
import { isBetween, pieceAt } from './stream.js'

/** Reads a leaf's occurrences as it would those in a slot. */
function leafReader(node: LeafNode): Match['read'] {
  const leaf = leafOf(node)
  return (frame, match) => {
    if (match.hit !== undefined && node.kind !== 'rest') return readLeaf(frame, match.hit, leaf)
    let last: Hit | undefined
    for (const hit of takenIn(match).flatMap((taken) => hitsOf(taken, frame.reading.argv))) {
      hit.previous = last
      last = hit
    }
    return readLeaf(frame, last, leaf)
  }
}

/** Whether more occurrences add to the node's result. */
export const isRepeated = (node: GrammarNode): boolean =>
  node.kind !== 'rest' && ('repeat' in node || (node.kind === 'option' && node.arity === 'counter'))

/** A leaf's parser, given that of one occurrence. */
function occurrences(node: LeafNode, read: Match['read'], one: OrderedParser): OrderedParser {
  if (!isRepeated(node)) return node.kind === 'option' && isSwitch(node) ? alt(one, nothing(newMatch(node, read))) : one
  const run = repetition(node, read, one)
  return node.repeat?.min ? nonEmpty(run) : run
}

/** Puts a name in the tables, so that they enter ordered parts by it, and gives the entry that reads it for this node. */
function declare({ scope, slot }: Order, node: OptionNode, name: string): OptionEntry {
  const own = optionEntry(scope, node, name, [], enterByName, [])
  const known = entryNamed(scope, node, name) ?? own
  if (!known.inOrder) return rejectTwofold(name)
  // Where any takes a value, the rest of a cluster need not be letters.
  const entry =
    known.isSwitch && !own.isSwitch ? optionEntry(scope, node, name, known.slots, enterByName, known.inOrder) : known
  known.inOrder.push(node)
  if (!entry.slots.includes(slot)) entry.slots.push(slot)
  addEntry(scope, entry, node)
  return own
}

/** Where options of several types share a name, the value decides between them, as it does for a word. */
function refuses(
  reading: Reading,
  node: OptionNode,
  { inOrder = [] }: OptionEntry,
  { index, text, words }: Hit,
): boolean {
  if (
    text === undefined ||
    words ||
    index === reading.tracking?.probeAt ||
    inOrder.every(({ type }) => type === node.type)
  )
    return false
  return !accepts(reading, node.type, index, text)
}

/** The parser of a flag, a counter or a valued option. */
export function optionParser(node: OptionNode, order: Order): OrderedParser {
  const entries = new Map(namesOf(node).map((name) => [name, declare(order, node, name)]))
  const read = leafReader(node)
  const items = [node]
  const one: OrderedParser = rawParser((reading: Reading, position) => {
    const piece = pieceAt(reading, position)
    const entry = piece.entry && entries.get(piece.entry.name)
    if (!entry || !piece.entry || entry.isPrefix !== piece.entry.isPrefix) return expect(reading, piece.start, items)
    const hit = occurrenceAt(reading, piece, entry)
    if (indexAfter(hit) - 1 === reading.tracking?.probeAt && hit.text !== undefined)
      reading.tracking.landings.push({ node, hit })
    if (refuses(reading, node, piece.entry, hit)) {
      return expectExactly(reading, Math.max(piece.start, positionOf(hit.index, false)), { item: node, refused: hit })
    }
    if (hit.mark === 'broken') passOf(reading).needsReplay = true
    return succeed(reading, positionAfter(piece, entry, indexAfter(hit)), newMatch(node, read, NOTHING, hit, piece))
  })
  return occurrences(node, read, one)
}

/** The parser of a positional. It declines a literal, and a word that its type refuses. */
export function wordParser(node: WordsNode, { scope }: Order): OrderedParser {
  const read = leafReader(node)
  const items = [node]
  const takesAnyText = node.type === string()
  const one: OrderedParser = rawParser((reading: Reading, position) => {
    const piece = pieceAt(reading, position)
    const { kind, start, index, token } = piece
    const isEnded = isEndedAt(start)
    const isOnItsSide = !scope.splitsAtDashes || isEnded === !!node.afterDashes
    if (kind !== 'word' || !isOnItsSide || (!isEnded && scope.literals.has(token)))
      return expect(reading, start, isOnItsSide ? items : NOTHING)
    const hit = newHit('', index, index, token)
    if (!takesAnyText && index !== reading.tracking?.probeAt && !accepts(reading, node.type, index, token)) {
      return expectExactly(reading, start, { item: node, refused: hit })
    }
    return succeed(reading, positionOf(index + 1, isEnded), newMatch(node, read, NOTHING, hit, piece))
  })
  return occurrences(node, read, one)
}

const readLiteral: Match['read'] = (_, { node }) => node.kind === 'literal' && node.spellings[0]

/** The parser of a literal. One with a dash is recognised inside subcommands, as an option is. */
export function literalParser(node: LiteralNode, { scope }: Order): OrderedParser {
  for (const spelling of node.spellings) {
    if (scope.options.has(spelling) && !scope.options.get(spelling)?.inOrder) rejectTwofold(spelling)
    scope.literals.set(
      spelling,
      !!scope.literals.get(spelling) || (/^-./.test(spelling) && spelling !== '--' && !node.local),
    )
  }
  const items = [node]
  return rawParser((reading: Reading, position) => {
    const piece = pieceAt(reading, position)
    const { kind, start, index, token } = piece
    if (kind === 'command' || isEndedAt(start) || isInCluster(start) || !node.spellings.includes(token))
      return expect(reading, start, items)
    return succeed(
      reading,
      positionOf(index + 1, false),
      newMatch(node, readLiteral, NOTHING, newHit(token, index, index), piece),
    )
  })
}

/** The first piece of a `rest`. Nothing is stepped over but the end of a cluster, or the way to `--`. */
function firstOfRest(reading: Reading, node: WordsNode, position: number): Piece | undefined {
  if (node.afterDashes) {
    const piece = pieceAt(reading, position)
    return isEndedAt(piece.start) ? piece : undefined
  }
  let piece = lex(reading, position)
  for (; isInCluster(piece.start) && isBetween(piece); piece = lex(reading, positionPast(reading, piece)))
    passOf(reading).needsReplay = true
  piece.from = position
  return isInCluster(piece.start) ? undefined : piece
}

/** The parser of a `rest`: the tokens, untouched, up to one that ends it. */
export function restParser(node: WordsNode, { scope }: Order): OrderedParser {
  const read = leafReader(node)
  const ends = (token: string | undefined): boolean =>
    token === undefined ||
    !!node.until?.includes(token) ||
    (token === '--' && scope.splitsAtDashes && !node.afterDashes)
  function endFrom(reading: Reading, first: number): number {
    const last = passOf(reading).runs?.get(node)
    if (last && last.from <= first && first <= last.reply.index) return last.reply.index
    let end = first
    while (!ends(reading.argv[end])) end++
    keepRun(reading, node, { from: first, reply: succeed(reading, end, newMatch(node, read)) })
    return end
  }
  return rawParser((reading: Reading, position): Reply<Match> => {
    const piece = position < 0 ? undefined : firstOfRest(reading, node, position)
    const end = piece ? endFrom(reading, piece.index) : 0
    if (!piece) return succeed(reading, position, newMatch(node, read))
    const next = positionOf(end, isEndedAt(piece.start))
    const hit = newHit('', piece.index, end - 1)
    const reply =
      end > piece.index
        ? succeed(reading, next, newMatch(node, read, NOTHING, hit, piece))
        : succeed(reading, position, newMatch(node, read))
    const isOpen = reading.tracking && indexAt(next) === reading.argv.length
    return isOpen ? including(reading, reply, expectExactly(reading, next, { item: node, isOpen })) : reply
  })
}
