// What can stand first in a node. The tables enter an ordered part by this, and alternatives are picked by it.
import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import { absenceOf, type GrammarNode, isSwitch, type LazySource, literalOf, namesOf } from '../../grammar/tree.js'
import type { Piece, Start } from '../model.js'
import { isEndedAt } from '../scan/positions.js'

const starts = new WeakMap<GrammarNode, Start>()

function startWith(items: Start['items'], mayBeEmpty: boolean): Start {
  const takesWord = items.some(({ kind }) => kind === 'positional' || kind === 'rest')
  return { items: [...new Set(items)], names: new Set(items.flatMap(namesOf)), takesWord, mayBeEmpty }
}

/** What can stand first in any of several nodes. */
export const eitherStart = (each: readonly Start[], mayBeEmpty: boolean): Start =>
  startWith(
    each.flatMap(({ items }) => items),
    mayBeEmpty,
  )

function ownStart(node: GrammarNode, around: readonly LazySource[]): Start {
  const within = (member: GrammarNode): Start => startOf(member, around)
  const isEmpty = ({ mayBeEmpty }: Start): boolean => mayBeEmpty
  switch (node.kind) {
    case 'sequence': {
      const last = node.members.findIndex((member) => !within(member).mayBeEmpty)
      return eitherStart(node.members.slice(0, last < 0 ? undefined : last + 1).map(within), last < 0)
    }
    case 'object':
      return eitherStart(node.members.map(within), node.members.map(within).every(isEmpty))
    case 'oneOf':
    case 'chain':
      return eitherStart(node.members.map(within), node.members.map(within).some(isEmpty))
    case 'repeat':
      return { ...within(node.body), mayBeEmpty: node.repeat?.min === 0 }
    case 'lazy':
      checkUnfolding(node, around)
      return startOf(resolved(node), [...around, node.source])
    case 'command':
      return startWith([literalOf(node)], false)
    case 'literal':
      return startWith([node], false)
    case 'constant':
    case 'program':
      return startWith([], true)
    default:
      return startWith([node], node.repeat?.min === 0 || (node.kind === 'option' && isSwitch(node)))
  }
}

/** What can stand first in the node. Throws a `GrammarError` for left recursion. */
export function startOf(node: GrammarNode, around: readonly LazySource[] = []): Start {
  let start = starts.get(node)
  if (!start) {
    const absence = absenceOf(node)
    start = { ...ownStart(node, around), ...(absence && { mayBeEmpty: absence.kind === 'default' }) }
    starts.set(node, start)
  }
  return start
}

/** The name by which a piece can begin something, if it has one. */
export function nameAt({ kind, entry, token, start }: Piece): string | undefined {
  if (entry !== undefined) return entry.name
  return kind === 'literal' || (kind === 'word' && !isEndedAt(start)) ? token : undefined
}

/** Whether the piece can stand first. */
export function begins({ names, takesWord }: Start, piece: Piece): boolean {
  if (takesWord && piece.kind === 'word') return true
  const name = nameAt(piece)
  return name !== undefined && names.has(name)
}

/** Those of the items that cannot be left out, taken alone; all of them if each can. */
export function neededAmong<Item extends GrammarNode>(items: readonly Item[]): readonly Item[] {
  const needed = items.filter((item) => !startOf(item).mayBeEmpty)
  return needed.length > 0 ? needed : items
}
