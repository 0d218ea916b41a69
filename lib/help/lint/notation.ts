// Finds a value whose name says what only a modifier can say.
import type { GrammarNode } from '../../../combinators/grammar/tree.js'

/** In `'--color=[when]'` the brackets are only part of a name, so without `.implicit()` the value is still required. */
export function bracketedValue(node: GrammarNode): string[] {
  if (node.kind !== 'option' || node.isPrefix || node.mayBeBare) return []
  const [, value] = /^\[<?([^[\]<>]+)>?\]$/.exec(node.placeholder ?? '') ?? []
  if (value === undefined || node.arity === 'implicit' || node.arity === 'detached') return []
  const names = node.names.join(', ')
  return [
    `The brackets in '${names}=${node.placeholder}' do not make the value optional. Write option('${names} <${value}>', …).implicit(true).`,
  ]
}
