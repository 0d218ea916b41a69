// Collects faults. Parsing goes on after one, to find a request for help and further faults.
import { type FaultDetails, MAX_TOKENS, type PlainKind } from '../errors/errors.js'
import { FAILED, type Fault, type Frame, type Hit, type Secrets } from './model.js'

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
  if (at < MOST_FAULTS) faults.splice(at, 0, fault)
  if (faults.length > MOST_FAULTS) faults.pop()
  return FAILED
}

/** Reports a fault of the token at `index`, or with -1 of no token. */
export const report = (frame: Frame, index: number, explain: (secrets: Secrets) => FaultDetails): typeof FAILED =>
  addFault({ rank: index < 0 ? OFF_THE_LINE : index, frame, explain })

/** Reports a fault whose message is already known and holds no value. */
export const reportPlain = (frame: Frame, index: number, kind: PlainKind, message: string): typeof FAILED =>
  report(frame, index, () => ({ kind, message }))

/** Says which command a message is about; nothing at the root. */
export const within = (frame: Frame, preposition: string): string =>
  frame.command ? ` ${preposition} '${frame.command.node.name}'` : ''

/** Says where an occurrence came from, unless it was typed in its place. */
export function provenance({ origin }: Hit): string {
  if (!origin) return ''
  return origin.source === 'argv' ? ` (borrowed${within(origin.lender, 'from')})` : ` (from ${origin.label})`
}
