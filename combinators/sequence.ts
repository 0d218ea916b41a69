import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { NO_NOTES, NOTHING } from './grammar/tree.js'
import type { AGrammar, Expected, Grammar, Parsable } from './grammar/types.js'
import { literalNode } from './literal.js'

type Results<Members extends readonly unknown[]> = Members extends readonly [infer First, ...infer Others]
  ? First extends string
    ? Results<Others>
    : [ResultOf<First>, ...Results<Others>]
  : Members extends readonly []
    ? []
    : ResultOf<Members[number]>[]

type ResultOf<Each> = Each extends Parsable<infer T> ? T : never

/** The results of the members that are not plain strings: a tuple, or where there is one, that one. */
export type Sequenced<Members extends readonly unknown[]> =
  Results<Members> extends [infer Only] ? Only : Results<Members>

/**
 * Its members one after another, as a tuple. A plain string is a literal, and is left out of the result. Where one
 * member remains, the result is that member's own.
 * @example sequence('from', positional('source', string()), 'to', positional('target', string()))
 */
export function sequence<const Members extends readonly (Expected<AGrammar> | string)[]>(
  ...members: Members
): Grammar<Sequenced<Members>> {
  if (members.length === 0) rejectGrammar('Give sequence() at least one member.')
  const nodes = members.map((member) =>
    typeof member === 'string' ? literalNode([member], true) : memberNode(member, 'sequence()'),
  )
  return asGrammar({ kind: 'sequence', stages: NOTHING, notes: NO_NOTES, members: nodes })
}
