// How help spells an option, a positional or a literal.
import {
  isLong,
  isSwitch,
  type LeafNode,
  type LiteralNode,
  mainName,
  type OptionNode,
  type WordsNode,
} from '../../combinators/grammar/tree.js'
import { wordingOf } from '../../combinators/values/value-type.js'
import type { Texts } from './texts.js'

/** A token as it is typed. Quotes tell one such as `(` or `...` from the notation, and keep it from the shell. */
export function tokenTerm(token: string): string {
  const needsQuotes = /[\s!-$&-*;<>?[-^`{-~]|\.\.\./.test(token)
  return needsQuotes || token === '' ? `'${token.replaceAll("'", `'\\''`)}'` : token
}

/** What help calls each of an option's values. */
export function placeholdersOf({ type, types, placeholder }: OptionNode, texts: Texts): string[] {
  const written = (types ? placeholder?.trim().split(/[\s,]+/) : placeholder && [placeholder]) || []
  return (types ?? [type]).map(
    (each, at) => written[written.length === 1 ? 0 : at] ?? wordingOf(each, texts.values).name,
  )
}

/** What follows an option's name: `value`, or else its placeholders, with the space or `=` before it. */
function valueTerm(node: OptionNode, name: string, texts: Texts, value?: string): string {
  if (isSwitch(node)) return ''
  const shown =
    value ??
    placeholdersOf(node, texts)
      .map((placeholder) => `<${placeholder}>`)
      .join(' ')
  const gap = node.isPrefix ? '' : ' '
  if (node.arity === 'implicit') return isLong(name) && !node.isPrefix ? `[=${shown}]` : `[${shown}]`
  if (node.arity === 'detached') return `${gap}[${shown}]`
  if (node.arity !== 'variadic') return gap + shown
  return node.mayBeBare ? `${gap}[${shown}...]` : `${gap}${shown}...`
}

const negationOf = (name: string): string => name.replace(/^--?/, '$&no-')

/** A name with its negation folded in. */
const folded = (node: OptionNode, name: string): string =>
  node.negations.includes(negationOf(name)) ? name.replace(/^--?/, '$&[no-]') : name

const shortFirst = (names: readonly string[]): string[] => [
  ...names.filter((name) => !isLong(name)),
  ...names.filter(isLong),
]

/** An option as a usage line shows it, by its main name. */
export const briefTerm = (node: OptionNode, texts: Texts, value?: string): string =>
  folded(node, mainName(node)) + valueTerm(node, mainName(node), texts, value)

/** An option as its row shows it: `-p, --port <PORT>`, or with a negation of another name `--color / -C, --no-color`. */
export function optionTerm(node: OptionNode, texts: Texts): string {
  const names = shortFirst(node.names)
  const folds = node.negations.every((negation) => names.some((name) => negationOf(name) === negation))
  if (!folds) return `${names.join(', ')} / ${shortFirst(node.negations).join(', ')}`
  return names.map((name) => folded(node, name)).join(', ') + valueTerm(node, names.at(-1) ?? '', texts)
}

/** A positional as its row shows it. */
export function wordsTerm({ name, repeat, afterDashes }: WordsNode, isNeeded: boolean): string {
  const more = repeat && repeat.max > 1 ? '...' : ''
  if (afterDashes) return isNeeded ? `-- <${name}>${more}` : `[-- <${name}>${more}]`
  return isNeeded ? `<${name}>${more}` : `[${name}]${more}`
}

/** All the spellings of a literal. */
export const literalTerm = ({ spellings }: LiteralNode): string => spellings.map(tokenTerm).join(', ')

/** Whether the literal is spelt like an option. */
export const looksLikeOption = ({ spellings }: LiteralNode): boolean =>
  spellings.some((spelling) => /^--?[^-]/.test(spelling))

/** Whether help may list the values that an item allows. */
export const showsChoices = (node: LeafNode): boolean => !node.secret && !(node.kind === 'option' && isSwitch(node))

/** The values that an item allows, where its type lists them and help may. */
export const valuesOf = (node: LeafNode): string[] =>
  ((showsChoices(node) && node.type.choices) || []).map(({ text }) => text)
