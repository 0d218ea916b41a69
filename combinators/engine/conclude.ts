// Gives a scanned line its result, opening a room only for a line that fails or has to wait.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type ParseError, rejectGrammar } from '../errors/errors.js'
import { USE_ASYNC, whenLoaded } from '../grammar/resolution.js'
import type { Asking } from './awaiting/index.js'
import { concludeWaiting } from './awaiting.doors.js'
import { errorOf, errorOfStop, unfoldFaults } from './explain.doors.js'
import { type Conclusion, rootValueOf, stopBeforeValues } from './read/root.js'
import { memoryOf } from './records/calls.js'
import { faultsOf } from './records/faults.js'
import { type Line, readingOf, type Waiting } from './records/reading.js'

const PLAINLY: Conclusion = {}

/** The result of a scanned line. Throws a `GrammarError` if a value is async. */
export function conclude(line: Line, conclusion: Conclusion = PLAINLY): Either<ParseError, unknown> {
  const reading = readingOf(line)
  const stop = stopBeforeValues(reading, conclusion)
  if (stop) return left(errorOfStop(stop))
  const value = rootValueOf(reading, conclusion)
  return reading.mistakes?.faults.length ? left(errorOf(reading)) : right(value)
}

/** The result of a scanned line, awaiting its values. With `ask`, a line that has no fault has its prompts asked. */
export async function concludeAsync(
  line: Line,
  conclusion: Conclusion & Asking = {},
): Promise<Either<ParseError, unknown>> {
  const reading = readingOf(line)
  const stop = stopBeforeValues(reading, conclusion)
  if (stop) return left(errorOfStop(stop))
  const earlier = [...faultsOf(reading)]
  // Most lines have nothing to wait for. One that has is read again, so its calls are remembered.
  const waiting: Waiting = { promises: [], gaps: [], asks: () => !!conclusion.ask }
  Object.assign(memoryOf(reading), { remembers: true, waiting })
  const { value } = await whenLoaded(() => {
    if (reading.mistakes) reading.mistakes.faults = [...earlier]
    return { value: rootValueOf(reading, conclusion) }
  })
  const hasFailed = faultsOf(reading).length > 0 && unfoldFaults(reading).length > 0
  if (waiting.promises.length + waiting.gaps.length === 0) return hasFailed ? left(errorOf(reading)) : right(value)
  return concludeWaiting(reading, conclusion, earlier)
}

/** Throws if the line entered a grammar that came as a promise, so that `parse` does not depend on what has loaded. */
export function refuseAwaited(line: Line): void {
  if (readingOf(line).isAwaited) rejectGrammar(`A lazy() grammar is loaded by a promise; ${USE_ASYNC}.`)
}
