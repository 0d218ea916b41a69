// Writes the value of one option or positional as tokens.

import { MAX_TOKENS } from '../../../combinators/errors/errors.js'
import {
  isLong,
  isSwitch,
  type LeafNode,
  mainName,
  NOTHING,
  type OptionNode,
  type Stage,
} from '../../../combinators/grammar/tree.js'
import { BLANK, type Draft } from './draft.js'
import { isEqual } from './equal.js'

/** Thrown where a value cannot be written; its message says why, and never holds the value. */
export class Unwritable extends Error {}

/** The value before a stage, given the value after it. */
export function undo(stage: Stage, value: unknown): unknown {
  if (stage.kind !== 'map') return value
  if (!stage.inverse) throw new Unwritable('its map has no inverse')
  return stage.inverse(value)
}

/** The value before all the stages, given the value after them. */
export const undoAll = (stages: readonly Stage[] = NOTHING, value: unknown = undefined): unknown =>
  stages.reduceRight((later, stage) => undo(stage, later), value)

/** The value as an array, which it has to be. */
export function asArray(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Unwritable('it is not an array')
  return value
}

function textOf(node: LeafNode, value: unknown): string {
  const wanted = undoAll(node.eachWord, value)
  const text = wanted === undefined ? undefined : node.type.print(wanted)
  const back = text === undefined ? undefined : node.type.read(text)
  if (text !== undefined && back?._tag === 'Right' && isEqual(back.right, wanted)) return text
  throw new Unwritable(wanted === undefined ? 'it has no value' : `no ${node.type.name} text reads back as its value`)
}

// Short options are written as getopt reads them, so that other programs understand the line too.
function withText(node: OptionNode, text: string): string[] {
  const name = mainName(node)
  if (isLong(name)) return [`${name}=${text}`]
  const mustAttach = node.arity === 'implicit' || node.arity === 'detached' || text[0] === '-'
  if (!mustAttach) return [name, text]
  return [text === '' || text[0] === '=' ? `${name}=${text}` : name + text]
}

function occurrenceTokens(node: OptionNode, value: unknown): string[] {
  if (node.arity === 'variadic') {
    const [first, ...others] = asArray(value).map((word) => textOf(node, word))
    if (first === undefined) throw new Unwritable('it takes at least one word')
    return [...withText(node, first), ...others]
  }
  const isBare = node.arity !== 'value' && isEqual(value, node.bare)
  return isBare ? [mainName(node)] : withText(node, textOf(node, value))
}

function switchDrafts(node: OptionNode, value: unknown): Draft[] {
  const name = mainName(node)
  if (node.arity === 'counter') {
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > MAX_TOKENS) {
      throw new Unwritable('it is not a count')
    }
    return [{ ...BLANK, options: new Array<string>(value).fill(name) }]
  }
  if (typeof value !== 'boolean') throw new Unwritable('it is not a boolean')
  const negations = node.negations.slice(0, 1).map((negation) => ({ ...BLANK, options: [negation] }))
  return value ? [{ ...BLANK, options: [name] }] : [BLANK, ...negations]
}

/** The ways to write a leaf's value, before its own stages. */
export function leafDrafts(node: LeafNode, value: unknown): Draft[] {
  if (node.kind === 'option' && isSwitch(node)) return switchDrafts(node, value)
  const occurrences = node.repeat ? asArray(value).map((item) => undoAll(node.eachOccurrence, item)) : [value]
  if (node.kind !== 'option') {
    const place = node.kind === 'positional' ? 'words' : node.kind
    return [{ ...BLANK, [place]: occurrences.map((occurrence) => textOf(node, occurrence)) }]
  }
  const place = node.arity === 'variadic' || node.arity === 'detached' ? 'greedy' : 'options'
  return [{ ...BLANK, [place]: occurrences.flatMap((occurrence) => occurrenceTokens(node, occurrence)) }]
}
