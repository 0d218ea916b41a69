import type { Branch, Compiler, OptionEntry, Part, Reading, Scope } from './engine/model.js'
import { leafPart } from './engine/read/leaf-values.js'
import { takeOption } from './engine/scan/occurrences.js'
import { addSlot, shareName } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { readOptionNames } from './grammar/names.js'
import { continueAt, rawParser } from './grammar/parsimmon.js'
import { type Arity, isSwitch, NO_NOTES, NOTHING, type OptionNode } from './grammar/tree.js'
import type { FlagGrammar, OptionGrammar } from './grammar/types.js'
import { boolean } from './values/boolean.js'
import { count } from './values/numbers.js'
import { checkedType, type ValueType } from './values/value-type.js'

/**
 * A switch: true when named, false when absent. `'--[no-]milk'` adds the negation.
 * @example flag('-v, --verbose')
 */
export const flag = (names: string): FlagGrammar<boolean> => asGrammar(optionNode(names, 'flag', boolean(), true))

/**
 * How often a switch was given, so `-vvv` is 3.
 * @example counter('-v')
 */
export const counter = (names: string): FlagGrammar<number> => asGrammar(optionNode(names, 'counter', count, 1))

/**
 * An option with a value, required until a modifier says otherwise. `=PORT` only names the value in help.
 * @example option('-p, --port=PORT', integer()).default(80)
 */
export function option<T>(names: string, type: ValueType<T>): OptionGrammar<T> {
  return asGrammar(optionNode(names, 'value', checkedType(type, names), undefined))
}

/** The node of a flag, a counter or a valued option. */
export function optionNode(declaration: string, arity: Arity, type: ValueType<unknown>, bare: unknown): OptionNode {
  const { names, negations, placeholder } = readOptionNames(declaration)
  if (placeholder !== undefined && arity !== 'value') {
    rejectGrammar(`A ${arity} takes no value; use option() for ${quote(declaration)}.`)
  }
  if (negations.length > 0 && arity !== 'flag') rejectGrammar(`Only flag() takes '[no-]', as in ${quote(declaration)}.`)
  return {
    kind: 'option',
    stages: NOTHING,
    notes: NO_NOTES,
    combinator,
    type,
    arity,
    names,
    negations,
    placeholder,
    bare,
  }
}

const combinator: Compiler<OptionNode> = { compile }

function compile(node: OptionNode, scope: Scope, branch: Branch): Part {
  const slot = addSlot(scope, node, branch)
  for (const name of node.names) declare(scope, node, name, slot)
  for (const name of node.negations) declare(scope, node, name, slot)
  return leafPart(node, slot)
}

function declare(scope: Scope, node: OptionNode, name: string, slot: number): void {
  let entry = scope.options.get(name)
  if (node.local && scope.inherited === scope.options) scope.inherited = new Map(scope.options)
  if (entry) {
    shareName(scope, entry.slots, slot, name)
    const sameArity = entry.node.arity === node.arity || (entry.isSwitch && isSwitch(node))
    if (!sameArity || entry.negated !== node.negations.includes(name)) {
      rejectGrammar(`${name} takes its value differently in two alternatives; give both one arity, or rename one.`)
    }
  } else {
    entry = optionEntry(scope, node, name, [slot], takeOption)
    scope.options.set(name, entry)
  }
  if (!node.local) scope.inherited.set(name, entry)
}

/** The entry for one name of an option, with the parser of the token that is exactly that name. */
export function optionEntry(
  home: Scope,
  node: OptionNode,
  name: string,
  slots: number[],
  take: OptionEntry['take'],
): OptionEntry {
  const parser = rawParser((reading: Reading, index) => continueAt(take(reading, entry, index, undefined)))
  const negated = node.negations.includes(name)
  const entry: OptionEntry = {
    name,
    node,
    negated,
    isSwitch: isSwitch(node),
    arity: node.arity,
    home,
    slots,
    parser,
    take,
  }
  return entry
}
