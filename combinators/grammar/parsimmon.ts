// The only file that touches Parsimmon's `_` method, which its published types leave out.
// `parser.parse()` is never called: it takes only text, and its position cache is keyed by that text.

// For an `import` of CommonJS, the bundler copies every export behind a getter, at each start and in each file.
declare const require: (name: 'parsimmon') => typeof import('parsimmon')

/** @internal Parsimmon as published, for parsers of text. */
export const Parsimmon = require('parsimmon')

/** Parsimmon's answer: on success, `index` is the next position to read. Both kinds tell of the furthest failure. */
export type Reply<T = unknown> = { readonly furthest: number; readonly expected: readonly string[] } & (
  | { readonly status: true; readonly index: number; readonly value: T }
  | { readonly status: false; readonly index: -1; readonly value: null }
)

/** A Parsimmon parser seen from the inside, where its input need not be text. */
export interface RawParser<Input, T = unknown> {
  _(input: Input, index: number): Reply<T>
  map<U>(transform: (value: T) => U): RawParser<Input, U>
  chain<U>(next: (value: T) => RawParser<Input, U>): RawParser<Input, U>
  many(): RawParser<Input, T[]>
}

/** A Parsimmon parser of text, described so that users need not install Parsimmon's types. */
export interface TextParser<T> {
  tryParse(text: string): T
}

interface Internals {
  Parser<Input, T>(action: (input: Input, index: number) => Reply<T>): RawParser<Input, T>
  alt<Input, T>(...parsers: RawParser<Input, T>[]): RawParser<Input, T>
  seq<Input, T>(...parsers: RawParser<Input, T>[]): RawParser<Input, T[]>
  lazy<Input, T>(build: () => RawParser<Input, T>): RawParser<Input, T>
  makeSuccess(index: number, value: undefined): Reply
  makeFailure(index: number, expected: string[]): Reply
}

const internals = Parsimmon as unknown as Internals

/** Makes a Parsimmon parser from a step over any input. */
export const rawParser = internals.Parser

/** Parsimmon's `alt`, over any input: the first of the parsers that succeeds. */
export const alt = internals.alt

/** Parsimmon's `seq`, over any input: the parsers one after another. */
export const seq = internals.seq

/** Parsimmon's `lazy`, over any input: a parser that is built when it first runs. */
export const lazy = internals.lazy

/** Succeeds, with `index` the next position to read. */
export const continueAt = (index: number): Reply => internals.makeSuccess(index, undefined)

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
