import { repeatedCommands } from './chain.js'
import { compileChoice, isPlainCommand, mergeNamesakes } from './engine/commands.js'
import type { Compiler, Order } from './engine/compiler.js'
import type { Branch, OrderedParser, Part, Scope } from './engine/model.js'
import { choiceOf } from './engine/ordered/parsers.js'
import { compileOrdered } from './engine/ordered/part.js'
import { readAlternatives } from './engine/read/alternatives.js'
import { compilePart, newPart, nextAlternative } from './engine/scope.js'
import { toEach } from './engine/settle/dealing.js'
import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, isOrdered, NO_NOTES, NOTHING, type OneOfNode } from './grammar/tree.js'
import type { AGrammar, Expected, Grammar } from './grammar/types.js'

/**
 * The first alternative that accounts for all that was given to any of them and is complete.
 * Alternatives may share names. Tag them with `constant`, or use commands, and the union narrows.
 */
export function oneOf<const Alternatives extends readonly Expected<AGrammar>[]>(
  ...alternatives: Alternatives
): Grammar<Alternatives[number]['~result']> {
  if (alternatives.length === 0) rejectGrammar('Give oneOf() at least one alternative.')
  return asGrammar(oneOfNode(alternatives.map((alternative) => memberNode(alternative, 'oneOf()'))))
}

/** The node for alternatives. Those of a bare inner `oneOf` become its own. */
export function oneOfNode(alternatives: readonly GrammarNode[]): OneOfNode {
  const flat = alternatives.flatMap((node) => (node.kind === 'oneOf' && node.stages.length === 0 ? node.members : node))
  return { kind: 'oneOf', stages: NOTHING, notes: NO_NOTES, combinator, members: mergeNamesakes(flat) }
}

const combinator: Compiler<OneOfNode> = { compile, compileInOrder, repeated: repeatedCommands }

function compile(node: OneOfNode, scope: Scope, branch: Branch): Part {
  if (node.members.every(isPlainCommand)) return compileChoice(node, node.members, scope, branch)
  if (isOrdered(node)) return compileOrdered(node, scope, branch)
  const start = scope.slots.length
  const members = node.members.map((member) => compilePart(member, scope, nextAlternative(scope, start, branch)))
  return newPart(
    node,
    scope,
    start,
    (frame) => readAlternatives(frame, members),
    members,
    (takers) => toEach(members, takers),
  )
}

function compileInOrder(node: OneOfNode, order: Order): OrderedParser {
  return choiceOf(node.members, order)
}
