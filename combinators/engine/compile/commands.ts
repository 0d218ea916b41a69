// Puts a set of commands in a scope's table. They share one slot, however many there are.
import { rejectGrammar } from '../../errors/errors.js'
import type { CommandNode, GrammarNode } from '../../grammar/tree.js'
import type { Branch, CommandEntry, Part, Scope } from '../records/scope.js'
import { newPart } from './parts.js'
import { addSlot, shareName } from './slots.js'

/** The entry of a command that is a member of `set`. */
export function commandEntry(node: CommandNode, home: Scope, slots: number[], set: GrammarNode): CommandEntry {
  const chained = set.kind === 'chain'
  const borrows = chained && !set.isolated && !node.isolated
  const isModified = node.stages.length > 0 || node.without !== undefined
  return { node, name: node.name, home, slots, chained, borrows, isModified, scope: undefined }
}

/** Compiles a lone command, a `oneOf` of commands or a chain. */
export function compileCommands(
  node: GrammarNode,
  commands: readonly CommandNode[],
  scope: Scope,
  branch: Branch | undefined,
): Part {
  const slot = addSlot(scope, node, branch)
  scope.commandSlots.push(slot)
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
    const entry = commandEntry(member, scope, [slot], node)
    for (const name of [member.name, ...member.aliases]) {
      if (scope.commands.has(name)) rejectGrammar(`One scope declares the command '${name}' twice; rename one.`)
      scope.commands.set(name, entry)
    }
    if (member.isDefault) scope.defaults.push(entry)
  }
  return newPart(node.kind === 'chain' ? 'chain' : 'choice', node, scope, slot)
}
