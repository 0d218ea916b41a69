// What can stand first in a node. An ordered part is entered by this, and its alternatives are picked by it.
import { mayBeAbsent } from './occurrence.js'
import { checkUnfolding, resolved } from './resolution.js'
import { type GrammarNode, type LazySource, type LeafNode, type LiteralNode, literalOf, namesOf } from './tree.js'

/** What takes tokens inside an ordered part. */
export type Terminal = LeafNode | LiteralNode

/** What can stand first in a node. */
export interface Start {
  readonly items: readonly Terminal[]
  /** The names of those options, and the spellings of those literals. */
  readonly names: ReadonlySet<string>
  readonly takesWord: boolean
  /** Whether a verbatim positional is among them. */
  readonly takesAny: boolean
}

/** Whether the item takes the next token whatever that is, inside an ordered part. */
export const isRaw = (node: GrammarNode): boolean =>
  (node.kind === 'rest' || (node.kind === 'positional' && !!node.verbatim)) && !node.afterDashes

/** Whether the line may leave the node out. Another source may fill one with a variable or a prompt. */
export const mayBeUntyped = (node: GrammarNode): boolean =>
  mayBeAbsent(node) || startOf(node).items.some((item) => 'env' in item || 'prompt' in item)

const starts = new WeakMap<GrammarNode, Start>()

/** The start that consists of these items. */
export function startWith(items: readonly Terminal[]): Start {
  const takesWord = items.some(({ kind }) => kind === 'positional' || kind === 'rest')
  const takesAny = items.some((item) => item.kind === 'positional' && isRaw(item))
  return { items: [...new Set(items)], names: new Set(items.flatMap(namesOf)), takesWord, takesAny }
}

function firstItemsOf(node: GrammarNode, around: readonly LazySource[]): readonly Terminal[] {
  const within = (member: GrammarNode): readonly Terminal[] => startOf(member, around).items
  switch (node.kind) {
    case 'sequence': {
      // `within` comes first, since it is what finds left recursion.
      const last = node.members.findIndex((member) => within(member) && !mayBeUntyped(member))
      return node.members.slice(0, last < 0 ? undefined : last + 1).flatMap(within)
    }
    case 'object':
    case 'oneOf':
    case 'chain':
      return node.members.flatMap(within)
    case 'repeat':
      return within(node.body)
    case 'lazy':
      checkUnfolding(node, around)
      return startOf(resolved(node), [...around, node.source]).items
    case 'command':
      return [literalOf(node)]
    case 'constant':
    case 'program':
      return []
    default:
      return [node]
  }
}

/** What can stand first in the node. Throws a `GrammarError` for left recursion. */
export function startOf(node: GrammarNode, around: readonly LazySource[] = []): Start {
  const start = starts.get(node) ?? startWith(firstItemsOf(node, around))
  starts.set(node, start)
  return start
}

/** Those of the items that cannot be left out, taken alone; all of them if each can. */
export function neededAmong<Item extends GrammarNode>(items: readonly Item[]): readonly Item[] {
  const needed = items.filter((item) => !mayBeAbsent(item))
  return needed.length > 0 ? needed : items
}
