// The general parsers that ordered parts are built from.

import { mayBeAbsent } from '../../grammar/occurrence.js'
import { alt, type RawParser, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { type Start, startOf, startWith } from '../../grammar/starts.js'
import { absenceOf, type Bounds, type GrammarNode } from '../../grammar/tree.js'
import { EMPTY, newMatch, takenIn } from './matches.js'
import { begins, nameAt } from './pieces.js'
import type { Match, Order, OrderedParser, Pass, Piece } from './records.js'
import { fail, keepRun, LONG_RUN, succeed } from './replies.js'
import { pieceAt } from './stream.js'

/** Reads nothing. */
export const nothing: OrderedParser = /* @__PURE__ */ rawParser((pass: Pass, position) =>
  succeed(pass, position, EMPTY),
)

/** Fails where the parser would succeed without reading a token. */
export const nonEmpty = (parser: OrderedParser): OrderedParser =>
  rawParser((pass: Pass, position) => {
    const reply = parser._(pass, position)
    return reply.status && reply.index === position ? fail(pass) : reply
  })

/** The parser with its list of matches made into one. Parsimmon's own `map` would make two more replies. */
export const asMembers = (parser: RawParser<Pass, Match[]>): OrderedParser =>
  rawParser((pass: Pass, position) => {
    const reply = parser._(pass, position)
    return reply.status ? succeed(pass, reply.index, reply.index > position ? newMatch(reply.value) : EMPTY) : reply
  })

/** The node's parser inside an ordered part. */
export function parserOf(node: GrammarNode, order: Order): OrderedParser {
  const own = order.ownParserOf(node)
  const absence = absenceOf(node)
  return !absence ? own : absence.kind === 'default' ? alt(nonEmpty(own), nothing) : nonEmpty(own)
}

/** Makes a lookup from a piece to `make(members)`, for the members that can begin with it. Results are remembered. */
export function byStart<Picked>(
  starts: readonly Start[],
  make: (members: number[]) => Picked,
): (piece: Piece) => Picked {
  const { names } = startWith(starts.flatMap(({ items }) => items))
  // Inside a subcommand, an outer command's literal is read as a word, which positionals can take too.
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

/** The first of the nodes that is complete and reads a token, else nothing if one of them needs none. */
export function choiceOf(nodes: readonly GrammarNode[], order: Order): OrderedParser {
  const parsers = nodes.map((node, at): OrderedParser => {
    const parser = order.ownParserOf(node)
    return rawParser((pass: Pass, position) => {
      const reply = parser._(pass, position)
      return reply.status && reply.index > position
        ? succeed(pass, reply.index, newMatch([reply.value], at))
        : fail(pass)
    })
  })
  let pick: ((piece: Piece) => OrderedParser) | undefined
  // What a member starts with is known only once the whole part, which it may refer to, is compiled.
  function picker(): (piece: Piece) => OrderedParser {
    const otherwise = nodes.some(mayBeAbsent) ? [nothing] : []
    return byStart(
      nodes.map((node) => startOf(node)),
      (members) => {
        const tried = [...members.flatMap((at) => parsers[at] ?? []), ...otherwise]
        return tried.length > 1 ? alt(...tried) : (tried[0] ?? rawParser(fail))
      },
    )
  }
  return rawParser((pass: Pass, position) => {
    pick ??= picker()
    return pick(pieceAt(pass, position))._(pass, position)
  })
}

/** The end of the parser's last long run, if one of its occurrences starts at the position. */
function endOfRun(pass: Pass, parser: OrderedParser, position: number): Reply<Match> | undefined {
  const reply = pass.runs?.get(parser)?.reply
  if (!reply?.status || position >= reply.index) return undefined
  const { members } = reply.value
  for (let [low, high] = [0, members.length]; low < high; ) {
    const middle = (low + high) >> 1
    const member = members[middle]
    const from = (member && takenIn(member)[0]?.piece.from) ?? 0
    if (from === position) return { ...reply, value: newMatch(members, middle) }
    if (from < position) low = middle + 1
    else high = middle
  }
  return undefined
}

/**
 * As many occurrences as there are, each of at least one token, as the members of one match. A run that is entered
 * again further on is not parsed again, which keeps the time linear.
 */
export function repetition(occurrence: OrderedParser, { min }: Bounds): OrderedParser {
  const run = asMembers(occurrence.many())
  const many: OrderedParser = rawParser((pass: Pass, position) => {
    const known = endOfRun(pass, run, position)
    if (known) return known
    const reply = run._(pass, position)
    if (reply.status && reply.value.members.length >= LONG_RUN) keepRun(pass, run, { from: position, reply })
    return reply
  })
  return min > 0 ? nonEmpty(many) : many
}
