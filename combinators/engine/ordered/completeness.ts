// Whether the greedy reading of a step can give a result. None of the user's `map` or `refine` functions has a say.
import { ANY_NUMBER, needsNothing } from '../../grammar/occurrence.js'
import type { LeafNode } from '../../grammar/tree.js'
import { string } from '../../values/string.js'
import { accepts } from '../records/calls.js'
import { hitsUpTo, isGiven, newHit } from '../records/frames.js'
import type { Frame, OtherSources } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { accountingFor } from '../settle/accounts.js'
import { dealWords } from '../settle/dealing.js'
import { tablesOf } from './records.js'

/** Whether another source than the line gives the item a value. A configuration fills only plain options. */
export function fillingOf(
  node: LeafNode,
  sources: OtherSources | undefined,
  isPlain: boolean,
): 'sure' | 'possible' | undefined {
  if (node.env?.some((name) => typeof sources?.env?.[name] === 'string' && sources.env[name] !== '')) return 'sure'
  const mayBeConfigured = isPlain && node.kind === 'option' && (!sources || sources.config || sources.layers)
  return node.prompt || (node.env && !sources) || mayBeConfigured ? 'possible' : undefined
}

function isPartComplete(frame: Frame, part: Part, sources: OtherSources | undefined): boolean {
  const { kind, node, members, leaf, start, absence } = part
  const isComplete = (member: Part): boolean => isPartComplete(frame, member, sources)
  const given = isGiven(frame, part)
  if (!given && absence?.kind === 'default') return true
  if (kind === 'alternatives') return !!accountingFor(frame, members, 0)?.some(isComplete)
  if (kind === 'ordered') return given || (!absence && needsNothing(node))
  if (leaf === undefined) return (kind === 'wrapper' ? members.slice(0, 1) : members).every(isComplete)
  const isChoosing = frame.scope.slots[start]?.branch !== undefined
  // A missing plain option is missing in every reading. A retry can help only by choosing another alternative.
  if (leaf.node.kind === 'option' && !isChoosing) return true
  if (!given) return (leaf.min === 0 && !absence) || fillingOf(leaf.node, sources, true) !== undefined
  if (leaf.node.kind === 'option' || (leaf.min < 2 && leaf.type === string())) return true
  // A word that a plain positional refuses may belong to an ordered part.
  const words = hitsUpTo(frame.slots[start]).filter(({ at }) => at >= 0)
  const isRead = words.every(({ index, text = '' }) => accepts(frame.reading, leaf.type, index, text))
  return isRead && (words.length === 0 || words.length >= leaf.min)
}

/** The greedy reading takes all that it can, whatever the bounds of `.many()`. Whether it has kept within them. */
function keepsBounds({ scope, slots, owner }: Frame): boolean {
  return scope.slots.every(({ node }, slot) => {
    const hits = hitsUpTo(slots[slot])
    if (hits.length === 0 || !(owner || hits[0]?.frame?.owner)) return true
    const { min, max } = ('repeat' in node && node.repeat) || ANY_NUMBER
    return hits.length >= min && hits.length <= max && hits.every(({ frame }) => !frame || keepsBounds(frame))
  })
}

/** Whether a step that has been scanned has all that it needs, in alternatives that agree. */
export function isComplete(step: Frame, sources: OtherSources | undefined): boolean {
  const frame = step.words || step.wordsAfterDashes ? { ...step, slots: step.slots.slice() } : step
  if (frame !== step) {
    // A positional that the environment fills needs no word.
    for (const { node, slot } of step.scope.withVariables) {
      if (node.kind !== 'option' && fillingOf(node, sources, true) === 'sure')
        frame.slots[slot] = { ...newHit('', -1, -1), origin: { source: 'env', name: '', label: '' } }
    }
    dealWords(frame)
  }
  return isPartComplete(frame, frame.scope.part, sources) && (!tablesOf(step.scope)?.isBounded || keepsBounds(step))
}
