// The results of sequences, literals and repeated groups. Their members are read by the kernel.
import { needsNothing } from '../../grammar/occurrence.js'
import { isSilent } from '../../grammar/tree.js'
import { readCounted } from '../read/leaf-values.js'
import { readOwn, readPart } from '../read/read.js'
import { reportMissing } from '../read/reports.js'
import { keep } from '../records/calls.js'
import { FAILED, isFailed } from '../records/failed.js'
import type { Frame, Hit } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { overruleConflicts } from '../settle/accounts.js'
import { reportFailure } from './failures.js'
import { frameWithin, isRepetition } from './inner-scopes.js'
import { lineOf } from './line.js'

/** Reads the members that are not plain strings: as a tuple, unless there is just one. */
function readRow(frame: Frame, { node, members }: Part): unknown {
  const values = new Array<unknown>(members.length)
  let count = 0
  let failed = false
  for (const member of members) {
    if (member.kind === 'ordered' && isSilent(member.node)) continue
    const value = readPart(frame, member)
    failed ||= isFailed(value)
    values[count++] = value
  }
  if (failed) return FAILED
  if (node.kind === 'command') return { command: node.name, args: values[0] }
  return count === 1 ? values[0] : count < values.length ? values.slice(0, count) : values
}

/** The frame of an occurrence, with what it lacks filled from the environment. */
function supplied(frame: Frame): Frame {
  const { reading, scope } = frame
  if (scope.withVariables.length === 0 || reading.fill === undefined) return frame
  return keep(frame, scope, () => {
    reading.fill?.(frame)
    for (const object of scope.constrained) overruleConflicts(frame, object)
    return frame
  })
}

/** The frame in which a part is read that needs nothing and was given nothing. */
const emptyFrameOf = (frame: Frame, part: Part): Frame => keep(frame, part, () => frameWithin(frame, part.node))

function readAbsent(frame: Frame, part: Part): unknown {
  const { node, start } = part
  if (needsNothing(node)) {
    if (isRepetition(node)) return []
    const inner = supplied(emptyFrameOf(frame, part))
    return readOwn(inner, inner.scope.part)
  }
  const abandoned = frame.owner
    ? undefined
    : lineOf(frame.reading)
        .passes.find((pass) => pass.frame === frame)
        ?.abandoned?.get(start)
  if (!abandoned) return reportMissing(frame, node)
  reportFailure(frame, abandoned)
  return FAILED
}

const readOccurrence = (_outer: Frame, { frame }: Hit): unknown => frame && readPart(supplied(frame), frame.scope.part)

/** The result of an ordered part before its own modifiers. */
export function resultOf(frame: Frame, part: Part): unknown {
  if (part.members.length > 0) return readRow(frame, part)
  const { node } = part
  const last = frame.slots[part.start]
  if (last === undefined) return readAbsent(frame, part)
  if (isRepetition(node)) return readCounted(frame, node, last, readOccurrence, undefined)
  if (last.frame !== undefined) return readOwn(supplied(last.frame), last.frame.scope.part)
  return node.kind === 'literal' && node.spellings[0]
}
