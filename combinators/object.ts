import { rejectGrammar } from './errors/errors.js'
import { asGrammar, isGrammar, memberNode } from './grammar/modifiers.js'
import { NO_NOTES, NOTHING, type ObjectNode } from './grammar/tree.js'
import type { AGrammar, Expected, ObjectGrammar } from './grammar/types.js'
import { isPending } from './values/eventually.js'

/** Grammars by key. */
export type Fields = Readonly<Record<string, Expected<AGrammar>>>

/**
 * Every key at once: options in any order, positionals in the order written here.
 * @example object({ verbose: flag('-v'), file: positional('file', string()) })
 */
export function object<F extends Fields>(fields: F): ObjectGrammar<{ -readonly [K in keyof F]: F[K]['~result'] }> {
  return asGrammar(objectNode(fields))
}

/** The node for a record of grammars. */
export function objectNode(fields: Fields, place = 'object()'): ObjectNode {
  if (typeof fields === 'function' || isPending(fields) || fields instanceof Map || isGrammar(fields)) {
    rejectGrammar(`Give ${place} a record of grammars. For a function or a promise, write lazy(() => grammar).`)
  }
  const keys = Object.keys(fields)
  if (keys.includes('__proto__')) rejectGrammar("Rename the key '__proto__', which no plain object can hold.")
  const members = keys.map((key) => memberNode(fields[key], key))
  return { kind: 'object', stages: NOTHING, notes: NO_NOTES, keys, members, constraints: NOTHING }
}
