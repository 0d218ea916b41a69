// Writes the value of one option or positional as tokens.

import { isGrammarError, MAX_TOKENS, rejectGrammar } from '../../../combinators/errors/errors.js'
import { quote } from '../../../combinators/errors/text.js'
import {
  hasTwoDashes,
  isLong,
  isSwitch,
  type LeafNode,
  mainName,
  type OptionNode,
} from '../../../combinators/grammar/tree.js'
import { isPending } from '../../../combinators/values/eventually.js'
import type { ValueType } from '../../../combinators/values/value-type.js'
import { BLANK, type Draft, draftOf } from './draft.js'
import { isEqual } from './equal.js'
import { Unwritable, undoAll } from './inverse.js'
import { asArray, type Search } from './search.js'

function textOf(node: LeafNode, value: unknown, type: ValueType<unknown> = node.type): string {
  const wanted = undoAll(node.eachWord, value)
  if (wanted === undefined) throw new Unwritable('it has no value')
  const text = type.print(wanted)
  const back = type.read(text)
  if (isPending(back)) {
    // Otherwise its rejection would end the process.
    back.then(undefined, () => {})
    rejectGrammar(`The value type ${quote(type.name)} is async, and unparse() cannot wait to check its line.`)
  }
  if (back._tag === 'Right' && isEqual(back.right, wanted)) return text
  throw new Unwritable(`no ${type.name} text reads back as its value`)
}

const mayLackValue = ({ arity, mayBeBare }: OptionNode): boolean =>
  arity === 'implicit' || arity === 'detached' || !!mayBeBare

/** A letter and its value as getopt reads them. */
function withLetter({ root }: Search, node: OptionNode, name: string, text: string): string[] {
  if (node.verbatim) return node.arity === 'implicit' ? [name + text] : [name, text]
  const hasClusters = root.kind !== 'program' || root.settings.clusters !== false
  const isOptional = node.arity === 'implicit' || (node.arity === 'detached' && hasClusters)
  if (!isOptional && (text[0] !== '-' || !hasClusters || node.types)) return [name, text]
  return [hasClusters && text !== '' && text[0] !== '=' ? name + text : `${name}=${text}`]
}

/** The name and the first value as other programs read them: `--name=value`, `-name value`, `--pair a b`. */
function usually(search: Search, node: OptionNode, name: string, text: string): string[] {
  if (!isLong(name)) return withLetter(search, node, name, text)
  const isJoined = node.arity === 'implicit' || (hasTwoDashes(name) && !node.types)
  return isJoined ? [`${name}=${text}`] : [name, text]
}

function withText(search: Search, node: OptionNode, text: string): string[] {
  const name = mainName(node)
  if (node.isPrefix) return [name + text]
  const usual = usually(search, node, name, text)
  const joined = `${name}=${text}`
  if (usual[0] === joined || node.verbatim || !(text[0] === '-' || mayLackValue(node))) return usual
  search.worthTrying.isCautious = true
  return search.isCautious ? [joined] : usual
}

function textsOf(node: OptionNode, value: unknown): string[] {
  const { types, arity } = node
  if (types && asArray(value).length !== types.length) throw new Unwritable(`it takes ${types.length} values`)
  const values = types || arity === 'variadic' ? asArray(value) : [value]
  return values.map((each, at) => textOf(node, each, types?.[at]))
}

/** Whether to write the name alone. That would take a word after it, so a cautious search spells out what it can. */
function staysBare(search: Search, node: OptionNode, value: unknown): boolean {
  if (!mayLackValue(node) || !isEqual(value, node.bare)) return false
  if (node.arity !== 'detached') return true
  search.worthTrying.isCautious = true
  try {
    return !search.isCautious || textsOf(node, value).length === 0
  } catch (thrown) {
    if (isGrammarError(thrown)) throw thrown
    return true
  }
}

function occurrenceTokens(search: Search, node: OptionNode, value: unknown): string[] {
  if (staysBare(search, node, value)) return [mainName(node)]
  const [first, ...others] = textsOf(node, value)
  if (first === undefined) throw new Unwritable('it takes at least one word')
  return [...withText(search, node, first), ...others]
}

function switchDrafts(node: OptionNode, value: unknown): Draft[] {
  const name = mainName(node)
  if (node.arity === 'counter') {
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > MAX_TOKENS) {
      throw new Unwritable('it is not a count')
    }
    return [draftOf('option', new Array<string>(value).fill(name))]
  }
  if (typeof value !== 'boolean') throw new Unwritable('it is not a boolean')
  return value
    ? [draftOf('option', [name])]
    : [BLANK, ...node.negations.slice(0, 1).map((no) => draftOf('option', [no]))]
}

const WORD_ROLES = { positional: 'word', rest: 'rest', leftovers: 'leftover' } as const

/** The ways to write a leaf's value, before its own stages. */
export function leafDrafts(search: Search, node: LeafNode, value: unknown): Draft[] {
  if (node.kind === 'option' && isSwitch(node)) return switchDrafts(node, value)
  const occurrences = node.repeat ? asArray(value).map((item) => undoAll(node.eachOccurrence, item)) : [value]
  if (node.kind !== 'option') {
    const words = occurrences.map((occurrence) => textOf(node, occurrence))
    return [draftOf(node.afterDashes ? 'late' : WORD_ROLES[node.kind], words)]
  }
  const tokens = occurrences.flatMap((occurrence) => occurrenceTokens(search, node, occurrence))
  return [draftOf(node.arity === 'variadic' || node.arity === 'detached' ? 'greedy' : 'option', tokens)]
}
