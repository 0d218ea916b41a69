// The result of one grammar before its line is concluded.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { errorOf } from '../explain.doors.js'
import { type Conclusion, stopBeforeValues } from '../read/root.js'
import { newMemory } from '../records/calls.js'
import { isFailed } from '../records/failed.js'
import { mistakesOf } from '../records/faults.js'
import { type Line, readingOf } from '../records/reading.js'
import { newReading, scanTokens } from '../scan/scan.js'
import { outcomeAround } from './results.js'

/**
 * The result of a grammar of the command in which the line ends, or of one around it. It is `undefined` where the
 * grammar is absent, as another source may yet give it. The line is read afresh, and so stays as it is.
 */
export function peekAt(line: Line, node: GrammarNode, conclusion: Conclusion = {}): Either<ParseError, unknown> {
  const { root, argv, memory } = readingOf(line)
  const reading = scanTokens(newReading(root.scope, argv, newMemory(memory?.verdicts)))
  const outcome = stopBeforeValues(reading, conclusion) ? undefined : outcomeAround(reading.frame, node)
  if (!outcome || !isFailed(outcome.value)) return right(outcome?.value)
  const wrong = outcome.faults.filter(({ cause }) => cause.kind === 'invalid')
  if (wrong.length === 0) return right(undefined)
  mistakesOf(reading).faults = wrong
  return left(errorOf(reading))
}
