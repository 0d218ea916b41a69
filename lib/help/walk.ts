// Questions about one command's body. Each visits a shared or recursive part once.
import { resolved } from '../../combinators/grammar/resolution.js'
import {
  absenceOf,
  type GrammarNode,
  type ItemNode,
  isSwitch,
  type LeafNode,
  literalOf,
} from '../../combinators/grammar/tree.js'

/** Whether the node is an option or a positional. */
export const isLeaf = (node: GrammarNode): node is LeafNode => 'type' in node

/** The nodes directly inside this one. A command's body is among them only inside an ordered part. */
function childrenOf(node: GrammarNode, inOrder: boolean): readonly GrammarNode[] {
  if (node.kind === 'program') return [node.body, ...node.builtins]
  if (node.kind === 'lazy') return [resolved(node)]
  if (node.kind === 'repeat') return [node.body]
  if (node.kind === 'command') return inOrder ? [literalOf(node), node.body] : []
  return 'members' in node ? node.members : []
}

// Each command's page asks again about the commands around it.
const walked = new WeakMap<GrammarNode, ReadonlyMap<GrammarNode, boolean>>()

/** Every node of one scope that is not hidden, parents first, each with whether it lies inside an ordered part. */
export function nodesIn(root: GrammarNode): ReadonlyMap<GrammarNode, boolean> {
  const known = walked.get(root)
  if (known) return known
  const found = new Map<GrammarNode, boolean>()
  function visit(node: GrammarNode, inOrder: boolean): void {
    if (node.notes.hidden || (found.has(node) && (found.get(node) || !inOrder))) return
    found.set(node, inOrder)
    const ordersChildren = inOrder || node.kind === 'sequence' || node.kind === 'repeat'
    for (const child of childrenOf(node, inOrder)) visit(child, ordersChildren)
  }
  visit(root, false)
  walked.set(root, found)
  return found
}

/** What can be typed for the node, hidden items left out. */
export const visibleItemsOf = (root: GrammarNode): ItemNode[] =>
  [...nodesIn(root)].flatMap(([node, inOrder]) =>
    isLeaf(node) || node.kind === 'literal' || (node.kind === 'command' && !inOrder) ? node : [],
  )

const optionalNodes = new WeakMap<GrammarNode, boolean>()

function needsNothing(node: GrammarNode): boolean {
  if (node.kind === 'command') return !!node.isDefault
  if (node.kind === 'program') return mayBeAbsent(node.body)
  if (node.kind === 'lazy') return mayBeAbsent(resolved(node))
  if (node.kind === 'literal') return false
  if (node.kind === 'object' || node.kind === 'sequence') return node.members.every(mayBeAbsent)
  if ('members' in node) return node.members.some(mayBeAbsent)
  return node.kind === 'constant' || node.repeat === 'many' || (node.kind === 'option' && isSwitch(node))
}

/** Whether the node, taken alone, gives a result when the line holds nothing of it. */
export function mayBeAbsent(node: GrammarNode): boolean {
  const absence = absenceOf(node)
  const answer = optionalNodes.get(node) ?? (absence ? absence.kind === 'default' : needsNothing(node))
  optionalNodes.set(node, answer)
  return answer
}

/** The keys of the items that every line must give. Items that share a key can stand in for one another. */
export function requiredKeys<Key>(root: GrammarNode, keyOf: (item: LeafNode) => Key): Set<Key> {
  const known = new Map<GrammarNode, Set<Key>>()
  function gather(node: GrammarNode): Key[] {
    if (mayBeAbsent(node)) return []
    if (isLeaf(node)) return [keyOf(node)]
    const each = childrenOf(node, false).map(keysOf)
    if (node.kind === 'program') return [...(each[0] ?? [])]
    const all = each.flatMap((keys) => [...keys])
    return node.kind === 'oneOf' ? all.filter((key) => each.every((keys) => keys.has(key))) : all
  }
  function keysOf(node: GrammarNode): Set<Key> {
    // Marked before it is entered, so that a recursive part adds nothing to itself.
    if (!known.has(node)) known.set(node, new Set()).set(node, new Set(gather(node)))
    return known.get(node) ?? new Set()
  }
  return keysOf(root)
}
