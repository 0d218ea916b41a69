// The options and commands that may come next.

import type { GrammarNode } from '../../grammar/tree.js'
import type { Frame, Reading } from '../records/reading.js'
import {
  findCommand,
  findOption,
  isDashed,
  openDefaults,
  ownerOfLiteral,
  visibleCommands,
  visibleOptions,
} from '../scan/lookup.js'
import { defaultStep } from '../scan/steps.js'
import { frameWithRoom } from '../scan/words.js'
import { isUsedUp, ruledOutIn } from './availability.js'
import { type NextName, startingNames } from './next-in-order.js'

const named = (name: string, node: GrammarNode): NextName => ({ name, node })

/** The frame, and the default commands that a token could enter from it. */
function withDefaults(frame: Frame): Frame[] {
  const inner = openDefaults(frame).map((entry) => defaultStep(frame, entry))
  return [frame, ...inner.flatMap(withDefaults)]
}

/** The commands of the frame itself, as after `help`. */
export const subcommandsOf = ({ scope }: Frame): NextName[] =>
  [...scope.commands].flatMap(([name, { node, slots }]) =>
    node.notes.hidden || slots.length === 0 ? [] : named(name, node),
  )

/** Whether nothing outside a default command would take the name of one of its ordered parts. */
const passesInwards = (reading: Reading, { name }: NextName): boolean =>
  name !== '-' &&
  !(findOption(reading, name) ?? ownerOfLiteral(reading, name) ?? findCommand(reading, name)) &&
  (isDashed(reading, name) || !frameWithRoom(reading.frame))

/** The commands and then the options that may come next in a settled reading. No command begins inside an ordered part. */
export function namesAfter(reading: Reading, prefix: string, isUnfinished: boolean): NextName[] {
  const tests = new Map<Frame, (slot: number) => boolean>()
  function isAvailable(owner: Frame, slots: readonly number[]): boolean {
    const isRuledOut = tests.get(owner) ?? ruledOutIn(owner, reading.argv.length)
    tests.set(owner, isRuledOut)
    return slots.length === 0 || slots.some((slot) => !isRuledOut(slot) && !isUsedUp(owner, slot))
  }
  const step = reading.frame
  const commands: NextName[] = []
  const options: NextName[] = []
  for (const frame of isUnfinished ? [step] : withDefaults(step)) {
    // A default command is tried only for a token that nothing outside it takes.
    const isOwn = (owner: Frame, taken: unknown): boolean => frame === step || (owner === frame && !taken)
    for (const { name, entry, owner } of isUnfinished ? [] : visibleCommands(frame)) {
      const isNeedlessAlias = name !== entry.node.name && entry.node.name.startsWith(prefix)
      const reaches = isOwn(owner, findCommand(reading, name) ?? frameWithRoom(step))
      if (!isNeedlessAlias && reaches && isAvailable(owner, entry.slots)) commands.push(named(name, entry.node))
    }
    for (const { entry, owner } of visibleOptions(frame)) {
      const reaches = isOwn(owner, findOption(reading, entry.name))
      if (reaches && !entry.orderedOptions && entry.name !== '-' && isAvailable(owner, entry.slots))
        options.push(named(entry.name, entry.node))
    }
    if (frame !== step) options.push(...startingNames(frame).filter((next) => passesInwards(reading, next)))
  }
  return [...commands, ...options]
}
