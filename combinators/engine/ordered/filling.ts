// Writes a match that stands into the slots of its part.

import type { GrammarNode } from '../../grammar/tree.js'
import { copyHit, newHit } from '../records/frames.js'
import type { Frame, Hit } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { isRepetition, occurrenceFrame, scopeWithin } from './inner-scopes.js'
import { EMPTY, occurrencesOf } from './matches.js'
import type { Match } from './records.js'

/** What the functions here give where a match holds no token. Otherwise they give the index of its first. */
const NO_TOKEN = 2 ** 30 - 1

/** Adds an occurrence to a slot. The words of a `rest` lie from its hit's `at` to its `index`. */
export function addHit(frame: Frame, slot: number, node: GrammarNode, hit: Hit): void {
  const { argv } = frame.reading
  const { at, index } = hit
  const own = node.kind === 'rest' ? newHit('', index, index, argv[index]) : hit
  if (node.kind === 'rest') {
    const indexes = Array.from({ length: index - at + 1 }, (_, offset) => at + offset)
    own.run = { argv, indexes, from: 0, count: indexes.length }
  }
  own.previous = frame.slots[slot]
  frame.slots[slot] = own
}

/** Adds the frame of an occurrence that begins at `index` to an ordered slot. */
export function addOccurrence(frame: Frame, slot: number, inner: Frame, index: number): void {
  const hit = newHit('', index, index)
  hit.frame = inner
  hit.previous = frame.slots[slot]
  frame.slots[slot] = hit
}

/**
 * Fills an ordered slot.
 * @param isShared Set where another alternative holds the same match, so that its hits have to be copied.
 * @param index Where the part was entered. Alternatives that read the same tokens are known to do so by this.
 */
export function fillSlot(
  frame: Frame,
  slot: number,
  node: GrammarNode,
  match: Match,
  isShared: boolean,
  index?: number,
): number {
  const scope = scopeWithin(frame.scope, node)
  const { members, offset } = match
  const isRepeated = isRepetition(node)
  let first = NO_TOKEN
  for (let next = isRepeated ? offset : 0; next < (isRepeated ? members.length : 1); next++) {
    const inner = occurrenceFrame(frame, scope)
    const at = fill(inner, scope.part, isRepeated ? members[next] : match, isShared)
    if (at !== NO_TOKEN) addOccurrence(frame, slot, inner, index ?? at)
    if (at < first) first = at
  }
  return first
}

function fill(frame: Frame, part: Part, match: Match | undefined, isShared: boolean): number {
  if (match === undefined || match === EMPTY) return NO_TOKEN
  const { kind, node, members, start } = part
  if (members.length > 0) {
    if (kind === 'wrapper' || kind === 'alternatives') {
      const member = members[kind === 'wrapper' ? 0 : match.offset]
      return member ? fill(frame, member, kind === 'wrapper' ? match : match.members[0], isShared) : NO_TOKEN
    }
    let first = NO_TOKEN
    for (let at = 0; at < members.length; at++) {
      const member = members[at]
      if (member) first = Math.min(first, fill(frame, member, match.members[at], isShared))
    }
    return first
  }
  if (match.hit !== undefined && (kind === 'leaf' || node.kind === 'literal')) {
    addHit(frame, start, node, isShared ? copyHit(match.hit) : match.hit)
    return match.hit.at
  }
  if (kind === 'ordered') return fillSlot(frame, start, node, match, isShared)
  return occurrencesOf(match).reduce((first, each) => Math.min(first, fill(frame, part, each, isShared)), NO_TOKEN)
}
