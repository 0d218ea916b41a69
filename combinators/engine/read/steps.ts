// The results of commands and chains.
import { type CommandNode, dropsOption } from '../../grammar/tree.js'
import { keep } from '../records/calls.js'
import { FAILED, isFailed } from '../records/failed.js'
import { addFault, attempt } from '../records/faults.js'
import { framesAround, newHit, occurrencesIn } from '../records/frames.js'
import type { Fault, Frame, ReadPart } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { openDefaults } from '../scan/lookup.js'
import { defaultStep } from '../scan/steps.js'
import { settle } from '../settle/settle.js'
import { readCounted } from './leaf-values.js'
import { transform } from './modified-values.js'
import { reportConflict, reportInvalid, reportMissing } from './reports.js'

/** An option that the command does without is refused before its name too, rather than ignored. */
function refuseDropped(step: Frame, node: CommandNode): void {
  const hit = Object.assign(newHit(node.name, step.at, step.at), { frame: step })
  for (const given of framesAround(step.parent).flatMap((frame) => occurrencesIn(frame))) {
    const isTyped = given.node.kind === 'option' && !given.hit.origin && dropsOption(node, given.node)
    if (isTyped) reportConflict(step, given, { hit, node })
  }
}

/** The result of one occurrence of a command. */
function readStep(_owner: Frame, { frame: step }: { readonly frame: Frame | undefined }, read: ReadPart): unknown {
  if (step?.command === undefined) return FAILED
  const { node, name, isModified, chained } = step.command
  if (isModified && node.without && !chained) refuseDropped(step, node)
  const args = read(step, step.scope.part)
  if (isFailed(args)) return FAILED
  const result = { command: name, args }
  if (!isModified) return result
  return transform(step, node, node.stages, result, (refusal) => reportInvalid(step, node, undefined, refusal))
}

/** For an empty slot of commands, the step of its default command, with the faults of that step's other sources. */
export function impliedStep(frame: Frame, slot: number): { frame: Frame; faults: Fault[] } | undefined {
  const entry = openDefaults(frame).find(({ slots }) => slots.includes(slot))
  if (!entry) return undefined
  return keep(frame, entry, () => {
    const step = defaultStep(frame, entry)
    return { frame: step, faults: attempt(frame.reading, () => settle(step)).faults }
  })
}

function readDefault(frame: Frame, { node, start }: Part, read: ReadPart): unknown {
  const implied = impliedStep(frame, start)
  if (!implied) return reportMissing(frame, node)
  for (const fault of implied.faults) addFault(fault)
  return readStep(frame, implied, read)
}

/** The result of the one command that was chosen. */
export function readChoice(frame: Frame, part: Part, read: ReadPart): unknown {
  const hit = frame.slots[part.start]
  return hit === undefined ? readDefault(frame, part, read) : readStep(frame, hit, read)
}

/** The results of a chain's steps. */
export function readChain(frame: Frame, part: Part, read: ReadPart): unknown {
  const last = frame.slots[part.start]
  if (last !== undefined) return readCounted(frame, part.node, last, readStep, read)
  const only = readDefault(frame, part, read)
  return isFailed(only) ? FAILED : [only]
}
