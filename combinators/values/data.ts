// Configuration values, which arrive as data rather than as text.
import { type Either, right } from 'fp-ts/lib/Either.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'
import { quote } from '../errors/text.js'
import type { Eventually } from './eventually.js'
import { type ReadContext, refused, type ValueType, wordingOf } from './value-type.js'
import { isDate, isInexact, isMap, isScalar, isWritten } from './written.js'

/** A fresh copy of configuration data as ordinary values, unless one of its numbers would change. */
function plainData(data: unknown, messages: CommonValueMessages): Either<string, unknown> {
  let inexact: string | undefined
  function copy(item: unknown): unknown {
    if (isWritten(item)) {
      if (typeof item.value === 'number' && isInexact(item.text, item.value)) inexact ??= item.text
      return item.value
    }
    if (Array.isArray(item)) return item.map(copy)
    return isMap(item) ? Object.fromEntries(Object.entries(item).map(([key, value]) => [key, copy(value)])) : item
  }
  const value = copy(data)
  if (inexact === undefined) return right(value)
  return refused(messages, messages.aJsonValue, messages.inexactNumber(quote(inexact)))
}

/** Whether the type is a built-in one that gives this number or boolean, rather than text. */
const readsKindOf = ({ kind, form, choices }: ValueType<unknown>, value: unknown): boolean =>
  form?.is === 'data'
    ? kind === 'json'
    : !!(form ?? choices) && (typeof value === 'boolean' ? kind === 'boolean' : /^(?:number|bigint|count)$/.test(kind))

/** Reads configuration data with the type that would read its text on the line. */
export function readData<T>(
  type: ValueType<T>,
  data: unknown,
  messages: CommonValueMessages,
  context?: ReadContext,
): Eventually<T> {
  if (data === null || data === undefined)
    return refused(messages, wordingOf(type, messages).expected, messages.isEmpty)
  if (type.takesWritten && type.readData) return type.readData(data, messages, context)
  // YAML and TOML have more ways to write a time than `date` reads. They let the day overflow, so it is checked alone.
  if (isWritten(data) && data.moment && type.form?.is === 'date') {
    const day = type.read(data.text.replace(/[t\s].*/i, '').replace(/\b\d\b/g, '0$&'), messages)
    return day._tag === 'Left' ? day : type.read(data.moment.toISOString(), messages)
  }
  if (isWritten(data) && data.onLine && readsKindOf(type, data.value)) return type.read(data.onLine, messages, context)
  if (isScalar(data)) return type.read(String(data), messages, context)
  if (isDate(data)) return type.read(data.toISOString(), messages, context)
  const cause = Array.isArray(data) ? messages.isList : isMap(data) ? messages.isMap : undefined
  if (type.readParts && cause) return type.readParts(data, messages, context)
  if (!type.readData) {
    return refused(messages, messages.aSingle(wordingOf(type, messages).name), cause ?? messages.isNoData)
  }
  const plain = plainData(data, messages)
  return plain._tag === 'Left' ? plain : type.readData(plain.right, messages, context)
}
