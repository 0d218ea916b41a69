// What a question offers for a typed answer: the same as Tab would on the command line.
import type { LeafNode } from '../../../combinators/grammar/tree.js'
import type { ValueType } from '../../../combinators/values/value-type.js'
import { type Context, valuesFor } from '../../completion/values.js'
import { displayable } from '../../core/display.js'
import type { TextSettings } from './text.js'

/** A description as it stands beside an entry. */
export const hintOf = (description: string | undefined): string | undefined =>
  description && displayable(description).replace(/\s+/g, ' ').trim()

/** Looks up the candidates for a value of the item, if it has any. In a `list` they continue the last item. */
export function candidatesFor(node: LeafNode, whole: ValueType<unknown>, context: Context): TextSettings['candidates'] {
  const { type, separator } = whole.items ?? { type: whole }
  if (node.secret || !(node.completer || type.candidates || type.choices)) return undefined
  return async (typed) => {
    const earlier = separator ? typed.split(separator) : [typed]
    const prefix = earlier.pop() ?? ''
    const head = typed.slice(0, typed.length - prefix.length)
    const found = await valuesFor(node, type, prefix, context)
    // An answer is one line.
    const fitting = found.filter(
      ({ value }) => value.startsWith(prefix) && !earlier.includes(value) && !/[\r\n]/.test(value),
    )
    const rows = fitting.map(({ value, description }) => ({ label: head + value, hint: hintOf(description) }))
    return [...new Map(rows.map((row) => [row.label, row])).values()]
  }
}
