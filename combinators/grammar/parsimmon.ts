// The only file that touches Parsimmon's `_` method, which its published types leave out.
// `parser.parse()` is never called: it takes only text, and its position cache is keyed by that text.
import { alt, makeFailure, makeSuccess, Parser } from 'parsimmon'

/** Parsimmon's answer: on success, `index` is the next position to read. */
export type Reply<T = unknown> =
  | { readonly status: true; readonly index: number; readonly value: T }
  | { readonly status: false; readonly furthest: number; readonly expected: readonly string[] }

/** A Parsimmon parser seen from the inside, where its input need not be text. */
export interface RawParser<Input, T = unknown> {
  _(input: Input, index: number): Reply<T>
}

/** A Parsimmon parser of text, described so that users need not install Parsimmon's types. */
export interface TextParser<T> {
  tryParse(text: string): T
}

interface Internals {
  Parser<Input>(action: (input: Input, index: number) => Reply): RawParser<Input>
  alt<Input>(...parsers: RawParser<Input>[]): RawParser<Input>
  makeSuccess(index: number, value: undefined): Reply
  makeFailure(index: number, expected: string[]): Reply
}

const internals = { Parser, alt, makeSuccess, makeFailure } as unknown as Internals

/** Makes a Parsimmon parser from a step over any input. */
export const rawParser = <Input>(action: (input: Input, index: number) => Reply): RawParser<Input> =>
  internals.Parser(action)

/** Parsimmon's `alt`: the first of the parsers that succeeds. */
export const firstOf = <Input>(...parsers: RawParser<Input>[]): RawParser<Input> => internals.alt(...parsers)

// A reply is never changed, so the ones for a line of ordinary length are made once.
const successes = new Array<Reply | undefined>(64)

/** Succeeds, with `index` the next position to read. */
export function continueAt(index: number): Reply {
  if (index >= successes.length) return internals.makeSuccess(index, undefined)
  successes[index] ??= internals.makeSuccess(index, undefined)
  return successes[index]
}

/** Fails without reading anything, so that the next alternative gets its turn. */
export const declineAt = (index: number): Reply => internals.makeFailure(index, [])

/** Runs a text parser from any copy of Parsimmon, from `start` for as far as it reads. */
export function runOnText<T>(parser: TextParser<T>, text: string, start = 0): Reply<T> {
  return (parser as unknown as RawParser<unknown, T>)._(text in Object.prototype ? disguise(text) : text, start)
}

// `index`, `mark` and `node` use their input as an object key. This reads like the text but makes a harmless key.
function disguise(text: string): object {
  return {
    length: text.length,
    slice: (start: number, end?: number) => text.slice(start, end),
    charAt: (index: number) => text.charAt(index),
    toString: () => `${text}\0`,
  }
}
