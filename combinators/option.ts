import { rejectGrammar } from './errors/errors.js'
import type { CommonValueMessages } from './errors/messages/common-values.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { readOptionNames } from './grammar/names.js'
import { type Arity, NO_NOTES, NOTHING, type OptionNode } from './grammar/tree.js'
import type { FlagGrammar, OptionGrammar, Parsable, RepeatableOptionGrammar } from './grammar/types.js'
import { boolean } from './values/boolean.js'
import { count } from './values/numbers.js'
import { checkedType, type ValueType, type Wording, wordingOf } from './values/value-type.js'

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
 * An option with a value, required until a modifier says otherwise. `<port>` or `=PORT` only names the value in help.
 * @example option('-p, --port <port>', integer()).default(80)
 */
export function option<T>(names: string, type: ValueType<T>): OptionGrammar<T>
/**
 * An option with exactly one value for each type, as a tuple.
 * @example option('--at=X Y', integer(), integer())
 */
export function option<Values extends [unknown, ...unknown[]]>(
  names: string,
  ...types: { [At in keyof Values]: ValueType<Values[At]> }
): RepeatableOptionGrammar<Values>
export function option(names: string, first: ValueType<unknown>, ...more: ValueType<unknown>[]): Parsable {
  const type = checkedType(first, names)
  if (more.length === 0) return asGrammar(optionNode(names, 'value', type, undefined))
  const types = [type, ...more.map((further) => checkedType(further, names))]
  const whole = {
    name: types.map(({ name }) => name).join(' '),
    kind: `tuple of ${types.map(({ kind }) => kind)}`,
    describe(say: CommonValueMessages): Wording {
      const name = types.map((each) => wordingOf(each, say).name).join(' ')
      return { name, expected: say.aValid(name) }
    },
    read: type.read,
    print: type.print,
  }
  return asGrammar({ ...optionNode(names, 'value', whole, undefined), arity: 'tuple', types })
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

    type,
    arity,
    names,
    negations,
    placeholder,
    bare,
  }
}
