// The third phase of a parse: texts are converted, and the result or the error is built.

import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { MAX_TOKENS, type ParseError, rejectGrammar } from '../../errors/errors.js'
import { MAX_NESTING, USE_ASYNC } from '../../grammar/resolution.js'
import type { GrammarNode } from '../../grammar/tree.js'
import type { Reading } from '../model.js'
import { type Fault, type Line, readingOf } from '../model.js'
import { settled } from '../settle/settle.js'
import { fillWith, type Supplier } from '../settle/supply.js'
import { errorFrom, limitError } from './error.js'

/** What a line is concluded with. */
export interface Conclusion {
  /** Gives values from other sources. It counts only if no question has needed the line's positionals yet. */
  readonly supplier?: Supplier | undefined
  /** One of the program's `builtins`, whose result is wanted instead of the grammar's. */
  readonly builtin?: GrammarNode | undefined
}

/** Settles the line, and gives its error if that does not depend on any value. */
export function errorBeforeValues(reading: Reading, { supplier }: Conclusion): Either<ParseError, never> | undefined {
  const { request } = reading
  if (request) {
    const { kind, frame, index } = request
    const explain: Fault['explain'] = ({ messages }) => ({
      kind,
      message: kind === 'help' ? messages.helpRequested : messages.versionRequested,
    })
    return left(errorFrom(reading, { rank: index, frame, explain }))
  }
  if (supplier) reading.fill = fillWith(supplier)
  settled(reading)
  if (reading.tokens > MAX_TOKENS) return left(limitError(reading, (messages) => messages.tooManyTokens))
  if (reading.isTooDeep)
    return left(limitError(reading, (messages) => messages.nestedTooDeeply({ limit: MAX_NESTING })))
  return undefined
}

/** The value of a settled line, or `FAILED`. */
export function rootValueOf({ root }: Reading, { builtin }: Conclusion): unknown {
  const { part } = root.scope
  return ((builtin && part.members.find(({ node }) => node === builtin)) || part).read(root)
}

/** The value, unless there was a fault. */
export function resultFrom(reading: Reading, value: unknown): Either<ParseError, unknown> {
  const first = reading.faults[0]
  return first ? left(errorFrom(reading, first, reading.faults.slice(1))) : right(value)
}

const PLAINLY: Conclusion = {}

/** The result of a scanned line. Throws a `GrammarError` if a value is async. */
export function conclude(line: Line, conclusion: Conclusion = PLAINLY): Either<ParseError, unknown> {
  const reading = readingOf(line)
  return errorBeforeValues(reading, conclusion) ?? resultFrom(reading, rootValueOf(reading, conclusion))
}

/** Throws if the line entered a grammar that came as a promise, so that `parse` does not depend on what has loaded. */
export function refuseAwaited(line: Line): void {
  if (readingOf(line).isAwaited) rejectGrammar(`A lazy() grammar is loaded by a promise; ${USE_ASYNC}.`)
}
