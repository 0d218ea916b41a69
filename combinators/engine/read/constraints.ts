// `conflicts`, `together` and `requires`.

import { enumerate } from '../../errors/text.js'
import { type GrammarNode, isSwitch, itemsOf, labelOfKey, type ObjectNode } from '../../grammar/tree.js'
import { provenance, reportPlain } from '../fault-list.js'
import { hitsIn } from '../frames.js'
import type { Frame, Hit, Part } from '../model.js'

/** How messages name an occurrence that was given to the node. */
function labelOfHit(hit: Hit, node: GrammarNode): string {
  const word = itemsOf(node).find((item) => item.kind !== 'option' && item.kind !== 'command')
  const name = hit.step ? `'${hit.name}'` : hit.name || labelOfKey(word ?? node)
  return name + provenance(hit)
}

/** Reports that two things exclude each other, blaming the later one. */
export function reportConflict(frame: Frame, one: [Hit, GrammarNode], other: [Hit, GrammarNode]): unknown {
  const [earlier, later] = one[0].at <= other[0].at ? [one, other] : [other, one]
  const message = `${labelOfHit(...later)} cannot be used with ${labelOfHit(...earlier)}.`
  return reportPlain(frame, later[0].at, 'conflict', message)
}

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

/** Reports each constraint that is broken, and says whether all hold. */
export function checkConstraints(frame: Frame, node: ObjectNode, members: readonly Part[]): boolean {
  let holds = true
  for (const { kind, keys } of node.constraints) {
    const given: [Hit, GrammarNode][] = []
    const absent: string[] = []
    let firstIsGiven = false
    for (const key of keys) {
      const part = members[node.keys.indexOf(key)]
      const hit = part && firstGiven(frame, part)
      if (hit) given.push([hit, part.node])
      else if (part) absent.push(labelOfKey(part.node))
      firstIsGiven ||= !!hit && key === keys[0]
    }
    if (kind !== 'requires') given.sort(([one], [other]) => one.at - other.at)
    const [first, second] = given
    if (kind === 'conflicts' && first && second) {
      reportConflict(frame, first, second)
      holds = false
    } else if (first && absent.length > 0 && (kind === 'together' || (kind === 'requires' && firstIsGiven))) {
      reportPlain(frame, first[0].at, 'unmet-dependency', `${labelOfHit(...first)} needs ${enumerate(absent, 'and')}.`)
      holds = false
    }
  }
  return holds
}
