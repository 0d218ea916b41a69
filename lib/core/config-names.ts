// What a grammar's names mean as keys of a configuration.

import type { Declared } from '../../combinators/engine/index.js'
import {
  type CommandNode,
  type GrammarNode,
  type ItemNode,
  isLoaded,
  isLong,
  knownItemsOf,
  nameOf,
  type OptionNode,
} from '../../combinators/grammar/tree.js'

/** The key that stands for an option's name. A short name has none. */
export const keyOf = (name: string): string | undefined => (isLong(name) ? name.slice(2) : undefined)

/** The keys that set the option. */
export const keysOf = (node: OptionNode): string[] => node.names.flatMap((name) => keyOf(name) ?? [])

const settable = new WeakMap<Declared, ReadonlyMap<string, readonly OptionNode[]>>()

/** For each key of a command's section, the options that it sets: several where alternatives share a name. */
export function optionsByKey(declared: Declared): ReadonlyMap<string, readonly OptionNode[]> {
  const known = settable.get(declared)
  if (known) return known
  const byKey = new Map<string, OptionNode[]>()
  for (const [name, nodes] of declared.options) {
    const key = keyOf(name)
    const named = nodes.filter((node) => node.names.includes(name) && !declared.requests.has(node))
    if (key !== undefined && named.length > 0) byKey.set(key, [...(byKey.get(key) ?? []), ...named])
  }
  settable.set(declared, byKey)
  return byKey
}

/** The command whose section the key is. An alias is no key. */
export function commandByKey({ commands, requests }: Declared, key: string): CommandNode | undefined {
  const command = commands.get(key)
  return command?.name === key && !requests.has(command) ? command : undefined
}

/** Whether a key that names nothing is there for editors or for anchors, rather than by mistake. */
export const isNote = (key: string): boolean => key === '$schema' || key.startsWith('x-')

/** The items, and those of their commands at every level, as far as they have been loaded. */
export function itemsWithin(items: readonly ItemNode[]): ItemNode[] {
  const all = new Set(items)
  for (const item of all) if (item.kind === 'command') for (const inner of knownItemsOf(item.body)) all.add(inner)
  return [...all]
}

/** In a grammar that may have secrets, its keys: the only texts of a file that are surely none. Otherwise `undefined`. */
export function publicNamesIn(root: GrammarNode): ReadonlySet<string> | undefined {
  const items = itemsWithin(knownItemsOf(root))
  const isOpen = (item: ItemNode): boolean => (item.kind === 'command' ? isLoaded(item.body) : !('secret' in item))
  if (items.every(isOpen)) return undefined
  return new Set(items.flatMap((item) => (item.kind === 'option' ? keysOf(item) : nameOf(item))))
}
