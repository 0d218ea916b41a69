// Compiles the nodes of one scope, declaring their names and slots.
import { isPlainCommand } from '../../grammar/commands.js'
import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import { type GrammarNode, isOrdered, type LazySource, NOTHING, type ProgramNode } from '../../grammar/tree.js'
import type { Branch, Part, Scope } from '../records/scope.js'
import { compileCommands } from './commands.js'
import { declareOption } from './options.js'
import { newPart } from './parts.js'
import { declareWords } from './positionals.js'
import { declareRequests } from './requests.js'
import { addSlot, nextBranch } from './slots.js'

/** Gives the part for a node that owns a slot, or nothing for one that is made of its members' parts. */
export type CompileItem = (node: GrammarNode, scope: Scope, branch: Branch | undefined) => Part | undefined

/** The items of a command's own scope, whose names go in its tables. */
export const compileItem: CompileItem = (node, scope, branch) => {
  if ('type' in node) {
    const slot = addSlot(scope, node, branch)
    if (node.kind !== 'option') declareWords(scope, node, slot)
    else for (const name of [...node.names, ...node.negations]) declareOption(scope, node, name, slot)
    return newPart('leaf', node, scope, slot)
  }
  // A lone command's stages wrap its part like any node's, so its step is read without them.
  if (node.kind === 'command') return compileCommands(node, [{ ...node, stages: NOTHING }], scope, branch)
  if (node.kind === 'chain') return compileCommands(node, node.members, scope, branch)
  if (node.kind === 'oneOf' && node.members.every(isPlainCommand))
    return compileCommands(node, node.members, scope, branch)
  return isOrdered(node) ? scope.doors.declareOrdered(node, scope, branch) : undefined
}

function compileProgram(node: ProgramNode, scope: Scope): Part {
  const body = compileNode(node.body, scope, compileItem)
  // A built-in command is an alternative to the grammar's own, so each closes the others. Options come last for that.
  const builtins = node.builtins
    .toSorted((one, other) => Number(one.kind !== 'command') - Number(other.kind !== 'command'))
    .map((builtin) =>
      compileNode(
        builtin,
        scope,
        compileItem,
        builtin.kind === 'command' ? nextBranch(scope, 0, undefined) : undefined,
      ),
    )
  declareRequests(scope, node)
  return newPart('wrapper', node, scope, body.start, [body, ...builtins], body.end)
}

/** Compiles a node and all that it holds. `around` are the `lazy` parts that lead to it. */
export function compileNode(
  node: GrammarNode,
  scope: Scope,
  itemPart: CompileItem,
  branch?: Branch,
  around: readonly LazySource[] = NOTHING,
): Part {
  const start = scope.slots.length
  const item = itemPart(node, scope, branch)
  if (item !== undefined) return item
  switch (node.kind) {
    case 'program':
      return compileProgram(node, scope)
    case 'object': {
      const members = node.members.map((member) => compileNode(member, scope, itemPart, branch, around))
      return newPart('object', node, scope, start, members)
    }
    case 'oneOf': {
      const members = node.members.map((member) =>
        compileNode(member, scope, itemPart, nextBranch(scope, start, branch), around),
      )
      return newPart('alternatives', node, scope, start, members)
    }
    case 'lazy': {
      checkUnfolding(node, around)
      const inner = compileNode(resolved(node), scope, itemPart, branch, [...around, node.source])
      scope.isAwaited ||= !!node.source.isAwaited
      return newPart('wrapper', node, scope, start, [inner])
    }
    default:
      return newPart('constant', node, scope, start)
  }
}
