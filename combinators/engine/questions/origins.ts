// Where each value of a result came from.

import type { Origin } from '../../grammar/origin.js'
import { isAbsence, keysOf } from '../../grammar/tree.js'
import { hitsIn, inOrder } from '../frames.js'
import { type Frame, type Hit, type Line, type Part, readingOf } from '../model.js'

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
  const step = hit?.step ?? [...(frame.implied ?? [])].find(([{ slots }]) => slots.includes(slot))?.[1].step
  if (key !== 'args') return undefined
  return step ? originIn(step, step.scope.part, keys) : originOfHit(undefined)
}

/** The origin of what the part holds under the keys. */
function originIn(frame: Frame, part: Part, keys: Keys): Origin | undefined {
  const { node, members, start } = part
  const [key, ...further] = keys
  if (key === undefined) return originOfHit(hitsIn(frame, part).at(-1))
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
    return keysOf(node)?.includes(String(key)) === false && node.stages.every(isAbsence)
      ? undefined
      : originOfHit(undefined)
  }
  if (node.kind === 'constant') return originOfHit(undefined)
  const last = frame.slots[start]
  if (node.kind === 'command' || node.kind === 'oneOf') return originInStep(frame, start, last, keys)
  const isRepeated = node.kind === 'chain' || 'repeat' in node
  const hit = isRepeated ? inOrder(last)[Number(key)] : last
  if (last && !hit) return undefined
  return node.kind === 'chain' ? originInStep(frame, start, hit, further) : originOfHit(hit)
}

/** The origin of the value under these keys of a concluded line's result. */
export function originAt(line: Line, keys: Keys): Origin | undefined {
  const { root } = readingOf(line)
  return originIn(root, root.scope.part, keys)
}
