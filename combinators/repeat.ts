import type { Compiler, Order } from './engine/compiler.js'
import type { OrderedParser } from './engine/model.js'
import { readMembers } from './engine/ordered/matches.js'
import { nonEmpty, parserOf, repetition } from './engine/ordered/parsers.js'
import { compileOrdered } from './engine/ordered/part.js'
import { type Bounds, type GrammarNode, NO_NOTES, NOTHING, type RepeatNode } from './grammar/tree.js'

/** The node for `.many()` or `.some()` on anything but one plain option or positional. */
export function repeated(body: GrammarNode, repeat: Bounds): GrammarNode {
  return { kind: 'repeat', stages: NOTHING, notes: NO_NOTES, combinator, repeat, body }
}

const combinator: Compiler<RepeatNode> = { compile: compileOrdered, compileInOrder, repeated }

/** As many as it can, each of at least one token, and none is given back. */
function compileInOrder(node: RepeatNode, order: Order): OrderedParser {
  const many = repetition(node, readMembers, nonEmpty(parserOf(node.body, order)))
  return node.repeat?.min ? nonEmpty(many) : many
}
