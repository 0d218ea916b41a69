// Sets of commands: which nodes may stand in one, and the chain that they make.
import { rejectGrammar } from '../errors/errors.js'
import { AT_LEAST_ONE } from './occurrence.js'
import { resolved } from './resolution.js'
import {
  type Bounds,
  type ChainNode,
  type CommandNode,
  type GrammarNode,
  isAbsence,
  isBare,
  NO_NOTES,
  NOTHING,
} from './tree.js'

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

function stepsIn(node: GrammarNode): CommandNode[] {
  if (isPlainCommand(node)) return [node]
  if (node.kind === 'oneOf' && isBare(node)) return node.members.flatMap(stepsIn)
  if (node.kind === 'lazy' && isBare(node)) return stepsIn(resolved(node))
  return rejectGrammar('Give chain() only commands, and put .optional(), .default() or .handle() on the chain itself.')
}

/** The chain of the commands in these nodes. */
export function chainOf(nodes: readonly GrammarNode[]): ChainNode {
  const members = mergeNamesakes(nodes.flatMap(stepsIn))
  return { kind: 'chain', stages: NOTHING, notes: NO_NOTES, repeat: AT_LEAST_ONE, members }
}

const isSteps = (node: GrammarNode): boolean =>
  isPlainCommand(node) ? !node.isDefault : node.kind === 'oneOf' && isBare(node) && node.members.every(isSteps)

/** Repeated commands keep their scopes and their help: they are a chain that does not borrow. */
export function repeatedCommands(node: GrammarNode, repeat: Bounds): ChainNode | undefined {
  if (!isSteps(node)) return undefined
  const stages = repeat.min === 0 ? [{ kind: 'default', value: (): unknown[] => [] } as const] : NOTHING
  const given = { min: Math.max(1, repeat.min), max: repeat.max }
  return {
    ...chainOf([node]),
    repeat: given,
    stages,
    notes: node.kind === 'oneOf' ? node.notes : NO_NOTES,
    isolated: true,
  }
}
