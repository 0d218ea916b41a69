// Explains why no alternative of a `oneOf` gave a result.

import type { ErrorMessages } from '../../errors/messages/errors.js'
import { suggest } from '../../errors/suggest.js'
import { quote } from '../../errors/text.js'
import type { LeafNode } from '../../grammar/tree.js'
import { type LiteralNode, nameOf, namesOf } from '../../grammar/tree.js'
import { FAILED } from '../failed.js'
import { addFault, MISSING } from '../fault-list.js'
import { distanceOf, inOrder } from '../frames.js'
import type { Fault, Frame, Hit, Part } from '../model.js'
import { isSecret } from '../secrets/survey.js'
import { choicesOf, commandOf, expectedOf } from '../wording.js'
import { attempt, keyOf } from './attempts.js'
import { type Given, isOff, reportConflict } from './constraints.js'
import { explainInvalid } from './invalid-values.js'
import { verdictOn } from './leaf-values.js'

type Account = Map<string | number, Given>

/** What the source at this distance gave to an alternative. */
function accountOf(frame: Frame, part: Part, distance: number): Account {
  const account: Account = new Map()
  for (let slot = part.start; slot < part.end; slot++) {
    const node = frame.scope.slots[slot]?.node ?? part.node
    for (const hit of inOrder(frame.slots[slot])) {
      const counts = distanceOf(hit) === distance && (distance === 0 || !isOff(hit, node))
      if (counts && !account.has(keyOf(hit))) account.set(keyOf(hit), [hit, node])
    }
  }
  return account
}

/** The first thing that one account has and the other lacks. */
const beyond = (one: Account, other: Account): Given | undefined => [...one].find(([key]) => !other.has(key))?.[1]

const fullestOf = <Item extends { account: Account }>(items: readonly Item[]): Item =>
  items.reduce((best, next) => (next.account.size > best.account.size ? next : best))

/** Reports two things that no alternative takes together, blaming the later one. */
export function reportClash(frame: Frame, members: readonly Part[], distance: number): typeof FAILED {
  const all = members.map((part) => ({ part, account: accountOf(frame, part, distance) }))
  const fullest = fullestOf(all)
  const wrong = attempt(frame, fullest.part.read).faults.filter(({ rank }) => rank < MISSING)
  if (reportRefusals(frame, members, wrong)) return FAILED
  for (const { account } of all) {
    const [one, other] = [beyond(account, fullest.account), beyond(fullest.account, account)]
    if (one && other)
      return one[0].at > other[0].at ? reportConflict(frame, one, other) : reportConflict(frame, other, one)
  }
  return FAILED
}

/** The options and positionals, in any alternative, that were given the same text as this occurrence. */
function holdersOf(frame: Frame, members: readonly Part[], given: Hit): { part: Part; node: LeafNode; hit: Hit }[] {
  const isSame = (hit: Hit): boolean =>
    hit.index === given.index && hit.text === given.text && keyOf(hit) === keyOf(given)
  return members.flatMap((part) =>
    frame.scope.slots.slice(part.start, part.end).flatMap(({ node }, at) => {
      const hit = inOrder(frame.slots[part.start + at]).find(isSame)
      return hit && !hit.words && 'type' in node ? { part, node, hit } : []
    }),
  )
}

/** The refusal of a value by `first`, listing what any of the items accepts. */
export function refusedByAll(
  fault: Fault,
  hit: Hit,
  first: LeafNode,
  items: readonly (LeafNode | LiteralNode)[],
): Fault {
  const { valueMessages } = fault.frame.reading
  // An option that was not given this text would have been another token, and is known by its name.
  const isValued = (item: LeafNode | LiteralNode): item is LeafNode =>
    item.kind === first.kind || item.kind === 'positional'
  const each = items.map((item) => (isValued(item) ? expectedOf(item.type, valueMessages) : [nameOf(item)]))
  const expected = [...new Set(each.flat())]
  if (items.some(isSecret) || each.every(({ length }) => length === expected.length)) return fault
  const choices = new Set(items.flatMap((item) => (isValued(item) ? (choicesOf(item.type) ?? []) : namesOf(item))))
  const explain: Fault['explain'] = (telling) => {
    const reason = valueMessages.expected(
      telling.messages.anyOf(expected.map((text) => (choices.has(text) ? quote(text) : text))),
    )
    const details = explainInvalid(fault.frame, first, hit, { reason, fixed: true }, telling)
    return { ...details, expected, suggestions: details.text === undefined ? [] : suggest(details.text, choices) }
  }
  return { ...fault, explain }
}

