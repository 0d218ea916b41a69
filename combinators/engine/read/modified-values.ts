// Applies the modifiers that act on a result: absence, `map` and `refine`.

import { rejectGrammar } from '../../errors/errors.js'
import { messageOf } from '../../errors/text.js'
import { oncePerNode } from '../../grammar/once-per-node.js'
import { USE_ASYNC } from '../../grammar/resolution.js'
import { absenceOf, isAbsence, type Stage, type Transform } from '../../grammar/tree.js'
import { isPending } from '../../values/eventually.js'
import { callOnce } from '../records/calls.js'
import { isFailed } from '../records/failed.js'
import { hitsIn, typedIn } from '../records/frames.js'
import type { Frame, Hit, Refusal } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { reportInvalid } from './reports.js'

/** What stands for an occurrence in every alternative that was given it, and in every reading. */
export const subjectOf = (hit: Hit): unknown => (hit.index >= 0 ? hit.index : hit.origin)

/** Throws for a promise that nobody can wait for. */
export function refusePromise(promise: PromiseLike<unknown>, what: string): never {
  // Otherwise its rejection would end the process.
  promise.then(undefined, () => {})
  return rejectGrammar(`${what} is async; ${USE_ASYNC}.`)
}

const apply = (stage: Transform, value: unknown): unknown =>
  stage.kind === 'map' ? stage.forward(value) : stage.test(value)

const applyOnce = (frame: Frame, subject: unknown, stage: Transform, value: unknown): unknown =>
  callOnce(frame, subject, stage, undefined, () => apply(stage, value), stage.kind === 'refine' || !!stage.awaits)

function refusalBy(
  frame: Frame,
  subject: unknown,
  { message }: Transform & { kind: 'refine' },
  value: unknown,
): Refusal {
  if (typeof message !== 'function') return { reason: message, fixed: true, isLate: true }
  return {
    reason: String(callOnce(frame, subject, message, undefined, () => message(value), false)),
    isLate: true,
    value,
  }
}

/** Runs a value through `map` and `refine` stages; `refuse` reports the first that objects. */
export function transform(
  frame: Frame,
  subject: unknown,
  stages: readonly Stage[],
  start: unknown,
  refuse: (refusal: Refusal) => unknown,
): unknown {
  let value = start
  for (const stage of stages) {
    if (isFailed(value) || isAbsence(stage)) continue
    let outcome: unknown
    try {
      outcome = frame.reading.memory?.remembers ? applyOnce(frame, subject, stage, value) : apply(stage, value)
      if (stage.kind === 'refine' && !outcome) return refuse(refusalBy(frame, subject, stage, value))
    } catch (thrown) {
      return refuse({ reason: messageOf(thrown), isLate: true, thrown, value })
    }
    const isMap = stage.kind === 'map'
    if ((!isMap || stage.awaits) && isPending(outcome))
      refusePromise(outcome, isMap ? 'A .default()' : 'A .refine() test')
    if (isMap || isFailed(outcome)) value = outcome
  }
  return value
}

const isAsyncMap = (stage: Stage): boolean => stage.kind === 'map' && stage.forward.constructor.name === 'AsyncFunction'

/** What gives the value of a node that has a default and is absent: the default, and the stages after it. */
export const stagesWhenAbsent = /* @__PURE__ */ oncePerNode((node): readonly Stage[] => {
  const absence = absenceOf(node)
  const value = absence?.kind === 'default' ? absence.value : undefined
  const forward = (): unknown => (typeof value === 'function' ? value() : value)
  // After an async `map` the result is a promise, so the default has to be one too.
  const awaits = !node.stages.slice(0, node.stages.findLastIndex(isAbsence)).some(isAsyncMap)
  return [{ kind: 'map', forward, awaits }, ...node.stages.slice(node.stages.findLastIndex(isAbsence) + 1)]
})

/** A single option or positional is known by its token, which alternatives share. */
function subjectOfWhole({ slots }: Frame, part: Part): unknown {
  const last = part.leaf && slots[part.start]
  return last && !last.previous && !last.run ? subjectOf(last) : part
}

/** The occurrence to blame for a part's whole result. Of several groups of one kind, the first token tells which. */
function blamedIn(frame: Frame, part: Part): Hit | undefined {
  if (part.leaf === undefined) return frame.owner && typedIn(frame, part)[0]?.hit
  const hits = hitsIn(frame, part)
  return part.leaf.gives !== 'list' || hits.length === 1 ? hits.at(-1) : undefined
}

/** Runs a part's whole result through the stages. */
export function transformWhole(frame: Frame, part: Part, stages: readonly Stage[], value: unknown): unknown {
  const subject = frame.reading.memory?.remembers && subjectOfWhole(frame, part)
  return transform(frame, subject, stages, value, (refusal) =>
    reportInvalid(frame, part.node, blamedIn(frame, part), refusal),
  )
}
