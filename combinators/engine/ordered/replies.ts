// Parsimmon's replies for ordered parts. It sorts and merges the expectations of replies whose `furthest` ties, which
// costs far more than parsing. A retry finds out what was expected, so these say nothing and are simply numbered.

import type { Reply } from '../../grammar/parsimmon.js'
import { NOTHING } from '../../grammar/tree.js'
import type { LongRun, Pass } from './records.js'

/** A shorter run costs less to parse again than to remember. */
export const LONG_RUN = 16

/** Remembers the last long run of a parser or a node. */
export function keepRun(pass: Pass, key: object, run: LongRun): void {
  pass.runs = (pass.runs ?? new Map()).set(key, run)
}

/** Succeeds, with `index` the next position to read. */
export function succeed<T>(pass: Pass, index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: ++pass.clock, expected: NOTHING }
}

/** Fails. */
export function fail(pass: Pass): Reply<never> {
  return { status: false, index: -1, value: null, furthest: ++pass.clock, expected: NOTHING }
}
