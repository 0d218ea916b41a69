import { rejectGrammar } from './errors/errors.js'
import { asGrammar } from './grammar/modifiers.js'
import { type LiteralNode, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { Grammar } from './grammar/types.js'

/**
 * Exactly one of these tokens, dashed or not. It gives the first spelling.
 * @example literal('-o', '-or')
 */
export function literal<const First extends string>(first: First, ...others: string[]): Grammar<First> {
  return asGrammar(literalNode([first, ...others], false))
}

/** The node of a literal. A silent one is left out of its sequence's result. */
export function literalNode(spellings: readonly string[], isSilent: boolean): LiteralNode {
  if (!spellings.every((spelling) => typeof spelling === 'string' && spelling !== '')) {
    rejectGrammar("Give a literal tokens that are not empty, such as literal('-o', '-or').")
  }
  return { kind: 'literal', stages: NOTHING, notes: NO_NOTES, spellings, isSilent }
}
