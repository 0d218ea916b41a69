// The commands along a concluded line, with their handlers.
import { type GrammarNode, type Handler, isAbsence } from '../../grammar/tree.js'
import { stagesWhenAbsent, transformWhole } from '../read/modified-values.js'
import { readOwn, readPart } from '../read/read.js'
import { impliedStep } from '../read/steps.js'
import { hitsUpTo, isGiven } from '../records/frames.js'
import { type Frame, type Line, readingOf } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { aside, resultAround } from './results.js'

/** A handler with all that it is called with. */
export interface Duty {
  readonly run: Handler['run']
  readonly args: unknown
  /** The result of a grammar that stands beside the handler's or around it. */
  resultOf(node: GrammarNode): unknown
}

/** The program, or one occurrence of a command. */
export interface Visit {
  readonly path: readonly string[]
  /** Those of the command itself, and then those of its grammar, outermost first. */
  readonly handlers: Duty[]
  /** Whether a command was chosen inside it. */
  hasCommand: boolean
}

const dutyOf = (frame: Frame, { run }: Handler, read: () => unknown): Duty => ({
  run,
  args: aside(frame.reading, read).value,
  resultOf: (node) => resultAround(frame, node),
})

/** The handlers of a part, each with the result where it stands. One before an `.optional()` needs the part to be given. */
function dutiesOf(frame: Frame, part: Part): Duty[] {
  const { handlers = [], stages } = part.node
  const absentFrom = isGiven(frame, part) ? -1 : stages.findLastIndex(isAbsence)
  const read = ({ after }: Handler): unknown =>
    absentFrom < 0
      ? transformWhole(frame, part, stages.slice(0, after), readOwn(frame, part))
      : transformWhole(frame, part, stagesWhenAbsent(part.node).slice(0, after - absentFrom), undefined)
  return handlers.filter(({ after }) => after > absentFrom).map((each) => dutyOf(frame, each, () => read(each)))
}

function enter(
  visits: Visit[],
  around: Visit,
  command: GrammarNode & { name: string },
  frame: Frame,
  body: Part,
): void {
  const handlers = command.handlers?.map((handler) => dutyOf(frame, handler, () => readPart(frame, body))) ?? []
  const visit = { path: [...around.path, command.name], handlers, hasCommand: false }
  around.hasCommand = true
  visits.push(visit)
  walk(visits, visit, frame, body)
}

/** `isInner` is set on the part of an ordered slot's frame, whose node is the slot's own and has been seen. */
function walk(visits: Visit[], visit: Visit, frame: Frame, part: Part, isInner = false): void {
  const { node, kind, members, start } = part
  if (node.kind !== 'command' && !isInner) visit.handlers.push(...dutiesOf(frame, part))
  if (part.absence && !isGiven(frame, part)) return
  const frames = hitsUpTo(kind === 'leaf' || members.length > 0 ? undefined : frame.slots[start]).map(
    (hit) => hit.frame,
  )
  if (kind === 'choice' || kind === 'chain') {
    for (const step of frames.length > 0 ? frames : [impliedStep(frame, start)?.frame])
      if (step?.command) enter(visits, visit, step.command.node, step, step.scope.part)
  } else if (node.kind === 'command' && members[1]) enter(visits, visit, node, frame, members[1])
  else if (kind === 'ordered' && members.length === 0) {
    for (const inner of frames) if (inner) walk(visits, visit, inner, inner.scope.part, !('repeat' in node))
  } else {
    const read = kind === 'alternatives' ? members.filter((member) => frame.taken?.includes(member)) : members
    for (const member of kind === 'wrapper' ? read.slice(0, 1) : read) walk(visits, visit, frame, member)
  }
}

/** The program and each chosen command of a line that gave a result: outermost first, and a chain left to right. */
export function visitsIn(line: Line): Visit[] {
  const { root } = readingOf(line)
  const visit: Visit = { path: [], handlers: [], hasCommand: false }
  const visits = [visit]
  walk(visits, visit, root, root.scope.part)
  return visits
}

/** The result of a grammar that stands in the command in which a concluded line ends, or around it. */
export const resultIn = (line: Line, node: GrammarNode): unknown => resultAround(readingOf(line).frame, node)
