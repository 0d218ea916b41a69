// How often a node may stand on a line. The engine, help and completion all ask here.
import type { Bounds, GrammarNode } from './nodes.js'
import { oncePerNode } from './once-per-node.js'
import { resolved } from './resolution.js'

/** How often a node may occur, and what its occurrences give together. More than `max` is an error. */
export interface Occurrence extends Bounds {
  /** A `list` of their values, their lists `joined`, a counter's `sum`, or the value of the `last`. */
  readonly gives: 'list' | 'joined' | 'sum' | 'last'
}

/** The bounds of `.many()`. */
export const ANY_NUMBER: Bounds = { min: 0, max: Infinity }

/** The bounds of `.some()`. */
export const AT_LEAST_ONE: Bounds = { min: 1, max: Infinity }

/** How often the node may occur, before `.optional()`, `.default()` or `.required()` has a say. */
export function occurrenceOf(node: GrammarNode): Occurrence {
  const repeat = 'repeat' in node ? node.repeat : undefined
  const option = node.kind === 'option' ? node : undefined
  const max = option?.once ? 1 : (repeat?.max ?? (option ? Infinity : 1))
  if (repeat) return { min: repeat.min, max, gives: 'list' }
  if (option?.arity === 'counter') return { min: 0, max, gives: 'sum' }
  return { min: option?.arity === 'flag' ? 0 : 1, max, gives: option?.appends ? 'joined' : 'last' }
}

/** Whether a further occurrence adds to the node's result. */
export const accumulates = (node: GrammarNode): boolean => occurrenceOf(node).gives !== 'last'

/** Whether the node gives a result when the line holds nothing of it, before its own `.optional()` or `.required()`. */
export function needsNothing(node: GrammarNode): boolean {
  switch (node.kind) {
    case 'constant':
      return true
    case 'command':
      return !!node.isDefault
    case 'program':
      return mayBeAbsent(node.body)
    case 'lazy':
      return mayBeAbsent(resolved(node))
    case 'object':
    case 'sequence':
      return node.members.every(mayBeAbsent)
    case 'oneOf':
    case 'chain':
      return node.members.some(mayBeAbsent)
    default:
      return occurrenceOf(node).min === 0
  }
}

/** Whether the node, taken alone, gives a result when the line holds nothing of it. */
export const mayBeAbsent: (node: GrammarNode) => boolean = /* @__PURE__ */ oncePerNode((node) => {
  const absence = node.stages.findLast(({ kind }) => kind === 'default' || kind === 'required')
  return absence ? absence.kind === 'default' : needsNothing(node)
})
