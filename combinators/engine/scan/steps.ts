// Opens the step of a command.
import { rejectGrammar } from '../../errors/errors.js'
import { MAX_NESTING } from '../../grammar/resolution.js'
import { scopeOfCommand } from '../compile/scopes.js'
import { mistakesOf } from '../records/faults.js'
import { framesAround, newFrame, newHit, record } from '../records/frames.js'
import type { Frame, Reading } from '../records/reading.js'
import type { CommandEntry } from '../records/scope.js'
import { ownerOfCommand } from './lookup.js'
import { startOfStep } from './words.js'

/** Records a step in the frame that declares its command. */
export function attachStep(owner: Frame, entry: CommandEntry, step: Frame): void {
  const hit = newHit(entry.name, step.at, step.at)
  hit.frame = step
  record(owner, entry.slots, hit)
  owner.bare = false
  if (owner.chosen === undefined) owner.chosen = [entry]
  else if (hit.previous === undefined) owner.chosen.push(entry)
}

function depthOf(step: Frame): number {
  let depth = 0
  for (let frame = step.parent; frame !== undefined; frame = frame.parent) depth++
  return depth
}

/** Reads the name of a command at `index`, and gives the index of the next token. */
export function enterCommand(reading: Reading, entry: CommandEntry, index: number): number {
  const owner = ownerOfCommand(reading, entry)
  for (let ended = reading.frame; ended !== owner && ended.parent; ended = ended.parent) ended.endedAt = index
  if (depthOf(owner) >= MAX_NESTING) {
    mistakesOf(reading).isTooDeep = true
    return reading.argv.length
  }
  reading.frame = newFrame(reading, entry.scope ?? scopeOfCommand(entry, owner), index, owner, entry)
  attachStep(owner, entry, reading.frame)
  return startOfStep(reading.frame, index + 1)
}

/** A step of a default command, which is not recorded anywhere yet. */
export function defaultStep(owner: Frame, entry: CommandEntry): Frame {
  if (framesAround(owner).some(({ command, at }) => at < 0 && command === entry)) {
    rejectGrammar(`The default command '${entry.name}' holds itself; remove its .asDefault().`)
  }
  return newFrame(owner.reading, scopeOfCommand(entry, owner), -1, owner, entry)
}
