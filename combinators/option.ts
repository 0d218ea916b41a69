import { right } from 'fp-ts/lib/Either.js'
import { reportPlain } from './engine/fault-list.js'
import { newHit, record } from './engine/frames.js'
import type { Branch, Compiler, Hit, Part, Reading, Scope, TokenParser } from './engine/model.js'
import { leafPart } from './engine/read/leaf-values.js'
import { canBeValue, isFreeWord } from './engine/scan/lookup.js'
import { addSlot, shareName } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { readOptionNames } from './grammar/names.js'
import { continueAt, rawParser } from './grammar/parsimmon.js'
import { type Arity, isSwitch, NO_NOTES, NOTHING, type OptionNode } from './grammar/tree.js'
import type { FlagGrammar, OptionGrammar } from './grammar/types.js'
import { boolean } from './values/boolean.js'
import { checkedType, expected, type ValueType } from './values/value-type.js'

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

// Reads a counter from the environment or the configuration.
const count: ValueType<number> = {
  name: 'count',
  kind: 'count',
  print: String,
  read: (text) => (/^\d{1,15}$/.test(text) ? right(Number(text)) : expected('a count, such as 2')),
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
  for (const name of node.names) declare(scope, node, name, slot, false)
  for (const name of node.negations) declare(scope, node, name, slot, true)
  return leafPart(node, slot)
}

function declare(scope: Scope, node: OptionNode, name: string, slot: number, negated: boolean): void {
  let entry = scope.options.get(name)
  if (node.local && scope.inherited === scope.options) scope.inherited = new Map(scope.options)
  if (entry) {
    shareName(scope, entry.slots, slot, name)
    const sameArity = entry.node.arity === node.arity || (entry.isSwitch && isSwitch(node))
    if (!sameArity || entry.negated !== negated) {
      rejectGrammar(`${name} takes its value differently in two alternatives; give both one arity, or rename one.`)
    }
  } else {
    const slots = [slot]
    const parser = isSwitch(node) ? switchParser(name, slots, negated) : valueParser(name, slots, node.arity)
    entry = { name, node, negated, isSwitch: isSwitch(node), slots, parser }
    scope.options.set(name, entry)
  }
  if (!node.local) scope.inherited.set(name, entry)
}

function switchParser(name: string, slots: readonly number[], negated: boolean): TokenParser {
  return rawParser((reading: Reading, index) => {
    const hit = newHit(name, index, index)
    if (negated) hit.mark = 'negated'
    if (reading.attached !== undefined) {
      hit.mark = 'broken'
      reportPlain(reading.frame, index, 'unexpected-value', `${name} takes no value.`)
    }
    reading.owner.bare = false
    record(reading.owner, slots, hit)
    return continueAt(index + 1)
  })
}

/** Whether the token after an option is its value. */
function isValue(reading: Reading, arity: Arity, token: string | undefined): boolean {
  if (token === undefined || arity === 'implicit') return false
  return arity === 'detached' ? isFreeWord(reading, token) : canBeValue(reading, token)
}

function withoutValue(reading: Reading, name: string, arity: Arity, index: number): Hit {
  const hit = newHit(name, index, index)
  if (arity === 'implicit' || arity === 'detached') return hit
  hit.mark = 'broken'
  const when = index + 1 < reading.argv.length ? ' if it looks like an option' : ''
  reportPlain(reading.frame, index, 'missing-value', `${name} needs a value; write ${name}=VALUE${when}.`)
  return hit
}

function valueParser(name: string, slots: readonly number[], arity: Arity): TokenParser {
  return rawParser((reading: Reading, index) => {
    const { argv, attached, owner } = reading
    const following = index + 1 < argv.length ? argv[index + 1] : undefined
    let hit: Hit
    if (attached !== undefined) hit = newHit(name, index, index, attached)
    else if (isValue(reading, arity, following)) hit = newHit(name, index, index + 1, following)
    else hit = withoutValue(reading, name, arity, index)
    let next = hit.index + 1
    if (arity === 'variadic' && hit.text !== undefined) {
      hit.words = [newHit(name, index, hit.index, hit.text)]
      for (; isFreeWord(reading, argv[next]); next++) hit.words.push(newHit(name, index, next, argv[next]))
    }
    owner.bare = false
    record(owner, slots, hit)
    return continueAt(next)
  })
}
