// Collects faults. Parsing goes on after one, to find a request for help and further faults.

import { MAX_TOKENS } from '../../errors/errors.js'
import { NOTHING } from '../../grammar/tree.js'
import { FAILED } from './failed.js'
import type { Cause, Fault, Frame, Mistakes, Reading } from './reading.js'

/** How many faults are kept: the one that is shown, and twenty more. */
export const MOST_FAULTS = 21

/** The rank of a fault that no token is to blame for: after every token. */
export const OFF_THE_LINE: number = MAX_TOKENS + 1

/** The rank of something absent: after everything that is wrong. */
export const MISSING: number = MAX_TOKENS + 2

/** The line's record of mistakes, which is made at the first. */
export function mistakesOf(reading: Reading): Mistakes {
  reading.mistakes ??= { faults: [], request: undefined, unknownAt: -1, lostAt: -1, isTooDeep: false }
  return reading.mistakes
}

/** The faults so far. */
export const faultsOf = ({ mistakes }: Reading): readonly Fault[] => mistakes?.faults ?? NOTHING

/** Whether the fault only says that a `oneOf` failed, and leaves it to `explain/` to find the reasons. */
export const isFolded = ({ cause }: Fault): boolean => cause.kind === 'clash' || cause.kind === 'none-complete'

/** The faults that would be shown, in order. */
export const earliestOf = (faults: readonly Fault[]): Fault[] =>
  faults.length < 2 ? [...faults] : faults.toSorted((one, other) => one.rank - other.rank).slice(0, MOST_FAULTS)

/** Adds a fault. Those that cannot be shown are dropped now and then, so that a line of nothing but mistakes stays cheap. */
export function addFault(fault: Fault): typeof FAILED {
  const mistakes = mistakesOf(fault.frame.reading)
  const { faults, lostAt } = mistakes
  if ((lostAt >= 0 && fault.rank > lostAt) || faults.push(fault) < 8 * MOST_FAULTS) return FAILED
  const kept = new Set([
    ...earliestOf(faults.filter(isFolded)),
    ...earliestOf(faults.filter((each) => !isFolded(each))),
  ])
  mistakes.faults = faults.filter((each) => kept.has(each))
  return FAILED
}

/** Reports a fault of the token at `index`, or with -1 of no token. */
export const report = (frame: Frame, index: number, cause: Cause): typeof FAILED =>
  addFault({ rank: index < 0 ? OFF_THE_LINE : index, frame, cause })

/** Notes that nothing after the token at `index` can be judged. */
export function loseTrack(reading: Reading, index: number): void {
  const mistakes = mistakesOf(reading)
  if (mistakes.lostAt < 0) mistakes.lostAt = index
}

/** Does something, holding its faults back. */
export function attempt<T>(reading: Reading, action: () => T): { value: T; faults: Fault[] } {
  const mistakes = mistakesOf(reading)
  const reported = mistakes.faults
  mistakes.faults = []
  try {
    return { value: action(), faults: mistakes.faults }
  } finally {
    mistakes.faults = reported
  }
}
