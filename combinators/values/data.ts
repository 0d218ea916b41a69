// Configuration values, which arrive as data rather than as text.
import { type Either, right } from 'fp-ts/lib/Either.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'
import { quote } from '../errors/text.js'
import type { Eventually } from './eventually.js'
import { type ReadContext, refused, type ValueType, wordingOf } from './value-type.js'

// Registered, so that every copy of this package in a program knows the others' values.
const WRITTEN: unique symbol = Symbol.for('argweave.written')

/** A number, boolean or date from a file, with the text it was written as, so that `007` can stay `007`. */
export class Written {
  constructor(
    readonly text: string,
    readonly value: unknown,
    /** The moment that the file's format takes the text for. */
    readonly moment?: Date | undefined,
    /** The number or boolean as a command line would have it, where the format has its own notation: `493` for `0755`. */
    readonly onLine?: string | undefined,
  ) {}

  get [WRITTEN](): true {
    return true
  }

  toString(): string {
    return this.text
  }
}

/** Whether configuration data is a `Written`, of any copy of this package. */
export const isWritten = (data: unknown): data is Written => typeof data === 'object' && !!data && WRITTEN in data

/** Whether it is a date, also one from a test runner's sandbox, which has a `Date` of its own. */
export const isDate = (data: unknown): data is Date => Object.prototype.toString.call(data) === '[object Date]'

/** Whether configuration data is a single value rather than an array or a map. */
export const isScalar = (data: unknown): boolean =>
  (typeof data !== 'object' && typeof data !== 'function') || isWritten(data)

/** Whether configuration data is a map of keys. A `Set` or a `RegExp` from JavaScript is not: its keys would say nothing. */
export const isMap = (data: unknown): data is Readonly<Record<string, unknown>> =>
  !isWritten(data) && /^\[object (?:Object|Module)\]$/.test(Object.prototype.toString.call(data))

/** Whether reading the number would change it. */
export function isInexact(text: string, value: number): boolean {
  if (!Number.isFinite(value)) return true
  if (value === 0) return /^[^e]*[1-9]/i.test(text)
  return /^[+-]?(?:[\d_]+|0[xob][\da-f_]+)$/i.test(text) && !Number.isSafeInteger(value)
}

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
