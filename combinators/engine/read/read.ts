// The third phase of a parse: texts are converted, and the result is built.

import { FAILED } from '../records/failed.js'
import { isGiven } from '../records/frames.js'
import { type Frame, roomOf } from '../records/reading.js'
import type { Leaf, Part } from '../records/scope.js'
import { readAlternatives } from './alternatives.js'
import { readLeaf } from './leaf-values.js'
import { stagesWhenAbsent, transformWhole } from './modified-values.js'
import { readObject } from './objects.js'
import { reportMissing } from './reports.js'
import { readChain, readChoice } from './steps.js'

/** The part's result before its own modifiers. */
export function readOwn(frame: Frame, part: Part): unknown {
  const { leaf, kind, node, members } = part
  if (leaf !== undefined) return readLeaf(frame, frame.slots[part.start], leaf)
  switch (kind) {
    case 'object':
      return readObject(frame, part, readPart)
    case 'wrapper':
      return members[0] && readPart(frame, members[0])
    case 'choice':
      return readChoice(frame, part, readPart)
    case 'chain':
      return readChain(frame, part, readPart)
    case 'alternatives':
      return readAlternatives(frame, part, readPart)
    case 'ordered':
      return roomOf(frame.scope)?.resultOf(frame, part)
    default:
      return node.kind === 'constant' ? node.value : undefined
  }
}

/** Notes an empty slot that is to be asked about, and says whether it is one. */
function awaitsAnswer(frame: Frame, slot: number, { node }: Leaf): boolean {
  const waiting = frame.reading.memory?.waiting
  if (!waiting || frame.slots[slot] || !waiting.asks({ frame, slot, node })) return false
  waiting.gaps.push({ frame, slot, node })
  return true
}

/** The part's result, or `FAILED` once its faults are reported. */
export function readPart(frame: Frame, part: Part): unknown {
  const { leaf, absence } = part
  if (leaf?.prompts && awaitsAnswer(frame, part.start, leaf)) return FAILED
  if (absence !== undefined && !isGiven(frame, part)) {
    return absence.kind === 'required'
      ? reportMissing(frame, part.node)
      : transformWhole(frame, part, stagesWhenAbsent(part.node), undefined)
  }
  const value = leaf === undefined ? readOwn(frame, part) : readLeaf(frame, frame.slots[part.start], leaf)
  return part.isTransformed ? transformWhole(frame, part, part.node.stages, value) : value
}
