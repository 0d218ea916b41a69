// Applies the modifiers that act on a result: absence, `map` and `refine`.

import { messageOf } from '../../errors/text.js'
import { type Absence, absenceOf, isAbsence, type Stage } from '../../grammar/tree.js'
import { hitsIn, isGiven } from '../frames.js'
import { FAILED, type Frame, type Part, type Reader, type WordTaker } from '../model.js'
import { reportMissing } from './absent-items.js'
import { type Refusal, reportInvalid } from './invalid-values.js'

/** Runs a value through `map` and `refine` stages; `refuse` reports the first that objects. */
export function transform(stages: readonly Stage[], start: unknown, refuse: (refusal: Refusal) => unknown): unknown {
  let value = start
  if (value === FAILED) return value
  try {
    for (const stage of stages) {
      if (stage.kind === 'map') value = stage.forward(value)
      else if (stage.kind === 'refine' && !stage.test(value))
        return refuse({ reason: stage.message, fixed: true, isLate: true })
    }
  } catch (thrown) {
    return refuse({ reason: messageOf(thrown), isLate: true })
  }
  return value
}

function refuseWhole(frame: Frame, part: Part, refusal: Refusal): unknown {
  const hits = hitsIn(frame, part)
  const blamed = 'repeat' in part.node ? hits.length === 1 : 'type' in part.node
  return reportInvalid(frame, part.node, blamed ? hits.at(-1) : undefined, refusal)
}

function readAbsence(frame: Frame, part: Part, absence: Absence): unknown {
  if (absence.kind === 'required') return reportMissing(frame, part.node)
  const { value } = absence
  if (typeof value !== 'function') return value
  return transform([{ kind: 'map', forward: () => value() }], undefined, (refusal) => refuseWhole(frame, part, refusal))
}

function wrap(part: Part, inner: Reader, stage: Stage): Reader {
  if (isAbsence(stage)) return (frame) => (isGiven(frame, part) ? inner(frame) : readAbsence(frame, part, stage))
  return (frame) => transform([stage], inner(frame), (refusal) => refuseWhole(frame, part, refusal))
}

function adjustNeed(part: Part, words: WordTaker): WordTaker {
  const absence = absenceOf(part.node)
  if (!absence) return words
  const leaf = 'type' in part.node
  const whenAbsent = absence.kind === 'required' && leaf ? 1 : 0
  if (absence.kind === 'required' && !leaf) return words
  return { ...words, least: (frame) => (isGiven(frame, part) ? words.least(frame) : whenAbsent) }
}

/** The part with its node's stages around its reader. */
export function withStages(part: Part): Part {
  const { node, start, end, members } = part
  if (node.stages.length === 0) return part
  const leaf = node.stages.every(isAbsence) ? part.leaf : undefined
  const read = node.stages.reduce((inner, stage) => wrap(part, inner, stage), part.read)
  return { node, start, end, read, words: part.words && adjustNeed(part, part.words), members, leaf }
}
