// `conflicts`, `together` and `requires`.

import type { ErrorMessages } from '../../errors/messages/errors.js'
import { quote } from '../../errors/text.js'
import {
  type GrammarNode,
  type ItemNode,
  isSwitch,
  itemsOf,
  labelOf,
  nameOf,
  type ObjectNode,
} from '../../grammar/tree.js'
import type { FAILED } from '../failed.js'
import { report } from '../fault-list.js'
import { distanceOf, hitsIn } from '../frames.js'
import type { Frame, Hit, Part } from '../model.js'
import { takenIn } from '../ordered/matches.js'
import { isSecret } from '../secrets/survey.js'
import { withProvenance } from '../wording.js'
import { anyOfItems, shownItemsOf } from './absent-items.js'

/** An occurrence, and the node that it was given to. */
export type Given = readonly [Hit, GrammarNode]

/** The item within the node that took the occurrence. */
function itemOf([hit, node]: Given): ItemNode | undefined {
  if (hit.step) return hit.step.command?.node
  const [first] = hit.match ? takenIn(hit.match) : []
  const items = itemsOf(first?.node ?? node).filter(({ kind }) => kind !== 'command')
  return (
    items.find((item) =>
      item.kind === 'option' ? [...item.names, ...item.negations].includes(hit.name) : !hit.name,
    ) ?? items[0]
  )
}

function nameOfGiven(given: Given): string {
  const item = itemOf(given)
  return item ? nameOf(item) : given[0].name
}

function labelOfGiven(given: Given, messages: ErrorMessages, value = ''): string {
  const [hit] = given
  const item = itemOf(given)
  return withProvenance(
    ((item?.kind === 'option' && !item.isPrefix && hit.name) || (item ? labelOf(item) : '')) + value,
    hit,
    messages,
  )
}

/** Reports that the first thing cannot be used with the other, or with `isByValue`, with the other's value. */
export const reportConflict = (frame: Frame, blamed: Given, other: Given, isByValue = false): typeof FAILED =>
  report(frame, blamed[0].at, ({ messages, secrets }) => {
    const [{ text, index }, node] = other
    const value = isByValue && text !== undefined && !secrets.has(index) && !isSecret(node) ? ` ${quote(text)}` : ''
    const message = messages.conflict({
      name: labelOfGiven(blamed, messages),
      other: labelOfGiven(other, messages, value),
    })
    return { kind: 'conflict', name: nameOfGiven(blamed), names: [blamed, other].map(nameOfGiven), message }
  })

const reportUnmet = (frame: Frame, given: Given, absent: readonly GrammarNode[]): typeof FAILED =>
  report(frame, given[0].at, ({ messages }) => {
    const needed = messages.allOf(absent.map((node) => anyOfItems(shownItemsOf(node), messages)))
    const message = messages.unmetDependency({ name: labelOfGiven(given, messages), needed })
    const name = nameOfGiven(given)
    return {
      kind: 'unmet-dependency',
      name,
      names: [name, ...new Set(absent.flatMap(shownItemsOf).map(nameOf))],
      message,
    }
  })

/** Whether the occurrence turns a flag or counter off, which asks for no more than leaving it out does. */
export function isOff(hit: Hit, node: GrammarNode | undefined): boolean {
  if (hit.mark === 'negated' || hit.mark === 'empty') return true
  const switched = node?.kind === 'option' && isSwitch(node)
  const result = switched && hit.text !== undefined ? node.type.read(hit.text) : undefined
  return result?._tag === 'Right' && !result.right
}

/** The first occurrence that counts as giving the part. A default command that was not named does not. */
export function firstGiven(frame: Frame, part: Part): Hit | undefined {
  for (let slot = part.start; slot < part.end; slot++) {
    const last = frame.slots[slot]
    if (last && !isOff(last, frame.scope.slots[slot]?.node)) return hitsIn(frame, { ...part, start: slot })[0]
  }
  return undefined
}

/** Of keys that conflict, drops those that were given farther away than another, so `--plain` beats `APP_COLOR=1`. */
export function overruleConflicts(frame: Frame, node: ObjectNode, members: readonly Part[]): void {
  for (const { kind, keys } of node.constraints) {
    if (kind !== 'conflicts') continue
    const parts = keys.flatMap((key) => members[node.keys.indexOf(key)] ?? [])
    const distances = parts.map((part) => (firstGiven(frame, part) ? nearestIn(frame, part) : undefined))
    const nearest = Math.min(...distances.filter((distance) => distance !== undefined))
    parts.forEach(({ start, end }, at) => {
      if ((distances[at] ?? nearest) > nearest) frame.slots.fill(undefined, start, end)
    })
  }
}

const nearestIn = (frame: Frame, part: Part): number =>
  hitsIn(frame, part).reduce((nearest, hit) => Math.min(nearest, distanceOf(hit)), Infinity)

/** Reports each constraint that is broken, and says whether all hold. */
export function checkConstraints(
  frame: Frame,
  node: ObjectNode,
  firstGivenAt: (member: number) => Hit | undefined,
): boolean {
  let holds = true
  for (const { kind, keys } of node.constraints) {
    const given: Given[] = []
    const absent: GrammarNode[] = []
    let firstIsGiven = false
    for (const key of keys) {
      const at = node.keys.indexOf(key)
      const [hit, member] = [firstGivenAt(at), node.members[at]]
      if (hit && member) given.push([hit, member])
      else if (member) absent.push(member)
      firstIsGiven ||= !!hit && key === keys[0]
    }
    // What is absent may yet be asked for.
    if (kind !== 'conflicts' && frame.reading.waiting?.gaps.length) continue
    if (kind !== 'requires') given.sort(([one], [other]) => one.at - other.at)
    const [first, second] = given
    if (kind === 'conflicts' && first && second) {
      reportConflict(frame, second, first)
      holds = false
    } else if (first && absent.length > 0 && (kind === 'together' || (kind === 'requires' && firstIsGiven))) {
      reportUnmet(frame, first, absent)
      holds = false
    }
  }
  return holds
}
