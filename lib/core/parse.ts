import { type Either, left } from 'fp-ts/lib/Either.js'
import {
  type Ask,
  conclude,
  concludeAsync,
  type Line,
  notStrings,
  refuseAwaited,
  scan,
  scanAsync,
} from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { type Sources, supplierOf } from './sources.js'

/** @internal A line's result together with the state that gave it, for the readers that look further. */
export interface Outcome<T> {
  readonly line: Line
  readonly result: Either<ParseError, T>
}

const NO_SOURCES: Sources = {}

/** Whether an argv is what its type says, for callers without a compiler. */
function isArgv(argv: readonly string[]): boolean {
  if (!Array.isArray(argv)) return false
  for (let index = 0; index < argv.length; index++) if (typeof argv[index] !== 'string') return false
  return true
}

// The engine knows results only as `unknown`; their grammar promises the type.
const typed = <T>(result: Either<ParseError, unknown>): Either<ParseError, T> => result as Either<ParseError, T>

/** @internal The result of a scanned line. */
export const resultOf = <T>(line: Line, sources?: Sources): Either<ParseError, T> =>
  typed(conclude(line, sources && { supplier: supplierOf(sources) }))

/** @internal The same, awaiting its values. `ask` answers its prompts. */
export const resultOfAsync = async <T>(
  line: Line,
  sources?: Sources,
  ask?: Ask,
  canAsk?: () => boolean,
): Promise<Either<ParseError, T>> =>
  typed(await concludeAsync(line, { supplier: sources && supplierOf(sources), ask, canAsk }))

/** @internal Parses, and keeps the state. */
export function outcomeOf<T>(grammar: Parsable<T>, argv: readonly string[], sources?: Sources): Outcome<T> {
  const valid = isArgv(argv)
  const line = scan(grammar.node, valid ? argv : [], sources ?? NO_SOURCES)
  return { line, result: valid ? resultOf(line, sources) : left(notStrings(grammar.node)) }
}

/**
 * Reads a command line into the grammar's result or a `ParseError`. It never throws for any argv, prints nothing,
 * and sees only the environment and configuration that it is handed.
 * @param argv The arguments without the program's name, such as `process.argv.slice(2)`.
 * @throws GrammarError if a part of the grammar that the line enters cannot work, or needs `parseAsync`.
 */
export function parse<T>(grammar: Parsable<T>, argv: readonly string[], sources?: Sources): Either<ParseError, T> {
  if (!isArgv(argv)) return left(notStrings(grammar.node))
  const line = scan(grammar.node, argv, sources ?? NO_SOURCES)
  const result = resultOf<T>(line, sources)
  refuseAwaited(line)
  return result
}

/** As `parse`, and also loads the lazy commands that the line enters and awaits async readers, schemas and tests. */
export async function parseAsync<T>(
  grammar: Parsable<T>,
  argv: readonly string[],
  sources?: Sources,
): Promise<Either<ParseError, T>> {
  return isArgv(argv)
    ? resultOfAsync(await scanAsync(grammar.node, argv, sources ?? NO_SOURCES), sources)
    : left(notStrings(grammar.node))
}
