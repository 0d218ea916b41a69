// Where each value of a result came from.

import type { Origin } from '../../grammar/origin.js'
import { isAbsence, isOrdered, isSilent, keysOf } from '../../grammar/tree.js'
import { hitsIn, inOrder } from '../frames.js'
import type { Match } from '../model.js'
import { type Frame, type Hit, type Line, type Part, readingOf } from '../model.js'
import { hitsOf, matchIn, membersOf, takenIn } from '../ordered/matches.js'
import { readStaged } from '../ordered/parsers.js'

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

/** The origin of what an ordered part's match holds under the keys. */
function originInMatch(match: Match | undefined, keys: Keys, argv: readonly string[]): Origin | undefined {
  if (!match) return undefined
  const { node } = match
  const members = membersOf(match)
  const [key, ...further] = keys
  const hits = (): Hit[] => takenIn(match).flatMap((taken) => hitsOf(taken, argv))
  const inner = (member: Match | undefined, left = further): Origin | undefined => originInMatch(member, left, argv)
  if (match.read === readStaged) return members[0] ? inner(members[0], [...keys]) : originOfHit(undefined)
  if (node.kind === 'sequence') {
    const shown = members.filter((member) => !isSilent(member.node))
    if (shown.length === 1) return inner(shown[0], [...keys])
    if (key !== undefined) return inner(shown[Number(key)])
  }
  if (key === undefined) return originOfHit(hits().at(-1))
  if (node.kind === 'object') {
    const merged = (): Origin | undefined =>
      members.map((member, at) => (node.keys[at] === undefined ? inner(member, [...keys]) : undefined)).find(Boolean)
    return inner(members[node.keys.indexOf(String(key))]) ?? merged()
  }
  if (node.kind === 'command') return inner(members[['command', 'args'].indexOf(String(key))])
  if (!('type' in node)) return inner(members[Number(key)])
  const hit = node.repeat ? hits()[Number(key)] : hits().at(-1)
  return hit || !node.repeat ? originOfValue(hit, node.repeat ? further : keys) : undefined
}

/** The origin of an occurrence, or of one of its words. */
const originOfValue = (hit: Hit | undefined, [key]: Keys): Origin => originOfHit(hit?.words?.[Number(key)] ?? hit)

/** The origin of what the part holds under the keys. */
function originIn(frame: Frame, part: Part, keys: Keys): Origin | undefined {
  const { node, members, start } = part
  const [key, ...further] = keys
  if (members.length === 0 && isOrdered(node)) {
    const match = matchIn(frame.slots[start])
    return match ? originInMatch(match, keys, frame.reading.argv) : originOfHit(undefined)
  }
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
  return node.kind === 'chain'
    ? originInStep(frame, start, hit, further)
    : originOfValue(hit, isRepeated ? further : keys)
}

/** The origin of the value under these keys of a concluded line's result. */
export function originAt(line: Line, keys: Keys): Origin | undefined {
  const { root } = readingOf(line)
  return originIn(root, root.scope.part, keys)
}
