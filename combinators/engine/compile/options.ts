// Puts options' names in a scope's tables.
import { rejectGrammar } from '../../errors/errors.js'
import { isSwitch, type OptionNode } from '../../grammar/tree.js'
import type { OptionEntry, Scope } from '../records/scope.js'
import { shareName } from './slots.js'

/** The entry for one name of an option. */
export function optionEntry(
  home: Scope,
  node: OptionNode,
  name: string,
  slots: number[],
  orderedOptions?: OptionNode[],
  request?: OptionEntry['request'],
): OptionEntry {
  return {
    name,
    node,
    negated: node.negations.includes(name),
    isSwitch: isSwitch(node),
    arity: node.arity,
    isPrefix: !!node.isPrefix,
    isVerbatim: !!node.verbatim,
    home,
    slots,
    orderedOptions,
    request,
  }
}

/** The entry that already answers to an option's name in the scope. */
export const entryNamed = (scope: Scope, node: OptionNode, name: string): OptionEntry | undefined =>
  node.isPrefix ? scope.prefixes.find((entry) => entry.name === name) : scope.options.get(name)

/** Makes the entry answer to its name: in its own command, and unless the node is local, in those inside. */
export function addEntry(scope: Scope, entry: OptionEntry, node: OptionNode): void {
  if (entry.isPrefix) {
    if (!scope.prefixes.includes(entry)) scope.prefixes.push(entry)
    return
  }
  if (node.local && scope.inherited === scope.options) scope.inherited = new Map(scope.options)
  scope.options.set(entry.name, entry)
  if (!node.local && scope.inherited !== scope.options) scope.inherited.set(entry.name, entry)
}

/** Throws for a name that a plain option and an ordered part both have. */
export const rejectTwofold = (name: string): never =>
  rejectGrammar(`${name} is both a plain option and inside an ordered part; rename one, or put both in one sequence().`)

const valuesTakenBy = (node: OptionNode): string =>
  isSwitch(node) ? '' : `${node.arity} ${node.types?.length} ${node.mayBeBare} ${node.verbatim}`

/** Declares one name of an option that has a slot. Only alternatives may share a name. */
export function declareOption(scope: Scope, node: OptionNode, name: string, slot: number): void {
  const known = entryNamed(scope, node, name)
  if (known?.orderedOptions || scope.ordered?.literals.has(name)) rejectTwofold(name)
  if (known) {
    shareName(scope, known.slots, slot, name)
    if (valuesTakenBy(known.node) !== valuesTakenBy(node) || known.negated !== node.negations.includes(name)) {
      rejectGrammar(`${name} takes its value differently in two alternatives; give both one arity, or rename one.`)
    }
  }
  addEntry(scope, known ?? optionEntry(scope, node, name, [slot]), node)
}
