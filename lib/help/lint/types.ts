import { type ValueType, wordingOf } from '../../../combinators/values/value-type.js'

// Two types of one of these forms read alike if help describes them alike.
const FULLY_DESCRIBED = ['bigint', 'boolean', 'date', 'duration', 'path', 'text', 'url']

const descriptionOf = (type: ValueType<unknown>): string => JSON.stringify([type.form?.is, wordingOf(type)])

/** Whether `wide` surely accepts every text that `narrow` does. It calls none of the program's own readers. */
export function acceptsAllOf(wide: ValueType<unknown>, narrow: ValueType<unknown>): boolean {
  const [outer, inner] = [wide.form, narrow.form]
  if (wide === narrow || (outer?.is === 'text' && !outer.pattern)) return true
  const isBuiltIn = outer ? outer.is !== 'data' && outer.is !== 'path' && outer.is !== 'pair' : !!wide.choices
  if (narrow.choices && !inner && isBuiltIn && (!narrow.ignoreCase || wide.ignoreCase))
    return narrow.choices.every(({ text }) => wide.read(text)._tag === 'Right')
  if (
    (outer?.is === 'number' && inner?.is === 'number') ||
    ((outer?.is === 'number' || outer?.is === 'integer') && inner?.is === 'integer')
  )
    return (outer.min ?? -Infinity) <= (inner.min ?? -Infinity) && (outer.max ?? Infinity) >= (inner.max ?? Infinity)
  return FULLY_DESCRIBED.includes(outer?.is ?? '') && descriptionOf(wide) === descriptionOf(narrow)
}
