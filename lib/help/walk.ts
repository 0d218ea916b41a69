// Questions about one command's body. Each visits a shared or recursive part once.
// Answers are kept, since each command's page asks again about the commands around it.

import { mayBeAbsent } from '../../combinators/grammar/occurrence.js'
import { oncePerNode } from '../../combinators/grammar/once-per-node.js'
import { resolved } from '../../combinators/grammar/resolution.js'
import { type GrammarNode, type ItemNode, type LeafNode, literalOf } from '../../combinators/grammar/tree.js'

/** Whether the node is an option or a positional. */
export const isLeaf = (node: GrammarNode): node is LeafNode => 'type' in node

/** The node that a repetition or a `lazy` stands for. */
export function coreOf(node: GrammarNode): GrammarNode {
  if (node.kind === 'repeat') return coreOf(node.body)
  return node.kind === 'lazy' ? coreOf(resolved(node)) : node
}

/** The nodes directly inside this one. A command's body is among them only inside an ordered part. */
function childrenOf(node: GrammarNode, isInsidePart: boolean): readonly GrammarNode[] {
  if (node.kind === 'program') return [node.body, ...node.builtins]
  if (node.kind === 'lazy') return [resolved(node)]
  if (node.kind === 'repeat') return [node.body]
  if (node.kind === 'command') return isInsidePart ? [literalOf(node), node.body] : []
  return 'members' in node ? node.members : []
}

/** The nodes of one scope that pass the test, parents first, each with whether it lies inside an ordered part. */
export function nodesWhere(root: GrammarNode, test: (node: GrammarNode) => boolean): ReadonlyMap<GrammarNode, boolean> {
  const found = new Map<GrammarNode, boolean>()
  function visit(node: GrammarNode, isInsidePart: boolean): void {
    if (!test(node) || (found.has(node) && (found.get(node) || !isInsidePart))) return
    found.set(node, isInsidePart)
    const ordersChildren = isInsidePart || node.kind === 'sequence' || node.kind === 'repeat'
    for (const child of childrenOf(node, isInsidePart)) visit(child, ordersChildren)
  }
  visit(root, false)
  return found
}

/** Those that are not hidden. */
export const nodesIn = oncePerNode((root) => nodesWhere(root, ({ notes }) => !notes.hidden))

/** The same without the commands that have pages of their own, of which there may be thousands. */
export const nodesBesideCommands = oncePerNode((root): readonly GrammarNode[] =>
  [...nodesIn(root)].flatMap(([node, isInsidePart]) => (node.kind === 'command' && !isInsidePart ? [] : node)),
)

/** What can be typed for the node, hidden items left out. */
export const visibleItemsOf = oncePerNode((root): readonly ItemNode[] =>
  [...nodesIn(root)].flatMap(([node, isInsidePart]) =>
    isLeaf(node) || node.kind === 'literal' || (node.kind === 'command' && !isInsidePart) ? node : [],
  ),
)

/** The options and positionals among them. */
export const visibleLeavesOf = oncePerNode((root): readonly LeafNode[] => nodesBesideCommands(root).filter(isLeaf))

/** The keys of the items that every line must give. Items that share a key can stand in for one another. */
export function requiredKeys<Key>(root: GrammarNode, keyOf: (item: LeafNode) => Key): Set<Key> {
  const known = new Map<GrammarNode, Set<Key>>()
  function gather(node: GrammarNode): Key[] {
    if (mayBeAbsent(node)) return []
    if (isLeaf(node)) return [keyOf(node)]
    if (node.kind === 'program') return [...keysOf(node.body)]
    if (node.kind === 'chain') return []
    const children = childrenOf(node, false)
    if (node.kind !== 'oneOf') return children.flatMap((child) => [...keysOf(child)])
    const [first] = children
    return first ? [...keysOf(first)].filter((key) => children.every((child) => keysOf(child).has(key))) : []
  }
  function keysOf(node: GrammarNode): Set<Key> {
    // Marked before it is entered, so that a recursive part adds nothing to itself.
    if (!known.has(node)) known.set(node, new Set()).set(node, new Set(gather(node)))
    return known.get(node) ?? new Set()
  }
  return keysOf(root)
}
