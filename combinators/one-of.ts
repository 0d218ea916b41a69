import { rejectGrammar } from './errors/errors.js'
import { mergeNamesakes } from './grammar/commands.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, isBare, NO_NOTES, NOTHING, type OneOfNode } from './grammar/tree.js'
import type { AGrammar, Expected, Grammar, Parsable } from './grammar/types.js'
import { literalNode } from './literal.js'

type ResultOf<Each> = Each extends Parsable ? Each['~result'] : Each

/**
 * The first alternative that accounts for all that was given to any of them and is complete.
 * Alternatives may share names. Tag them with `constant`, or use commands, and the union narrows.
 * A plain string is a literal that gives itself.
 */
export function oneOf<const Alternatives extends readonly (Expected<AGrammar> | string)[]>(
  ...alternatives: Alternatives
): Grammar<ResultOf<Alternatives[number]>> {
  if (alternatives.length === 0) rejectGrammar('Give oneOf() at least one alternative.')
  return asGrammar(
    oneOfNode(
      alternatives.map((each) => (typeof each === 'string' ? literalNode([each], false) : memberNode(each, 'oneOf()'))),
    ),
  )
}

/** The node for alternatives. Those of a bare inner `oneOf` become its own. */
export function oneOfNode(alternatives: readonly GrammarNode[]): OneOfNode {
  const flat = alternatives.flatMap((node) => (node.kind === 'oneOf' && isBare(node) ? node.members : node))
  return { kind: 'oneOf', stages: NOTHING, notes: NO_NOTES, members: mergeNamesakes(flat) }
}
