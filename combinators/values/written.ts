// The kinds of data that a configuration file gives.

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
