// Configuration values, which arrive as data rather than as text.
import type { Either } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from './value-type.js'

/** A number or boolean from a file, with the text it was written as, so that `007` can stay `007`. */
export class Written {
  constructor(
    readonly text: string,
    readonly value: unknown,
  ) {}

  toString(): string {
    return this.text
  }
}

/** Whether configuration data is a single value rather than an array or a map. */
export const isScalar = (data: unknown): boolean => typeof data !== 'object' || data instanceof Written

/** Whether configuration data is a map of keys. */
export const isMap = (data: unknown): data is Readonly<Record<string, unknown>> =>
  data !== null && !isScalar(data) && !Array.isArray(data) && !(data instanceof Date)

/** Reads configuration data with the type that would read its text on the line. */
export function readData<T>(type: ValueType<T>, data: unknown): Either<string, T> {
  if (data === null || data === undefined) return expected(type.name, 'it is empty')
  if (data instanceof Date) return type.read(data.toISOString())
  if (isScalar(data)) return type.read(String(data))
  return type.readData?.(data) ?? expected(`one ${type.name}`, `this is a ${Array.isArray(data) ? 'list' : 'map'}`)
}
