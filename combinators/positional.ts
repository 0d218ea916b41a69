import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { isName } from './grammar/names.js'
import { ANY_NUMBER } from './grammar/occurrence.js'
import { NO_NOTES, NOTHING, type WordsNode } from './grammar/tree.js'
import type { Grammar, PositionalGrammar, RestGrammar } from './grammar/types.js'
import { string } from './values/string.js'
import { checkedType, type ValueType } from './values/value-type.js'

/**
 * A word known by its place, required until a modifier says otherwise. The name is for help and messages.
 * @example positional('file', string()).some()
 */
export function positional<T>(name: string, type: ValueType<T>): PositionalGrammar<T> {
  return asGrammar(wordsNode('positional', name, checkedType(type, 'positional', String(name))))
}

/**
 * Every token, untouched, from the first word that no earlier positional takes. Nothing positional may follow it.
 * @param settings In a `sequence`, it stops before one of the tokens `until`, which stays for the next member.
 */
export function rest(name = 'args', { until }: { readonly until?: readonly string[] } = {}): RestGrammar<string[]> {
  if (until && !(Array.isArray(until) && until.length > 0))
    rejectGrammar("Give rest()'s until a list of tokens, such as [';'].")
  return asGrammar({ ...wordsNode('rest', name, string()), repeat: ANY_NUMBER, ...(until && { until }) })
}

/** Unknown options and surplus words, in order, instead of an error. */
export const leftovers = (): Grammar<string[]> =>
  asGrammar({ ...wordsNode('leftovers', 'other', string()), repeat: ANY_NUMBER })

function wordsNode(kind: WordsNode['kind'], name: string, type: ValueType<unknown>): WordsNode {
  if (!isName(name)) {
    rejectGrammar(`Name the positional ${quote(String(name))} with text that has no leading dash, such as 'file'.`)
  }
  return { kind, stages: NOTHING, notes: NO_NOTES, type, name }
}
