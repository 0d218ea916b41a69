import { mapLazily } from './resolution.js'
import { type GrammarNode, type ItemNode, isLong, knownItemsOf, mainName, mapItems, namesOf } from './tree.js'

function shortNamesWithin(node: GrammarNode): string[] {
  return knownItemsOf(node).flatMap((item) => {
    if (item.kind === 'command') return shortNamesWithin(item.body)
    return namesOf(item).filter((name) => !isLong(name))
  })
}

/**
 * Gives each visible option without a short name the first letter of its long one that is free: not declared in
 * its command, around it or inside it, so that no name hides another.
 */
export function withShortNames(node: GrammarNode, outer: readonly string[]): GrammarNode {
  if (node.kind === 'lazy') return mapLazily(node, outer, (inner) => withShortNames(inner, outer))
  const taken = new Set([...outer, ...shortNamesWithin(node)])
  // Alternatives that share a long name share its letter too.
  const assigned = new Map<string, string | undefined>()
  const named = mapItems(node, <Item extends ItemNode>(item: Item): Item => {
    if (item.kind !== 'option' || item.notes.hidden || item.isPrefix || item.noShort || !item.names.every(isLong))
      return item
    const long = mainName(item)
    if (!assigned.has(long)) {
      const letters = long.match(/\p{L}/gu) ?? []
      assigned.set(
        long,
        letters.map((letter) => `-${letter}`).find((name) => !taken.has(name)),
      )
    }
    const short = assigned.get(long)
    if (short) taken.add(short)
    return short ? { ...item, names: [short, ...item.names] } : item
  })
  const inherited = [...outer, ...knownItemsOf(named).flatMap((item) => (item.kind === 'option' ? item.names : []))]
  return mapItems(named, (item) =>
    item.kind === 'command' ? { ...item, body: withShortNames(item.body, inherited) } : item,
  )
}
