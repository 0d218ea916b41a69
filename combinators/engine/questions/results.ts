// The result of one grammar within a line. It is read again from the frames, and no user's function runs twice.
import { rejectGrammar } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { readPart } from '../read/read.js'
import { memoryOf } from '../records/calls.js'
import { isFailed } from '../records/failed.js'
import { attempt } from '../records/faults.js'
import { framesAround } from '../records/frames.js'
import type { Fault, Frame, Reading } from '../records/reading.js'
import type { Part } from '../records/scope.js'

/** What a reading gave, and the faults that it met. */
export interface Outcome {
  readonly value: unknown
  readonly faults: readonly Fault[]
}

/** Reads without waiting, asking or adding to the line's faults. */
export function aside(reading: Reading, read: () => unknown): Outcome {
  const memory = memoryOf(reading)
  const { waiting, remembers } = memory
  Object.assign(memory, { waiting: undefined, remembers: true })
  try {
    return attempt(reading, read)
  } finally {
    Object.assign(memory, { waiting, remembers })
  }
}

/** The part for the grammar, looked for in the alternatives that were taken first. A repeated group is not entered. */
function find(frame: Frame, part: Part, wanted: GrammarNode): { frame: Frame; part: Part } | undefined {
  const { node, kind, members, start } = part
  if (node === wanted || (node.identity && node.identity === wanted.identity)) return { frame, part }
  const inner = kind === 'ordered' && members.length === 0 && !('repeat' in node) && frame.slots[start]?.frame
  if (inner) return find(inner, inner.scope.part, wanted)
  const taken = members.filter((member) => frame.taken?.includes(member))
  for (const member of new Set([...taken, ...members])) {
    const found = find(frame, member, wanted)
    if (found) return found
  }
  return undefined
}

/** The result of a grammar that stands in the frame or around it, or `undefined` if none does. */
export function outcomeAround(innermost: Frame, wanted: GrammarNode): Outcome | undefined {
  const { reading, owner } = innermost
  for (const frame of [...(owner ? [innermost] : []), ...framesAround(owner ?? innermost)]) {
    const found = find(frame, frame.scope.part, wanted)
    if (found) return aside(reading, () => readPart(found.frame, found.part))
    const { command, scope } = frame
    if (frame.owner || !wanted.identity || command?.node.identity !== wanted.identity || wanted.stages.length > 0)
      continue
    const { value: args, faults } = aside(reading, () => readPart(frame, scope.part))
    return { value: isFailed(args) ? args : { command: command.name, args }, faults }
  }
  return wanted.kind === 'object' && wanted.stages.length === 0 ? outcomeOfMembers(innermost, wanted) : undefined
}

/** `merge` takes the members of a plain object in its place. */
function outcomeOfMembers(frame: Frame, { keys, members }: GrammarNode & { kind: 'object' }): Outcome | undefined {
  const outcomes = members.map((member) => outcomeAround(frame, member))
  if (!outcomes.every((outcome) => outcome !== undefined)) return undefined
  const values = outcomes.map(({ value }) => value)
  const entries = keys.flatMap((key, at) =>
    key === undefined ? Object.entries(values[at] ?? {}) : [[key, values[at]]],
  )
  return {
    value: values.find(isFailed) ?? Object.fromEntries(entries),
    faults: outcomes.flatMap(({ faults }) => faults),
  }
}

/** Throws for a grammar that `resultOf` cannot find. */
export const rejectUnknown = (): never =>
  rejectGrammar(
    'Give resultOf() the very grammar that stands in this command or around it, with its modifiers, and not inside a repeated group.',
  )

/** The same as `outcomeAround`, as `context.resultOf` gives it: `undefined` for one that is required and absent. */
export function resultAround(frame: Frame, wanted: GrammarNode): unknown {
  const { value } = outcomeAround(frame, wanted) ?? rejectUnknown()
  return isFailed(value) ? undefined : value
}
