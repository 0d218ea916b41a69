// What a prompt has to know of an item.
import { mayBeAbsent } from '../../../combinators/grammar/occurrence.js'
import { absenceOf, isAbsence, type LeafNode } from '../../../combinators/grammar/tree.js'
import type { ValueType } from '../../../combinators/values/value-type.js'

/** The value, or the values, that one question asks for. */
export interface Wanted {
  readonly type: ValueType<unknown>
  readonly isFlag: boolean
  /** Whether the answer is picked from the type's choices, rather than typed. */
  readonly isList: boolean
  readonly isSecret: boolean
  readonly takesSeveral: boolean
  readonly mayBeAbsent: boolean
  /** The default as it would be typed, where that can be told. */
  readonly preset: readonly string[]
  /** How to name the default, if there is one that may be shown. */
  readonly shownDefault: string | undefined
}

const arityOf = (node: LeafNode): string => (node.kind === 'option' ? node.arity : node.kind)

const takesSeveral = (node: LeafNode): boolean => !!node.repeat || arityOf(node) === 'variadic'

/** A default has no text if it is computed, or is of another type than the item reads, as after a `map`. */
function presetOf(node: LeafNode, value: unknown): string[] {
  if (value === undefined || value === null || typeof value === 'function' || node.secret) return []
  const before = [node.eachWord, node.eachOccurrence, node.stages.slice(0, node.stages.findLastIndex(isAbsence))]
  if (before.some((stages) => stages?.some(({ kind }) => kind === 'map'))) return []
  const types = node.kind === 'option' ? node.types : undefined
  const values: unknown[] = takesSeveral(node) || types ? [value].flat() : [value]
  try {
    return values.map((each, at) => (types?.[at] ?? node.type).print(each))
  } catch {
    return []
  }
}

/** The questions for an item: one, or for an option with several types, one for each. */
export function wantedFor(node: LeafNode): Wanted[] {
  const absence = absenceOf(node)
  const isFlag = arityOf(node) === 'flag'
  const fallback = absence?.kind === 'default' ? absence : undefined
  const preset = isFlag && !absence ? ['false'] : presetOf(node, fallback?.value)
  const isList = ({ choices }: ValueType<unknown>): boolean => !!choices && !node.secret && !node.completer
  const whole: Wanted = {
    type: node.type,
    isFlag,
    isList: isList(node.type),
    isSecret: !!node.secret,
    takesSeveral: takesSeveral(node),
    mayBeAbsent: mayBeAbsent(node),
    preset,
    shownDefault: fallback?.label ?? (preset.join(' ') || undefined),
  }
  if (node.kind !== 'option' || !node.types) return [whole]
  // Only the first can be left out, which leaves out them all.
  return node.types.map((type, at) => ({
    ...whole,
    type,
    isList: isList(type),
    takesSeveral: false,
    mayBeAbsent: at === 0 && whole.mayBeAbsent,
    preset: [],
  }))
}
