import { type Either, left } from 'fp-ts/lib/Either.js'
import { conclude, type Line, scan } from '../../combinators/engine/index.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { errorMessagesOf } from '../../combinators/grammar/tree.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { type Sources, supplierOf } from './sources.js'

/** A line's result together with the state that gave it, for the readers that look further. */
export interface Outcome<T> {
  readonly line: Line
  readonly result: Either<ParseError, T>
}

/** Whether an argv is what its type says, for callers without a compiler. */
function isArgv(argv: readonly string[]): boolean {
  if (!Array.isArray(argv)) return false
  for (let index = 0; index < argv.length; index++) if (typeof argv[index] !== 'string') return false
  return true
}

/** The result of a scanned line, typed as its grammar promises. */
export function resultOf<T>(line: Line, sources?: Sources): Either<ParseError, T> {
  return conclude(line, sources && { supplier: supplierOf(sources) }) as Either<ParseError, T>
}

/** Parses, and keeps the state. */
export function outcomeOf<T>(grammar: Parsable<T>, argv: readonly string[], sources?: Sources): Outcome<T> {
  const valid = isArgv(argv)
  const line = scan(grammar.node, valid ? argv : [])
  if (valid) return { line, result: resultOf(line, sources) }
  return { line, result: left(plainError('malformed-input', errorMessagesOf(grammar.node).notStrings)) }
}

/**
 * Reads a command line into the grammar's result or a `ParseError`. It never throws for any argv, prints nothing,
 * and sees only the environment and configuration that it is handed.
 * @param argv The arguments without the program's name, such as `process.argv.slice(2)`.
 * @throws GrammarError if a part of the grammar that the line enters cannot work.
 */
export function parse<T>(grammar: Parsable<T>, argv: readonly string[], sources?: Sources): Either<ParseError, T> {
  return outcomeOf(grammar, argv, sources).result
}
