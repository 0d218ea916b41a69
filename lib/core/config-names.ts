// What a grammar's names mean as keys of a configuration.

import type { Declared } from '../../combinators/engine/index.js'
import {
  type CommandNode,
  type GrammarNode,
  hasTwoDashes,
  type ItemNode,
  isLoaded,
  isLong,
  knownItemsOf,
  nameOf,
  type OptionNode,
} from '../../combinators/grammar/tree.js'

/** The key that stands for one of an option's names. A short name has none, nor a prefix of only punctuation. */
function keyOf(node: OptionNode, name: string): string | undefined {
  if (node.isPrefix) return name.replace(/^[-+]+|[=:]$/g, '') || undefined
  return isLong(name) ? name.slice(hasTwoDashes(name) ? 2 : 1) : undefined
}

/** The keys that stand for the option's names. */
export const keysOf = (node: OptionNode): string[] => [
  ...new Set(node.names.flatMap((name) => keyOf(node, name) ?? [])),
]

const settable = new WeakMap<Declared, ReadonlyMap<string, readonly OptionNode[]>>()

/** For each key of a command's section, the options that it sets: several where alternatives share a name. */
export function optionsByKey(declared: Declared): ReadonlyMap<string, readonly OptionNode[]> {
  const known = settable.get(declared)
  if (known) return known
  const { options, requests, ordered } = declared
  const byKey = new Map<string, OptionNode[]>()
  for (const [name, nodes] of options) {
    const named = nodes.filter((node) => node.names.includes(name) && !requests.has(node) && !ordered.has(node))
    const key = named[0] && keyOf(named[0], name)
    // Prefixes come first, so a key that two names would have goes to `--name`, else to `-name`.
    if (key !== undefined && (name === `--${key}` || !byKey.has(key) || !options.has(`--${key}`))) byKey.set(key, named)
  }
  settable.set(declared, byKey)
  return byKey
}

/** The keys of the options whose names go on from this one after a dot, as `auth.user` does from `auth`. */
export const dottedKeysUnder = (declared: Declared, start: string): string[] =>
  [...optionsByKey(declared).keys()].filter((key) => key.startsWith(`${start}.`))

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

/** Whether the key is that of a secret option, of any command that has been loaded. */
export const isSecretKey = (root: GrammarNode, key: string): boolean =>
  itemsWithin(knownItemsOf(root)).some((item) => item.kind === 'option' && item.secret && keysOf(item).includes(key))
