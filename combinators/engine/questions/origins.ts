// Where each value of a result came from.

import type { Origin } from '../../grammar/origin.js'
import { isAbsence, isSilent, keysOf } from '../../grammar/tree.js'
import { impliedStep } from '../read/steps.js'
import { hitsIn, hitsUpTo, typedIn } from '../records/frames.js'
import { type Frame, type Hit, type Line, readingOf } from '../records/reading.js'
import type { Part } from '../records/scope.js'

type Keys = readonly (string | number)[]

function originOfHit(hit: Hit | undefined): Origin {
  if (!hit) return { source: 'default' }
  const { origin, index } = hit
  if (!origin) return index < 0 ? { source: 'default' } : { source: 'argv', index }
  if (origin.source === 'argv') return { source: 'borrowed', index, from: origin.lender.command?.node.name ?? '' }
  if (origin.source === 'prompt') return { source: 'prompt' }
  if (origin.source === 'env') return { source: 'env', variable: origin.name }
  return { source: 'config', key: origin.name, ...(origin.file !== undefined && { file: origin.file }) }
}

function originInStep(frame: Frame, slot: number, hit: Hit | undefined, [key, ...keys]: Keys): Origin | undefined {
  if (key === undefined || key === 'command') return originOfHit(hit)
  const step = hit?.frame ?? impliedStep(frame, slot)?.frame
  if (key !== 'args') return undefined
  return step ? originIn(step, step.scope.part, keys) : originOfHit(undefined)
}

/** The last occurrence in the part that is on the line, or else one from another source. */
function lastTyped(frame: Frame, part: Part): Hit | undefined {
  const hits = typedIn(frame, part).map(({ hit }) => hit)
  return hits.findLast(({ at }) => at >= 0) ?? hits.at(-1)
}

/** The same as `originIn`, for an ordered slot or for the row of members in one of its occurrences. */
function originInOrdered(frame: Frame, part: Part, keys: Keys): Origin | undefined {
  const { node, members, start } = part
  const [key, ...further] = keys
  const shown = members.filter((member) => !isSilent(member.node))
  if (node.kind === 'sequence' && shown[0] && shown.length === 1) return originIn(frame, shown[0], keys)
  if (members.length > 0 && key !== undefined) {
    const member = node.kind === 'command' ? members[['command', 'args'].indexOf(String(key))] : shown[Number(key)]
    return member && originIn(frame, member, further)
  }
  const isRepeated = 'repeat' in node
  const last = frame.slots[start]
  if (members.length > 0 || !last?.frame || (isRepeated && key === undefined))
    return originOfHit(lastTyped(frame, part))
  const inner = isRepeated ? hitsUpTo(last)[Number(key)]?.frame : last.frame
  return inner && originIn(inner, inner.scope.part, isRepeated ? further : keys)
}

/** The origin of an occurrence, or of one of its words. */
const originOfValue = (hit: Hit | undefined, [key]: Keys): Origin => originOfHit(hit?.words?.[Number(key)] ?? hit)

/** The origin of what the part holds under the keys. */
function originIn(frame: Frame, part: Part, keys: Keys): Origin | undefined {
  const { node, members, start } = part
  const [key, ...further] = keys
  if (part.kind === 'ordered') return originInOrdered(frame, part, keys)
  const isTransparent = frame.owner && (part.kind === 'alternatives' || part.kind === 'wrapper')
  if (key === undefined && !isTransparent)
    return originOfHit(frame.owner ? lastTyped(frame, part) : hitsIn(frame, part).at(-1))
  if (node.kind === 'object') {
    const member = members[node.keys.indexOf(String(key))]
    if (member) return originIn(frame, member, further)
    return members
      .map((merged, at) => (node.keys[at] === undefined ? originIn(frame, merged, keys) : undefined))
      .find(Boolean)
  }
  if (members.length > 0) {
    const taken = node.kind !== 'oneOf' ? members[0] : members.find((member) => frame.taken?.includes(member))
    if (taken) return originIn(frame, taken, keys)
    return key !== undefined && keysOf(node)?.includes(String(key)) === false && node.stages.every(isAbsence)
      ? undefined
      : originOfHit(undefined)
  }
  if (node.kind === 'constant') return originOfHit(undefined)
  const last = frame.slots[start]
  if (node.kind === 'command' || node.kind === 'oneOf') return originInStep(frame, start, last, keys)
  const isRepeated = 'repeat' in node
  const hit = isRepeated ? hitsUpTo(last)[Number(key)] : last
  if (last && !hit) return undefined
  return node.kind === 'chain'
    ? originInStep(frame, start, hit, further)
    : originOfValue(hit, isRepeated ? further : keys)
}

/** The origin of the value under these keys of a concluded line's result. */
export function originAt(line: Line, keys: Keys): Origin | undefined {
  const { root } = readingOf(line)
  return originIn(root, root.scope.part, keys)
}
