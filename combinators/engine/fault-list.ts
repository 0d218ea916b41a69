// Collects faults. Parsing goes on after one, to find a request for help and further faults.

import { MAX_TOKENS } from '../errors/errors.js'
import { continueAt, type Reply } from '../grammar/parsimmon.js'
import { FAILED } from './failed.js'
import type { Fault, Frame, Reading } from './model.js'

const MOST_FAULTS = 21

/** The rank of a fault that no token is to blame for: after every token. */
export const OFF_THE_LINE: number = MAX_TOKENS + 1

/** The rank of something absent: after everything that is wrong. */
export const MISSING: number = MAX_TOKENS + 2

/** Keeps the fault if it is among the earliest, so that a line of nothing but mistakes stays cheap. */
export function addFault(fault: Fault): typeof FAILED {
  const { faults, lostAt } = fault.frame.reading
  if (lostAt >= 0 && fault.rank > lostAt) return FAILED
  let at = faults.length
  while (at > 0 && (faults[at - 1]?.rank ?? 0) > fault.rank) at--
  if (at === faults.length) faults.push(fault)
  else faults.splice(at, 0, fault)
  if (faults.length > MOST_FAULTS) faults.pop()
  return FAILED
}

/** Reports a fault of the token at `index`, or with -1 of no token. */
export const report = (frame: Frame, index: number, explain: Fault['explain']): typeof FAILED =>
  addFault({ rank: index < 0 ? OFF_THE_LINE : index, frame, explain })

/** Ends the scan of a line that nests too deeply. */
export function giveUp(reading: Reading): Reply {
  reading.isTooDeep = true
  return continueAt(reading.argv.length)
}
