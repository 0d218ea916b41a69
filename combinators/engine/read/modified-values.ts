// Applies the modifiers that act on a result: absence, `map` and `refine`.

import { messageOf } from '../../errors/text.js'
import { oncePerNode } from '../../grammar/once-per-node.js'
import { absenceOf, errorMessagesOf, isAbsence, type LeafNode, type Stage, type Transform } from '../../grammar/tree.js'
import { isPending } from '../../values/eventually.js'
import { FAILED, isFailed } from '../failed.js'
import { hitsIn, isGiven } from '../frames.js'
import type { Frame, Part, Reader, WordTaker } from '../model.js'
import { reportMissing } from './absent-items.js'
import { callOnce, placeOf, refusePromise } from './calls.js'
import { type Refusal, reportInvalid } from './invalid-values.js'

const apply = (stage: Transform, value: unknown): unknown =>
  stage.kind === 'map' ? stage.forward(value) : stage.test(value)

const applyOnce = (frame: Frame, place: unknown, stage: Transform, value: unknown): unknown =>
  callOnce(frame, place, stage, undefined, () => apply(stage, value), stage.kind === 'refine')

function refusalBy(frame: Frame, place: unknown, { message }: Transform & { kind: 'refine' }, value: unknown): Refusal {
  if (typeof message !== 'function')
    return { reason: message ?? errorMessagesOf(frame.reading.node).refused, fixed: true, isLate: true }
  return { reason: String(callOnce(frame, place, message, undefined, () => message(value), false)), isLate: true }
}

/** Runs the value at a place through `map` and `refine` stages; `refuse` reports the first that objects. */
export function transform(
  frame: Frame,
  place: unknown,
  stages: readonly Stage[],
  start: unknown,
  refuse: (refusal: Refusal) => unknown,
): unknown {
  let value = start
  for (const stage of stages) {
    if (isFailed(value) || isAbsence(stage)) continue
    let outcome: unknown
    try {
      outcome = frame.reading.remembers ? applyOnce(frame, place, stage, value) : apply(stage, value)
      if (stage.kind === 'refine' && !outcome) return refuse(refusalBy(frame, place, stage, value))
    } catch (thrown) {
      return refuse({ reason: messageOf(thrown), isLate: true })
    }
    if (stage.kind === 'map' || isFailed(outcome)) value = outcome
    else if (isPending(outcome)) refusePromise(outcome, 'A .refine() test')
  }
  return value
}

/** What gives the value of a node that has a default and is absent: the default, and the stages after it. */
export const stagesWhenAbsent = /* @__PURE__ */ oncePerNode((node): readonly Stage[] => {
  const absence = absenceOf(node)
  const value = absence?.kind === 'default' ? absence.value : undefined
  const forward = (): unknown => (typeof value === 'function' ? value() : value)
  return [{ kind: 'map', forward }, ...node.stages.slice(node.stages.findLastIndex(isAbsence) + 1)]
})

/** A single option or positional is known by its token, which alternatives share. */
function placeOfWhole({ slots }: Frame, part: Part): unknown {
  const last = 'type' in part.node ? slots[part.start] : undefined
  return last && !last.previous && !last.run ? placeOf(last) : part
}

function refuseWhole(frame: Frame, part: Part, refusal: Refusal): unknown {
  const hits = hitsIn(frame, part)
  const blamed = 'type' in part.node && (!part.node.repeat || hits.length === 1)
  return reportInvalid(frame, part.node, blamed ? hits.at(-1) : undefined, refusal)
}

function transformWhole(frame: Frame, part: Part, stages: readonly Stage[], value: unknown): unknown {
  const place = frame.reading.remembers && placeOfWhole(frame, part)
  return transform(frame, place, stages, value, (refusal) => refuseWhole(frame, part, refusal))
}

function stagedReader(part: Part): Reader {
  const { node, read } = part
  const absence = absenceOf(node)
  const given: Reader = node.stages.every(isAbsence)
    ? read
    : (frame) => transformWhole(frame, part, node.stages, read(frame))
  if (!absence) return given
  return (frame) => {
    if (isGiven(frame, part)) return given(frame)
    return absence.kind === 'required'
      ? reportMissing(frame, node)
      : transformWhole(frame, part, stagesWhenAbsent(node), undefined)
  }
}

/** Leaves an empty slot unread while it is to be asked about. */
function prompted(node: LeafNode, slot: number, inner: Reader): Reader {
  return (frame) => {
    const { waiting } = frame.reading
    if (!waiting || frame.slots[slot] || !waiting.asks({ frame, slot, node })) return inner(frame)
    waiting.gaps.push({ frame, slot, node })
    return FAILED
  }
}

function adjustNeed(part: Part, words: WordTaker | undefined): WordTaker | undefined {
  const absence = absenceOf(part.node)
  if (!absence || !words) return words
  const leaf = 'type' in part.node
  const needed = absence.kind === 'required' && leaf ? 1 : 0
  if (absence.kind === 'required' && !leaf) return words
  return {
    ...words,
    needs: leaf && !('env' in part.node) ? needed : undefined,
    least: (frame) => (isGiven(frame, part) ? words.least(frame) : needed),
  }
}

/** The part with its node's stages around its reader. */
export function withStages(part: Part): Part {
  const { node, start, end, members } = part
  const asks = 'prompt' in node
  if (node.stages.length === 0 && !asks) return part
  const leaf = node.stages.every(isAbsence) ? part.leaf : undefined
  const staged = stagedReader(part)
  const read = asks ? prompted(node, start, staged) : staged
  const [words, wordsAfterDashes] = [adjustNeed(part, part.words), adjustNeed(part, part.wordsAfterDashes)]
  return { node, start, end, read, words, wordsAfterDashes, members, leaf }
}
