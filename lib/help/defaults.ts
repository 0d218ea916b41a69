// An item's default and implicit values, as they would be typed.
import type { HelpMessages } from '../../combinators/errors/messages/help.js'
import { absenceOf, type LeafNode } from '../../combinators/grammar/tree.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import { undoAll } from '../core/unparse/inverse.js'

/** Whether it is a default such as `'auto'`, which the type could not have read and so cannot print. */
function isOfAnotherType({ form, items }: ValueType<unknown>, value: unknown): boolean {
  if (form?.is === 'duration') return typeof value !== 'number'
  return typeof value !== 'object' && (!!items || form?.is === 'date' || form?.is === 'url' || form?.is === 'pair')
}

const printed = (type: ValueType<unknown>, value: unknown): string =>
  (isOfAnotherType(type, value) ? String(value) : (type.print(value) ?? String(value))) || '""'

const each = (values: unknown, print: (value: unknown, at: number) => string): string =>
  Array.isArray(values) ? values.map(print).join(' ') : print(values, 0)

/** The words of one occurrence. */
function printWords(node: LeafNode, value: unknown): string {
  const types = node.kind === 'option' ? node.types : undefined
  const word = (item: unknown, at = 0): string => printed(types?.[at] ?? node.type, undoAll(node.eachWord, item))
  return types || (node.kind === 'option' && node.arity === 'variadic') ? each(value, word) : word(value)
}

function shown(node: LeafNode, value: unknown, say: HelpMessages, print: () => string): string | undefined {
  if (value === undefined || value === null) return undefined
  if (node.secret) return say.hiddenValue
  if (typeof value === 'function') return say.computedValue
  try {
    return print() || undefined
  } catch {
    // A map without an inverse: only a simple value can stand for itself.
    return typeof value === 'object' ? say.computedValue : String(value)
  }
}

/** What absence gives, if that is worth saying. A function is never called for it. */
export function defaultOf(node: LeafNode, say: HelpMessages): string | undefined {
  const absence = absenceOf(node)
  if (absence?.kind !== 'default') return undefined
  if (absence.label) return absence.label
  if (absence.value === false && node.kind === 'option' && node.arity === 'flag') return undefined
  return shown(node, absence.value, say, () => {
    const whole = undoAll(node.stages.slice(0, node.stages.lastIndexOf(absence)), absence.value)
    const occurrence = (value: unknown): string => printWords(node, undoAll(node.eachOccurrence, value))
    return node.repeat ? each(whole, occurrence) : occurrence(whole)
  })
}

/** What an option gives when it is named without its value. */
export function implicitOf(node: LeafNode, say: HelpMessages): string | undefined {
  if (node.kind !== 'option' || !(node.mayBeBare || node.arity === 'implicit' || node.arity === 'detached'))
    return undefined
  return shown(node, node.bare, say, () => printWords(node, node.bare))
}
