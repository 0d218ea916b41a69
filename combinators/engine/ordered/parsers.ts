// The general parsers that ordered combinators are built from.

import { alt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { absenceOf, type GrammarNode, isAbsence, NOTHING } from '../../grammar/tree.js'
import { compilerOf, type Order } from '../compiler.js'
import type { Match, OrderedParser, Piece, Reading, Start } from '../model.js'
import { reportInvalid } from '../read/invalid-values.js'
import { stagesWhenAbsent, transform } from '../read/modified-values.js'
import { NOWHERE } from '../scan/positions.js'
import { copyOfEmpty, newMatch, takenIn } from './matches.js'
import { asFailure, expect, keepRun, LONG_RUN, passOf, succeed } from './replies.js'
import { begins, eitherStart, nameAt, startOf } from './starts.js'
import { pieceAt } from './stream.js'

/** Reads nothing, and gives the match. */
export const nothing = (match: Match): OrderedParser =>
  rawParser((reading: Reading, position) => succeed(reading, position, copyOfEmpty(match)))

/** Fails where the parser would succeed without reading a token. */
export const nonEmpty = (parser: OrderedParser): OrderedParser =>
  rawParser((reading: Reading, position) => {
    const reply = parser._(reading, position)
    return reply.status && reply.index === position ? asFailure(reply) : reply
  })

/** Fails, expecting what the start can be. */
export const expecting = ({ items }: Start): OrderedParser =>
  rawParser((reading: Reading, position) => expect(reading, pieceAt(reading, position).start, items))

/** What the parser matches where nothing stands, if it matches there. */
export function matchOfNothing(reading: Reading, parser: OrderedParser): Match | undefined {
  const reply = parser._(reading, NOWHERE)
  return reply.status ? reply.value : undefined
}

/** Makes a function that picks, for a piece, something made from just the members that the piece can begin. */
export function byStart<Picked>(
  starts: readonly Start[],
  make: (members: number[]) => Picked,
): (piece: Piece) => Picked {
  const { names } = eitherStart(starts, false)
  // A literal of the command around is a word inside a subcommand, and then begins more.
  const forWords = new Map<string | undefined, Picked>()
  const forOthers = new Map<string | undefined, Picked>()
  return (piece) => {
    const known = piece.kind === 'word' ? forWords : forOthers
    const name = nameAt(piece)
    const byName = known.get(name)
    if (byName !== undefined) return byName
    const key = name !== undefined && names.has(name) ? name : undefined
    let picked = known.get(key)
    if (picked === undefined) {
      picked = make(starts.flatMap((start, at) => (begins(start, piece) ? at : [])))
      known.set(key, picked)
    }
    return picked
  }
}

/** The first of the nodes that is complete and reads a token, else the first that is complete. */
export function choiceOf(nodes: readonly GrammarNode[], order: Order): OrderedParser {
  const parsers = nodes.map((node) => parserOf(node, order))
  let pick: ((piece: Piece) => OrderedParser) | undefined
  // What a member starts with is known only once the whole part, which it may refer to, is compiled.
  function picker(): (piece: Piece) => OrderedParser {
    const starts = nodes.map((node) => startOf(node))
    const reading = parsers.map((parser, at) => (starts[at]?.mayBeEmpty ? nonEmpty(parser) : parser))
    const otherwise = [expecting(eitherStart(starts, false)), ...parsers.filter((_, at) => starts[at]?.mayBeEmpty)]
    return byStart(starts, (members) => alt(...members.flatMap((at) => reading[at] ?? []), ...otherwise))
  }
  return rawParser((reading: Reading, position) => {
    pick ??= picker()
    return pick(pieceAt(reading, position))._(reading, position)
  })
}

/** The end of the parser's last long run, if one of its occurrences starts at the position. */
function endOfRun(reading: Reading, parser: OrderedParser, position: number): Reply<Match> | undefined {
  const reply = passOf(reading).runs?.get(parser)?.reply
  if (!reply?.status || position >= reply.index) return undefined
  const { node, read, members } = reply.value
  for (let [low, high] = [0, members.length]; low < high; ) {
    const middle = (low + high) >> 1
    const member = members[middle]
    const from = (member && takenIn(member)[0]?.piece.from) ?? 0
    if (from === position) return { ...reply, value: newMatch(node, read, members, undefined, undefined, middle) }
    if (from < position) low = middle + 1
    else high = middle
  }
  return undefined
}

/**
 * As many occurrences as there are, each of at least one token, as the members of one match. A run that is entered
 * again further on is not parsed again, which keeps the time linear.
 */
export function repetition(node: GrammarNode, read: Match['read'], occurrence: OrderedParser): OrderedParser {
  const run = occurrence.many().map((members) => newMatch(node, read, members))
  return rawParser((reading: Reading, position) => {
    const known = endOfRun(reading, run, position)
    if (known) return known
    const reply = run._(reading, position)
    if (reply.status && reply.value.members.length >= LONG_RUN) keepRun(reading, run, { from: position, reply })
    return reply
  })
}

/** Runs the parser at most once at each position, so that alternatives with a long start in common stay linear. */
function once(reading: Reading, parser: OrderedParser, position: number): Reply<Match> {
  const piece = pieceAt(reading, position)
  for (let memo = piece.memo; memo !== undefined; memo = memo.previous) if (memo.parser === parser) return memo.reply
  const reply = parser._(reading, position)
  // A match of nothing is not kept: two of them may both be part of the result, and must differ.
  if (reply.index !== position) piece.memo = { parser, reply, previous: piece.memo }
  return reply
}

/** The node's parser before its `stages`. */
export function ownParserOf(node: GrammarNode, order: Order): OrderedParser {
  order.scope.parsers ??= new Map()
  const { parsers } = order.scope
  const known = parsers.get(node)
  if (known) {
    known.isShared = true
    return known.parser
  }
  const own = compilerOf(node).compileInOrder(node, order)
  const isSimple = 'type' in node || node.kind === 'literal' || node.kind === 'constant'
  const shared: OrderedParser = rawParser((reading: Reading, position) =>
    entry.isShared ? once(reading, own, position) : own._(reading, position),
  )
  const entry = { parser: isSimple ? own : shared, isShared: false }
  parsers.set(node, entry)
  return entry.parser
}

/** The value of a match that `staged` made. */
export const readStaged: Match['read'] = (frame, match) => {
  const { node, members } = match
  const [given] = members
  const stages = given ? node.stages : stagesWhenAbsent(node)
  return transform(frame, match, stages, given?.read(frame, given), (refusal) => {
    const taken = takenIn(match)
    return reportInvalid(frame, node, 'type' in node && taken.length > 1 ? undefined : taken[0]?.hit, refusal)
  })
}

/** The match with its node's `stages` around it. Without `own`, the node is absent. */
export const staged = (node: GrammarNode, own: Match | undefined): Match =>
  own && node.stages.every(isAbsence) ? own : newMatch(node, readStaged, own ? [own] : NOTHING)

/** The node's parser inside an ordered part. */
export function parserOf(node: GrammarNode, order: Order): OrderedParser {
  const own = ownParserOf(node, order)
  const absence = absenceOf(node)
  const present = absence ? nonEmpty(own) : own
  const given = node.stages.every(isAbsence) ? present : present.map((match) => staged(node, match))
  return absence?.kind === 'default' ? alt(given, nothing(staged(node, undefined))) : given
}
