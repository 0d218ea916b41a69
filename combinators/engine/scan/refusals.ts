// Reports a token that fits nowhere.
import { hasTwoDashes } from '../../grammar/tree.js'
import { faultsOf, loseTrack, MOST_FAULTS, mistakesOf, report } from '../records/faults.js'
import type { Frame, Reading } from '../records/reading.js'
import { isDashed, isOpen, openDefaults, pastedOption, unknownLetterAt, visibleCommands } from './lookup.js'

/** Reports a token that has the form of an option. */
export function reportUnknownOption(reading: Reading, index: number): void {
  const { frame, argv, dialect } = reading
  const token = argv[index] ?? ''
  const pasted = pastedOption(reading, token)
  const letter = pasted || hasTwoDashes(token) || !dialect.hasClusters ? -1 : unknownLetterAt(reading, token)
  mistakesOf(reading).unknownAt = token.includes('=') ? -1 : index
  report(frame, index, { kind: 'unknown-option', letter, pasted, defaults: openDefaults(frame) })
}

/** Whether a command is still to be chosen in the frame or around it. */
export function awaitsCommand(step: Frame): boolean {
  for (let frame: Frame | undefined = step; frame; frame = frame.parent) {
    const { slots, scope } = frame
    // With one slot of commands, as nearly always, there is no need to look at each.
    if (scope.commandSlots.length === 1 && frame.chosen) continue
    for (const entry of scope.commands.values()) {
      if (!slots[entry.slots[0] ?? 0] && isOpen(entry, frame)) return true
    }
  }
  return false
}

/** Reports a word that is neither a command nor wanted by a positional. */
export function reportUnknownWord(reading: Reading, index: number, isCommand: boolean): void {
  const { frame, ended } = reading
  // Which commands are open changes as the line goes on, so they are noted now, while faults are still kept.
  const commands = ended || faultsOf(reading).length >= MOST_FAULTS ? [] : visibleCommands(frame)
  report(frame, index, { kind: isCommand ? 'unknown-command' : 'unexpected-argument', commands })
  if (isCommand) loseTrack(reading, index)
}

/** Whether the token follows an unknown option, and so may be its value. */
export const followsUnknown = ({ mistakes }: Reading, index: number): boolean =>
  mistakes !== undefined && mistakes.unknownAt >= 0 && mistakes.unknownAt === index - 1

/** Reports the token and moves on. */
export function refuse(reading: Reading, index: number): number {
  const { argv, ended, frame } = reading
  const token = argv[index] ?? ''
  frame.bare = false
  if (mistakesOf(reading).lostAt >= 0) return index + 1
  if (!ended && (isDashed(reading, token) || pastedOption(reading, token))) reportUnknownOption(reading, index)
  else if (!followsUnknown(reading, index)) reportUnknownWord(reading, index, !ended && awaitsCommand(frame))
  return index + 1
}
