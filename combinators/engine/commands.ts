// A slot of commands: their names in the scope's table, and the steps that they open.

import { rejectGrammar } from '../errors/errors.js'
import { continueAt, rawParser } from '../grammar/parsimmon.js'
import { MAX_NESTING } from '../grammar/resolution.js'
import { type CommandNode, dropsOption, type GrammarNode, isAbsence } from '../grammar/tree.js'
import { FAILED, isFailed } from './failed.js'
import { addFault, giveUp } from './fault-list.js'
import { framesAround, newFrame, newHit } from './frames.js'
import type { Branch, CommandEntry, Frame, Hit, Part, Reading, Scope } from './model.js'
import { occurrencesIn } from './ordered/matches.js'
import { reportMissing } from './read/absent-items.js'
import { attempt } from './read/attempts.js'
import { reportConflict } from './read/constraints.js'
import { reportInvalid } from './read/invalid-values.js'
import { transform } from './read/modified-values.js'
import { openDefaults, ownerOfCommand } from './scan/lookup.js'
import { attachStep, defaultStep } from './scan/tokens.js'
import { startOfStep } from './scan/words.js'
import { addSlot, newPart, scopeOfCommand, shareName } from './scope.js'
import { settle } from './settle/settle.js'

/** Whether the node is a command that may share a slot with its siblings, having no absence of its own. */
export const isPlainCommand = (node: GrammarNode): node is CommandNode =>
  node.kind === 'command' && !node.stages.some(isAbsence)

/** Siblings, with those that agree to share a name made into one. */
export function mergeNamesakes<Node extends GrammarNode>(siblings: readonly Node[]): readonly (Node | CommandNode)[] {
  const mergeable = (node: GrammarNode): node is CommandNode => node.kind === 'command' && !!node.merge
  return siblings.flatMap<Node | CommandNode>((node) => {
    if (!mergeable(node)) return node
    const namesakes: CommandNode[] = siblings.flatMap((other) =>
      mergeable(other) && other.name === node.name ? [other] : [],
    )
    if (namesakes.length === 1) return node
    return (namesakes[0] === node && node.merge?.(namesakes)) || []
  })
}

/** Compiles a choice of one among commands. They share one slot, however many there are. */
export function compileChoice(node: GrammarNode, commands: readonly CommandNode[], scope: Scope, branch: Branch): Part {
  const slot = declareCommands(node, commands, scope, branch)
  scope.settlers.push((frame) => {
    const step = frame.slots[slot]?.step
    if (step && step.command?.slots[0] === slot) settle(step)
  })
  return newPart(node, scope, slot, (frame) => {
    const hit = frame.slots[slot]
    return hit ? readStep(frame, hit) : readDefault(frame, node, slot)
  })
}

/** Gives the commands a slot, and puts their parsers in the scope's table. */
export function declareCommands(
  node: GrammarNode,
  commands: readonly CommandNode[],
  scope: Scope,
  branch: Branch,
): number {
  const slot = addSlot(scope, node, branch)
  if (commands.filter((member) => member.isDefault).length > 1) {
    rejectGrammar('Only one of a set of commands can be the default; remove an .asDefault().')
  }
  for (const member of commands) {
    const shared = scope.commands.get(member.name)
    // The very same command may stand in several alternatives.
    if (shared?.node.body === member.body && shared.node.stages === member.stages) {
      shareName(scope, shared.slots, slot, `the command '${member.name}'`)
      continue
    }
    const entry = commandEntry(member, scope, slot, node.kind === 'chain')
    for (const name of [member.name, ...member.aliases]) {
      if (scope.commands.has(name)) rejectGrammar(`One scope declares the command '${name}' twice; rename one.`)
      scope.commands.set(name, entry)
    }
    if (member.isDefault) scope.defaults.push(entry)
  }
  return slot
}

function commandEntry(node: CommandNode, home: Scope, slot: number, chained: boolean): CommandEntry {
  const parser = rawParser((reading: Reading, index) => {
    const owner = ownerOfCommand(reading, entry)
    for (let ended = reading.frame; ended !== owner && ended.parent; ended = ended.parent) ended.endedAt = index
    if (owner.depth >= MAX_NESTING) return giveUp(reading)
    reading.frame = newFrame(reading, scopeOfCommand(entry, owner), index, owner, entry)
    attachStep(owner, entry, reading.frame)
    return continueAt(startOfStep(reading.frame, index + 1))
  })
  const entry: CommandEntry = { node, home, slots: [slot], chained, parser, scope: undefined }
  return entry
}

/** An option that the command does without is refused before its name too, rather than ignored. */
function refuseDropped(step: Frame, node: CommandNode): void {
  const name = Object.assign(newHit(node.name, step.at, step.at), { step })
  for (const given of framesAround(step.parent).flatMap(occurrencesIn)) {
    const isTyped = given.node.kind === 'option' && !given.hit.origin && dropsOption(node, given.node)
    if (isTyped) reportConflict(step, [given.hit, given.node], [name, node])
  }
}

/** The result of one occurrence of a command. */
export function readStep(_owner: Frame, { step }: Pick<Hit, 'step'>): unknown {
  if (!step?.command) return FAILED
  const { node } = step.command
  if (step.reading.hasDropped && node.without && !step.command.chained) refuseDropped(step, node)
  const args = step.scope.part.read(step)
  if (isFailed(args)) return FAILED
  const result = { command: node.name, args }
  return node.stages.length === 0 ? result : transformed(step, node, result)
}

const transformed = (step: Frame, node: CommandNode, result: unknown): unknown =>
  transform(step, node, node.stages, result, (refusal) => reportInvalid(step, node, undefined, refusal))

/** For an empty slot of commands: the result of its default command, or a `missing-command`. */
export function readDefault(frame: Frame, node: GrammarNode, slot: number): unknown {
  const entry = openDefaults(frame).find(({ slots }) => slots.includes(slot))
  if (!entry) return reportMissing(frame, node)
  // The step is kept, so that a second reading finds the same one.
  let implied = frame.implied?.get(entry)
  if (!implied) {
    const step = defaultStep(frame, entry)
    implied = { step, faults: attempt(step, settle).faults }
    frame.implied = (frame.implied ?? new Map()).set(entry, implied)
  }
  for (const fault of implied.faults) addFault(fault)
  return readStep(frame, implied)
}
