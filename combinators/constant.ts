import { asGrammar } from './grammar/modifiers.js'
import { NO_NOTES, NOTHING } from './grammar/tree.js'
import type { Grammar } from './grammar/types.js'

/** Reads nothing and gives the value. It tags an alternative, so that the union narrows. */
export function constant<const T>(value: T): Grammar<T> {
  return asGrammar({ kind: 'constant', stages: NOTHING, notes: NO_NOTES, value })
}
