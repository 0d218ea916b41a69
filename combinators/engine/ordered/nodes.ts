// The Parsimmon parser of each kind of node inside an ordered part.
import { rejectGrammar } from '../../errors/errors.js'
import { lazy, type Reply, rawParser, seq } from '../../grammar/parsimmon.js'
import { MAX_NESTING, resolved } from '../../grammar/resolution.js'
import { startOf } from '../../grammar/starts.js'
import { type GrammarNode, type LazyNode, literalOf } from '../../grammar/tree.js'
import { mistakesOf } from '../records/faults.js'
import { anyOrder } from './any-order.js'
import { itemParser } from './items.js'
import { asMembers, choiceOf, nonEmpty, nothing, parserOf, repetition } from './parsers.js'
import { begins } from './pieces.js'
import type { Match, Order, OrderedParser, Pass } from './records.js'
import { fail } from './replies.js'
import { pieceAt } from './stream.js'

/** The grammar's parser, counting how deep the line has gone into lazy parts. */
function lazyParser(node: LazyNode, order: Order): OrderedParser {
  order.deferred.push({ node, around: order.around })
  const inner = lazy(() => parserOf(resolved(node), order))
  return rawParser((pass: Pass, position) => {
    if (pass.depth >= MAX_NESTING && begins(startOf(node), pieceAt(pass, position)))
      mistakesOf(pass.reading).isTooDeep = true
    if (pass.reading.mistakes?.isTooDeep) return fail(pass)
    pass.depth++
    const reply = inner._(pass, position)
    pass.depth--
    return reply
  })
}

const inRow = (parsers: readonly OrderedParser[]): OrderedParser => asMembers(seq(...parsers))

function compile(node: GrammarNode, order: Order): OrderedParser {
  if ('repeat' in node && node.repeat) order.tables.isBounded ||= node.repeat.min > 1 || node.repeat.max < Infinity
  switch (node.kind) {
    case 'option':
    case 'positional':
    case 'rest':
    case 'literal':
      return itemParser(node, order)
    case 'sequence':
      return inRow(node.members.map((member) => parserOf(member, order)))
    case 'object':
      return anyOrder(node, order)
    case 'oneOf':
      return choiceOf(node.members, order)
    case 'repeat':
      return repetition(nonEmpty(parserOf(node.body, order)), node.repeat)
    case 'lazy':
      return lazyParser(node, order)
    case 'command':
      if (node.isDefault)
        rejectGrammar(`Inside an ordered part, '${node.name}' has to be named; remove its .asDefault().`)
      return inRow([itemParser(literalOf(node), order), parserOf(node.body, order)])
    case 'chain':
      return repetition(choiceOf(node.members, order), node.repeat)
    case 'leftovers':
      return rejectGrammar(
        'leftovers() has no place in an order; put it beside the ordered part, or use rest() inside it.',
      )
    default:
      return nothing
  }
}

/** Runs the parser at most once at each position, so that alternatives with a long start in common stay linear. */
function once(pass: Pass, parser: OrderedParser, position: number): Reply<Match> {
  const piece = pieceAt(pass, position)
  for (let memo = piece.memo; memo !== undefined; memo = memo.previous) if (memo.parser === parser) return memo.reply
  const reply = parser._(pass, position)
  piece.memo = { parser, reply, previous: piece.memo }
  return reply
}

/** The node's parser before its `.optional()` or `.required()`. */
export function ownParserOf(node: GrammarNode, order: Order): OrderedParser {
  const { parsers } = order.tables
  const known = parsers.get(node)
  if (known) {
    known.isShared = true
    return known.parser
  }
  const own = compile(node, order)
  const isSimple = 'type' in node || node.kind === 'literal' || node.kind === 'constant'
  const shared: OrderedParser = rawParser((pass: Pass, position) =>
    entry.isShared ? once(pass, own, position) : own._(pass, position),
  )
  const entry = { parser: isSimple ? own : shared, isShared: false }
  parsers.set(node, entry)
  return entry.parser
}
