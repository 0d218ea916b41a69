import { type Either, right } from 'fp-ts/lib/Either.js'
import { messageOf, quote } from '../errors/text.js'
import { isMap, Written } from './data.js'
import { expected, type ValueType } from './value-type.js'

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi

/** Whether reading the number would change it. */
function isInexact(text: string, value: number): boolean {
  if (!Number.isFinite(value)) return true
  if (value === 0) return /^[^e]*[1-9]/i.test(text)
  return /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(value)
}

const inexact = (text: string): Either<string, never> => expected('JSON', `${quote(text)} cannot be held exactly`)

function readJson(text: string): Either<string, unknown> {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (thrown) {
    return expected('JSON', text === '' ? 'it is empty' : `it is malformed (${messageOf(thrown)})`)
  }
  for (const [token] of text.matchAll(STRING_OR_NUMBER)) {
    if (token[0] !== '"' && isInexact(token, Number(token))) return inexact(token)
  }
  return right(value)
}

/** A fresh copy of configuration data as ordinary values, unless one of its numbers would change. */
export function plainData(data: unknown): Either<string, unknown> {
  let refused: string | undefined
  function copy(item: unknown): unknown {
    if (item instanceof Written) {
      if (typeof item.value === 'number' && isInexact(item.text, item.value)) refused ??= item.text
      return item.value
    }
    if (Array.isArray(item)) return item.map(copy)
    return isMap(item) ? Object.fromEntries(Object.entries(item).map(([key, value]) => [key, copy(value)])) : item
  }
  const value = copy(data)
  return refused === undefined ? right(value) : inexact(refused)
}

// Written out, a large value would look like an integer past 2^53, which `readJson` refuses.
const printJson = (value: unknown): string =>
  JSON.stringify(value).replace(STRING_OR_NUMBER, (token) =>
    token[0] !== '"' && isInexact(token, Number(token)) ? Number(token).toExponential() : token,
  )

/** Any JSON value. A number that would be rounded to another integer, to zero or to infinity is refused. */
export function json(): ValueType<unknown> {
  return { name: 'json', kind: 'json', read: readJson, print: printJson, readData: plainData }
}
