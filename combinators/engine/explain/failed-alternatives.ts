// Works out which faults to show when no alternative of a `oneOf` gave a result.

import type { LeafNode } from '../../grammar/tree.js'
import { verdictOn } from '../read/leaf-values.js'
import { readPart } from '../read/read.js'
import { reportConflict } from '../read/reports.js'
import { memoryOf } from '../records/calls.js'
import { addFault, attempt, earliestOf, faultsOf, isFolded, MISSING, mistakesOf } from '../records/faults.js'
import { distanceOf, hitsUpTo } from '../records/frames.js'
import type { Fault, Frame, Given, Hit, Reading } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { isOff, keyOf } from '../settle/accounts.js'

type Account = Map<string | number, Given>

/** What the source at this distance gave to an alternative. */
function accountOf(frame: Frame, part: Part, distance: number): Account {
  const account: Account = new Map()
  for (let slot = part.start; slot < part.end; slot++) {
    const node = frame.scope.slots[slot]?.node ?? part.node
    for (const hit of hitsUpTo(frame.slots[slot])) {
      const counts = distanceOf(hit) === distance && (distance === 0 || !isOff(hit, node))
      if (counts && !account.has(keyOf(hit))) account.set(keyOf(hit), { hit, node })
    }
  }
  return account
}

/** The first thing that was given to one alternative and not to the other. */
const beyond = (one: Account, other: Account): Given | undefined => [...one].find(([key]) => !other.has(key))?.[1]

const fullestOf = <Item extends { account: Account }>(items: readonly Item[]): Item =>
  items.reduce((best, next) => (next.account.size > best.account.size ? next : best))

/** Reports two things that no alternative takes together, blaming the later one. */
function reportClash(frame: Frame, members: readonly Part[], distance: number): void {
  const all = members.map((part) => ({ part, account: accountOf(frame, part, distance) }))
  const fullest = fullestOf(all)
  const { faults } = attempt(frame.reading, () => readPart(frame, fullest.part))
  if (reportRefusals(frame, members, unfolded(frame.reading, faults).filter(isWrong))) return
  for (const { account } of all) {
    const [one, other] = [beyond(account, fullest.account), beyond(fullest.account, account)]
    if (!one || !other) continue
    if (one.hit.at > other.hit.at) reportConflict(frame, one, other)
    else reportConflict(frame, other, one)
    return
  }
}

/** The options and positionals, in any alternative, that were given the same text as this occurrence. */
function holdersOf(frame: Frame, members: readonly Part[], given: Hit): { part: Part; node: LeafNode; hit: Hit }[] {
  const isSame = (hit: Hit): boolean =>
    hit.index === given.index && hit.text === given.text && keyOf(hit) === keyOf(given)
  return members.flatMap((part) =>
    frame.scope.slots.slice(part.start, part.end).flatMap(({ node }, at) => {
      const hit = hitsUpTo(frame.slots[part.start + at]).find(isSame)
      return hit && !hit.words && 'type' in node ? { part, node, hit } : []
    }),
  )
}

/**
 * Reports an alternative's faults, but first asks whether another alternative accepts each refused value. In
 * `--format csv --pretty`, one accepts `csv`, so `--pretty` is blamed instead. Gives whether that happened.
 */
function reportRefusals(frame: Frame, members: readonly Part[], faults: readonly Fault[]): boolean {
  const judged: Fault[] = []
  for (const fault of faults) {
    const cause = fault.cause.kind === 'invalid' ? fault.cause : undefined
    const holders =
      cause?.hit && !cause.refusal.isLate && fault.frame === frame ? holdersOf(frame, members, cause.hit) : []
    const refuser = holders.find((holder) => holder.node === cause?.node)
    const takers = holders.filter(
      (holder) =>
        holder.node.type !== refuser?.node.type && verdictOn(frame, holder.hit, holder.node.type)?._tag === 'Right',
    )
    // Only a choice tells alternatives apart; a number that is refused is more likely just wrong.
    if (refuser?.node.type.choices && takers.length > 0) {
      const taker = fullestOf(takers.map((holder) => ({ ...holder, account: accountOf(frame, holder.part, 0) })))
      const stray = beyond(accountOf(frame, refuser.part, 0), taker.account)
      if (stray) return !!reportConflict(frame, stray, taker, true)
    }
    const isRefusedByAll = cause && refuser && takers.length === 0
    judged.push(isRefusedByAll ? { ...fault, cause: { ...cause, rivals: holders.map(({ node }) => node) } } : fault)
  }
  for (const fault of judged) addFault(fault)
  return false
}

const count = (faults: readonly Fault[], test: (fault: Fault) => unknown): number => faults.filter(test).length
const isWrong = ({ rank }: Fault): boolean => rank < MISSING
const isWrongChoice = ({ cause }: Fault): unknown =>
  cause.kind === 'invalid' && 'type' in cause.node && !cause.refusal.isLate && cause.node.type.choices

/** Reports the faults of the alternative that came closest, or all the ways to go on when none is wrong. */
function reportNearest(frame: Frame, members: readonly Part[], failures: readonly (readonly Fault[])[]): void {
  // A choice is how alternatives are usually told apart, so one whose choice was not typed is not the one meant.
  const [nearest = []] = failures.toSorted(
    (one, other) =>
      count(one, isWrongChoice) - count(other, isWrongChoice) ||
      count(one, isWrong) - count(other, isWrong) ||
      one.length - other.length,
  )
  const isLack = ({ cause, frame: place }: Fault): boolean => cause.kind.startsWith('missing') && place === frame
  const ways = failures.filter((faults) => faults.every(isLack))
  const [first] = nearest
  // Until `--format` or its like says which alternative is meant, this one's other options cannot be called missing.
  const isUndecided = failures.length > 1 && nearest.some(isWrongChoice)
  if (first && ways.length > 1) addFault({ rank: MISSING, frame, cause: { kind: 'missing-any', ways } })
  else reportRefusals(frame, members, isUndecided ? nearest.filter(isWrong) : nearest)
}

/** The earliest faults in order, with each that only says that a `oneOf` failed replaced by the reasons. */
function unfolded(reading: Reading, faults: readonly Fault[]): Fault[] {
  if (!faults.some(isFolded)) return earliestOf(faults)
  memoryOf(reading).remembers = true
  const reasons = attempt(reading, () => {
    for (const fault of faults) {
      const { frame, cause } = fault
      if (cause.kind === 'clash') reportClash(frame, cause.members, cause.distance)
      else if (cause.kind !== 'none-complete') mistakesOf(reading).faults.push(fault)
      else
        reportNearest(
          frame,
          cause.members,
          cause.failures.map((each) => unfolded(reading, each)),
        )
    }
  })
  return earliestOf(reasons.faults)
}

/** Replaces a line's failed `oneOf` faults by their reasons. It may call the user's functions, though none twice. */
export function unfoldFaults(reading: Reading): readonly Fault[] {
  mistakesOf(reading).faults = unfolded(reading, faultsOf(reading))
  return faultsOf(reading)
}