/**
 * Reports an alternative's faults, judging each refused value by all the alternatives. Where another takes the value,
 * it is what that one cannot take that is to blame; says whether that was so.
 */
function reportRefusals(frame: Frame, members: readonly Part[], faults: readonly Fault[]): boolean {
  const judged: Fault[] = []
  for (const fault of faults) {
    const { hit, isLate } = fault.refused ?? {}
    const holders = hit && !isLate && fault.frame === frame ? holdersOf(frame, members, hit) : []
    const refuser = holders.find((holder) => holder.node === fault.refused?.node)
    const takers = holders.filter(
      (holder) =>
        holder.node.type !== refuser?.node.type && verdictOn(frame, holder.hit, holder.node.type)?._tag === 'Right',
    )
    // Only a choice tells alternatives apart; a number that is refused is more likely just wrong.
    if (refuser?.node.type.choices && takers.length > 0) {
      const taker = fullestOf(takers.map((holder) => ({ ...holder, account: accountOf(frame, holder.part, 0) })))
      const stray = beyond(accountOf(frame, refuser.part, 0), taker.account)
      if (stray) return !!reportConflict(frame, stray, [taker.hit, taker.node], true)
    }
    const isRefusedByAll = refuser && takers.length === 0
    judged.push(
      isRefusedByAll
        ? refusedByAll(
            fault,
            refuser.hit,
            refuser.node,
            holders.map(({ node }) => node),
          )
        : fault,
    )
  }
  for (const fault of judged) addFault(fault)
  return false
}

/** One fault for alternatives that each lack something, naming all the ways to go on. */
function lackingAny(frame: Frame, first: Fault, lacking: readonly Fault[][]): Fault {
  const waysIn = (messages: ErrorMessages): string[] => [
    ...new Set(lacking.map((faults) => messages.allOf(faults.flatMap(({ missing }) => missing?.(messages) ?? [])))),
  ]
  const explain: Fault['explain'] = (telling) => {
    const ways = waysIn(telling.messages)
    const details = first.explain(telling)
    if (ways.length === 1 || !('expected' in details)) return details
    const expected = lacking
      .flat()
      .map((fault) => fault.explain(telling))
      .flatMap((each) => ('expected' in each ? each.expected : []))
    const message = telling.messages.missingAlternatives({ ways, command: commandOf(frame) })
    return { ...details, expected: [...new Set(expected)], message }
  }
  return { ...first, missing: (messages) => messages.anyOf(waysIn(messages)), explain }
}

const count = (faults: readonly Fault[], test: (fault: Fault) => unknown): number => faults.filter(test).length
const isWrong = ({ rank }: Fault): boolean => rank < MISSING
const isWrongChoice = ({ refused }: Fault): unknown =>
  refused && 'type' in refused.node && !refused.isLate && refused.node.type.choices

/** Reports the faults of the alternative that came closest, or all the ways to go on when none is wrong. */
export function reportNearest(frame: Frame, members: readonly Part[], failures: readonly Fault[][]): typeof FAILED {
  // A choice is how alternatives are usually told apart, so one whose choice was not typed is not the one meant.
  const [nearest = []] = failures.toSorted(
    (one, other) =>
      count(one, isWrongChoice) - count(other, isWrongChoice) ||
      count(one, isWrong) - count(other, isWrong) ||
      one.length - other.length,
  )
  const lacking = failures.filter((faults) => faults.every((fault) => fault.missing && fault.frame === frame))
  const [first] = nearest
  if (first && lacking.length > 1) return addFault(lackingAny(frame, first, lacking))
  // While no alternative's choice was typed, what this one lacks is not known to be missing.
  const isUndecided = failures.length > 1 && nearest.some(isWrongChoice)
  reportRefusals(frame, members, isUndecided ? nearest.filter(isWrong) : nearest)
  return FAILED
}
