// Walks one scope of the tree: the root, or a command's body.

import type { CommandNode, GrammarNode, ItemNode, LazySource, LiteralNode, OneOfNode } from './nodes.js'
import { oncePerNode } from './once-per-node.js'
import { checkUnfolding, ifResolved, mapLazily, resolved } from './resolution.js'

/** The tokens that name an option or a literal. */
export function namesOf(node: GrammarNode): readonly string[] {
  if (node.kind === 'option') return node.negations.length > 0 ? [...node.names, ...node.negations] : node.names
  return node.kind === 'literal' ? node.spellings : []
}

/** Inside an ordered part a command opens no scope: it is this literal, followed by its body. */
export const literalOf = /* @__PURE__ */ oncePerNode(
  ({ name, aliases, notes }: CommandNode): LiteralNode => ({
    kind: 'literal',
    spellings: [name, ...aliases],
    isSilent: true,
    stages: [],
    notes,
  }),
)

interface Walk {
  readonly items: ItemNode[]
  /** Whether a `lazy` is built for the walk. */
  readonly builds: boolean
  /** The nodes met inside ordered parts, which may share them or recur. */
  seen?: Set<GrammarNode>
}

function collect(node: GrammarNode, walk: Walk, isInsidePart: boolean, around: readonly LazySource[]): ItemNode[] {
  const { items } = walk
  if (isInsidePart) {
    walk.seen ??= new Set()
    if (walk.seen.has(node)) return items
    walk.seen.add(node)
  }
  if (node.kind === 'program') collect(node.body, walk, false, around).push(...node.builtins)
  else if (node.kind === 'repeat') collect(node.body, walk, true, around)
  else if ('members' in node)
    for (const member of node.members) collect(member, walk, isInsidePart || node.kind === 'sequence', around)
  else if (node.kind === 'lazy') {
    if (isInsidePart && around.includes(node.source)) return items
    checkUnfolding(node, around)
    const inner = walk.builds ? resolved(node) : ifResolved(node)
    if (inner) collect(inner, walk, isInsidePart, [...around, node.source])
  } else if (node.kind === 'command' && isInsidePart) {
    items.push(literalOf(node))
    collect(node.body, walk, true, around)
  } else if (node.kind !== 'constant') items.push(node)
  return items
}

/** All that can be typed in one scope, inside ordered parts too, in declared order; subcommands are not entered. */
export const itemsOf = (node: GrammarNode): ItemNode[] => collect(node, { items: [], builds: true }, false, [])

/** The same, leaving out what is behind a `lazy` that has not been built. */
export const knownItemsOf = (node: GrammarNode): ItemNode[] => collect(node, { items: [], builds: false }, false, [])

/** The items of several ordered parts, each once. */
export function itemsInOrder(parts: readonly GrammarNode[]): ItemNode[] {
  const walk: Walk = { items: [], builds: true }
  for (const part of parts) collect(part, walk, true, [])
  return walk.items
}

/** The plain items and the whole ordered parts of one scope, in declared order. */
export function partsOf(node: GrammarNode, around: readonly LazySource[] = []): GrammarNode[] {
  if (node.kind === 'program') return [...partsOf(node.body), ...node.builtins]
  if (node.kind === 'lazy') {
    checkUnfolding(node, around)
    return partsOf(resolved(node), [...around, node.source])
  }
  if ('members' in node && !isOrdered(node, around)) return node.members.flatMap((member) => partsOf(member, around))
  return node.kind === 'constant' ? [] : [node]
}

/** For each `oneOf`, whether it is an ordered part, only holds some, or neither. */
const choices = new WeakMap<OneOfNode, 'ordered' | 'holding' | 'plain'>()

/** Whether the node is or holds an ordered part. */
function holdsOrdered(node: GrammarNode, around: readonly LazySource[]): boolean {
  if (node.kind === 'lazy') {
    checkUnfolding(node, around)
    return holdsOrdered(resolved(node), [...around, node.source])
  }
  if (node.kind === 'oneOf') return sortOf(node, around) !== 'plain'
  return node.kind === 'object' ? node.members.some((member) => holdsOrdered(member, around)) : isOrdered(node)
}

/** Alternatives are read in order where one name is a plain option of one and inside an ordered part of another. */
function needsOrder(node: OneOfNode, around: readonly LazySource[]): boolean {
  const parts = node.members.flatMap((member) => partsOf(member, around))
  const orderedNames = new Set(itemsInOrder(parts.filter((part) => isOrdered(part))).flatMap(namesOf))
  const isShared = (part: GrammarNode): boolean =>
    part.kind === 'option' && namesOf(part).some((name) => orderedNames.has(name))
  return parts.some(isShared) && !parts.some(({ kind }) => kind === 'command' || kind === 'chain')
}

function sortOf(node: OneOfNode, around: readonly LazySource[]): 'ordered' | 'holding' | 'plain' {
  let sort = choices.get(node)
  if (sort === undefined) {
    if (!node.members.some((member) => holdsOrdered(member, around))) sort = 'plain'
    else sort = needsOrder(node, around) ? 'ordered' : 'holding'
    choices.set(node, sort)
  }
  return sort
}

/** Whether the node is an ordered part, wherever it stands. */
export function isOrdered(node: GrammarNode, around: readonly LazySource[] = []): boolean {
  return node.kind === 'oneOf'
    ? sortOf(node, around) === 'ordered'
    : node.kind === 'sequence' || node.kind === 'literal' || node.kind === 'repeat'
}

/** Whether every `lazy` of the scope has been built, so that `itemsOf` would load nothing. */
export function isLoaded(node: GrammarNode, seen: Set<GrammarNode> = new Set()): boolean {
  if (seen.has(node)) return true
  seen.add(node)
  if (node.kind === 'program' || node.kind === 'repeat') return isLoaded(node.body, seen)
  if (node.kind !== 'lazy') return !('members' in node) || node.members.every((member) => isLoaded(member, seen))
  const inner = ifResolved(node)
  return !!inner && isLoaded(inner, seen)
}

/** A copy of the node with each item of its scope replaced. What the node shares, the copy shares. */
export function mapItems(root: GrammarNode, change: <Item extends ItemNode>(item: Item) => Item): GrammarNode {
  const copies = new Map<GrammarNode, GrammarNode>()
  function copyOf(node: GrammarNode): GrammarNode {
    if (node.kind === 'program' || node.kind === 'repeat') return { ...node, body: mapped(node.body) }
    if (node.kind === 'chain') return { ...node, members: node.members.map(change) }
    if (node.kind === 'lazy') return mapLazily(node, change, mapped)
    if ('members' in node) return { ...node, members: node.members.map(mapped) }
    return node.kind === 'constant' ? node : change(node)
  }
  function mapped(node: GrammarNode): GrammarNode {
    const copy = copies.get(node) ?? copyOf(node)
    copies.set(node, copy)
    return copy
  }
  return mapped(root)
}
