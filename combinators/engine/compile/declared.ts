// What one command declares, the built-ins included.

import type { LeafNode } from '../../grammar/tree.js'
import {
  type CommandNode,
  type ItemNode,
  isOrdered,
  itemsInOrder,
  itemsOf,
  type OptionNode,
} from '../../grammar/tree.js'
import type { OptionEntry, OptionTable, Scope } from '../records/scope.js'

/** The names of a program's root, or of a command's body. */
export interface Declared {
  /** In declared order, with `help`, `--help` and `--version` last. */
  readonly items: readonly ItemNode[]
  /** The options and positionals that the environment and the configuration may fill. */
  readonly leaves: readonly LeafNode[]
  /** For each name, negations and prefixes included, the options that answer to it: several where alternatives share it. */
  readonly options: ReadonlyMap<string, readonly OptionNode[]>
  /** The same, for the names that subcommands recognise. */
  readonly inherited: ReadonlyMap<string, readonly OptionNode[]>
  /** The items inside ordered parts, which no configuration fills. */
  readonly ordered: ReadonlySet<ItemNode>
  /** By name and by alias. */
  readonly commands: ReadonlyMap<string, CommandNode>
  /** The items that ask for help or the version, and so have no value. */
  readonly requests: ReadonlySet<ItemNode>
}

const known = new WeakMap<Scope, Declared>()

function optionsIn(scope: Scope, table: OptionTable, prefixes: readonly OptionEntry[]): Declared['options'] {
  const optionAt = (slot: number): OptionNode[] => {
    const node = scope.slots[slot]?.node
    return node?.kind === 'option' ? [node] : []
  }
  return new Map(
    [...prefixes, ...table.values()].map(({ name, node, slots, orderedOptions }) => [
      name,
      orderedOptions ?? [...new Set([node, ...slots.flatMap(optionAt)])],
    ]),
  )
}

function describe(scope: Scope): Declared {
  const entries = [...scope.commands.values(), ...scope.options.values(), ...scope.inherited.values()]
  const requests = new Set(entries.flatMap(({ node, slots }) => (slots.length > 0 ? [] : node)))
  return {
    items: [...new Set([...itemsOf(scope.part.node), ...requests])],
    leaves: [...new Set(scope.slots.flatMap(({ node }) => ('type' in node ? node : [])))],
    options: optionsIn(scope, scope.options, scope.prefixes),
    inherited: optionsIn(
      scope,
      scope.inherited,
      scope.prefixes.filter(({ node }) => !node.local),
    ),
    commands: new Map([...scope.commands].map(([name, { node }]) => [name, node])),
    ordered: new Set(itemsInOrder(scope.slots.flatMap(({ node }) => (scope.ordered && isOrdered(node) ? node : [])))),
    requests,
  }
}

/** What a compiled scope declares. */
export function declaredInScope(scope: Scope): Declared {
  const declared = known.get(scope) ?? describe(scope)
  known.set(scope, declared)
  return declared
}
