// The options and commands that may come next.

import type { GrammarNode } from '../../grammar/tree.js'
import type { Frame, Reading } from '../model.js'
import { findCommand, findOption, openDefaults, visibleCommands, visibleOptions } from '../scan/lookup.js'
import { defaultStep } from '../scan/tokens.js'
import { frameWithRoom } from '../scan/words.js'
import { isUsedUp, ruledOutIn } from './availability.js'

/** A name that may be typed, and what it stands for. */
export interface NextName {
  readonly name: string
  readonly node: GrammarNode
}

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

/** The commands and then the options that may come next in a settled reading. */
export function namesAfter(reading: Reading, prefix: string): NextName[] {
  const tests = new Map<Frame, (slot: number) => boolean>()
  function isAvailable(owner: Frame, slots: readonly number[]): boolean {
    const isRuledOut = tests.get(owner) ?? ruledOutIn(owner, reading.argv.length)
    tests.set(owner, isRuledOut)
    return slots.length === 0 || slots.some((slot) => !isRuledOut(slot) && !isUsedUp(owner, slot))
  }
  const step = reading.frame
  const commands: NextName[] = []
  const options: NextName[] = []
  for (const frame of withDefaults(step)) {
    // A default command is tried only for a token that nothing outside it takes.
    const isOwn = (owner: Frame, taken: unknown): boolean => frame === step || (owner === frame && !taken)
    for (const { name, entry, owner } of visibleCommands(frame)) {
      const isNeedlessAlias = name !== entry.node.name && entry.node.name.startsWith(prefix)
      const reaches = isOwn(owner, findCommand(reading, name) ?? frameWithRoom(step))
      if (!isNeedlessAlias && reaches && isAvailable(owner, entry.slots)) commands.push(named(name, entry.node))
    }
    for (const { entry, owner } of visibleOptions(frame)) {
      const reaches = isOwn(owner, findOption(reading, entry.name))
      if (reaches && (frame !== step || !entry.inOrder) && entry.name !== '-' && isAvailable(owner, entry.slots))
        options.push(named(entry.name, entry.node))
    }
  }
  return [...commands, ...options]
}
