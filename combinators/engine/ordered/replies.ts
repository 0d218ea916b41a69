// Parsimmon's replies for ordered parts. It sorts and merges the expectations of failures that tie, which costs far
// more than parsing. So the first scan numbers its replies, and only a scan that tracks says where and why they fail.

import type { Reply } from '../../grammar/parsimmon.js'
import { NOTHING } from '../../grammar/tree.js'
import type { Expectation, LongRun, Pass, Tracking } from './records.js'

/** A shorter run costs less to parse again than to remember. */
export const LONG_RUN = 16

/** Remembers the last long run of a parser or a node. */
export function keepRun(pass: Pass, key: object, run: LongRun): void {
  pass.runs = (pass.runs ?? new Map()).set(key, run)
}

/** The notes for a scan that tracks. `probeAt` is the index of a token that is still being typed. */
export const newTracking = (probeAt = -1): Tracking => ({
  expectations: [],
  ids: new Map(),
  furthest: undefined,
  failures: new Map(),
  isUnfinished: false,
  probeAt,
  landings: [],
})

/** Succeeds, with `index` the next position to read. */
export function succeed<T>(pass: Pass, index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: pass.tracking ? -1 : ++pass.clock, expected: NOTHING }
}

const idOf = (tracking: Tracking, expectation: Expectation): string =>
  String(tracking.expectations.push(expectation) - 1)

function idOfItem(tracking: Tracking, item: Expectation['item']): string {
  const id = tracking.ids.get(item) ?? idOf(tracking, { item })
  tracking.ids.set(item, id)
  return id
}

/** Fails, as one of the items should have stood at the position. */
export function expect(pass: Pass, position: number, items: readonly Expectation['item'][]): Reply<never> {
  const { tracking } = pass
  const expected = tracking ? items.map((item) => idOfItem(tracking, item)) : NOTHING
  return { status: false, index: -1, value: null, furthest: tracking ? position : ++pass.clock, expected }
}

/** Fails with an expectation that says more than its item. */
export function expectExactly(pass: Pass, position: number, expectation: Expectation): Reply<never> {
  const reply = expect(pass, position, NOTHING)
  return pass.tracking ? { ...reply, expected: [idOf(pass.tracking, expectation)] } : reply
}

/** The reply as a failure, which still tells of its furthest one. */
export const asFailure = ({ furthest, expected }: Reply): Reply<never> => ({
  status: false,
  index: -1,
  value: null,
  furthest,
  expected,
})

/** The reply, also telling of an earlier reply's failure if that got as far. */
export function including<T>(pass: Pass, reply: Reply<T>, earlier: Reply | undefined): Reply<T> {
  if (!pass.tracking || !earlier || reply.furthest > earlier.furthest) return reply
  const expected =
    reply.furthest === earlier.furthest ? [...new Set([...earlier.expected, ...reply.expected])] : earlier.expected
  return { ...reply, furthest: earlier.furthest, expected }
}

/** What a reply of a scan that tracks expected, in the order in which each was first tried. */
export const expectationsIn = ({ expectations }: Tracking, { expected }: Reply): Expectation[] =>
  expected
    .map(Number)
    .sort((one, other) => one - other)
    .flatMap((id) => expectations[id] ?? [])
