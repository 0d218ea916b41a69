import type { Compiler } from './engine/compiler.js'
import type { OrderedParser, Part, Scope } from './engine/model.js'
import { newMatch } from './engine/ordered/matches.js'
import { nothing } from './engine/ordered/parsers.js'
import { newPart } from './engine/scope.js'
import { asGrammar } from './grammar/modifiers.js'
import { type ConstantNode, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { Grammar } from './grammar/types.js'
import { repeated } from './repeat.js'

/** Reads nothing and gives the value. It tags an alternative, so that the union narrows. */
export function constant<const T>(value: T): Grammar<T> {
  return asGrammar({ kind: 'constant', stages: NOTHING, notes: NO_NOTES, combinator, value })
}

const combinator: Compiler<ConstantNode> = { compile, compileInOrder, repeated }

function compile(node: ConstantNode, scope: Scope): Part {
  return newPart(node, scope, scope.slots.length, () => node.value)
}

function compileInOrder(node: ConstantNode): OrderedParser {
  return nothing(newMatch(node, () => node.value))
}
