import { deepStrictEqual, match, ok } from 'node:assert/strict'
import { parse, positional, string } from 'argweave'

export const step = (command, args = {}) => ({ command, args })
export const word = (name) => positional(name, string())
export const argvOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean))

const FAULT = Symbol('fault')

/** Expects a Left of this kind. A field given as a regular expression is matched; `also` lists kinds. */
export const fault = (kind, fields = {}) => ({ [FAULT]: { kind, ...fields } })

/** Drops keys that hold undefined, so that expected values need not list them. */
export function defined(value) {
  if (Array.isArray(value)) return value.map(defined)
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, defined(item)]])),
  )
}

export function expectResult(result, expected) {
  const fields = expected?.[FAULT]
  if (!fields) return deepStrictEqual(defined(result), defined({ _tag: 'Right', right: expected }))
  ok(result.left, `expected ${fields.kind}, but it parsed`)
  for (const [key, wanted] of Object.entries(fields)) {
    const actual = key === 'also' ? result.left.also.map(({ kind }) => kind) : result.left[key]
    if (wanted instanceof RegExp) match(actual, wanted)
    else deepStrictEqual({ [key]: actual }, { [key]: wanted })
  }
}

/** Adds a test for each `[line, expected, sources?]`. */
export function cases(test, title, grammar, rows) {
  for (const [line, expected, sources] of rows) {
    test(`${title}: ${JSON.stringify(line).slice(0, 100)}${sources ? ` with ${JSON.stringify(sources)}` : ''}`, () => {
      expectResult(parse(grammar, Object.freeze(argvOf(line)), sources), expected)
    })
  }
}
