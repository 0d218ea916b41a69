// Makes the part for a node, once its members have theirs.
import { occurrenceOf } from '../../grammar/occurrence.js'
import { absenceOf, type GrammarNode, isAbsence, type LeafNode, NOTHING, type ObjectNode } from '../../grammar/tree.js'
import { isPending } from '../../values/eventually.js'
import { string } from '../../values/string.js'
import type { Fields, Leaf, Part, Scope } from '../records/scope.js'
import { takerOf } from './takers.js'

function leafOf(node: LeafNode): Leaf {
  const option = node.kind === 'option' ? node : undefined
  const { min, max, gives } = occurrenceOf(node)
  const eachWord = node.eachWord?.length ? node.eachWord : undefined
  const eachOccurrence = node.eachOccurrence?.length ? node.eachOccurrence : undefined
  return {
    min,
    max,
    gives,
    node,
    type: node.type,
    types: option?.types,
    arity: option?.arity ?? 'value',
    bare: option?.bare,
    isText: node.type === string() && !eachWord && !eachOccurrence && option?.arity !== 'variadic',
    prompts: node.prompt !== undefined,
    eachWord,
    eachOccurrence,
  }
}

/** What a member gives whenever its slot is empty, if that is always the same. */
function fixedWhenAbsent({ leaf, node }: Part): { readonly value: unknown } | undefined {
  if (leaf === undefined || leaf.prompts) return undefined
  const stage = node.stages.at(-1)
  if (stage) return stage.kind === 'default' && !isComputed(stage.value) ? stage : undefined
  return leaf.arity === 'flag' ? { value: false } : leaf.arity === 'counter' ? { value: 0 } : undefined
}

const isComputed = (value: unknown): boolean => typeof value === 'function' || isPending(value)

function fieldsOf(node: ObjectNode, members: readonly Part[]): Fields | undefined {
  const keys = node.keys.filter((key) => key !== undefined)
  if (keys.length < members.length) return undefined
  const fixed = members.map(fixedWhenAbsent)
  return {
    keys,
    template: Object.fromEntries(keys.map((key, at) => [key, fixed[at]?.value])),
    settledBy: members.map(({ start }, at) => (fixed[at] ? start : -1)),
    isConstrained: node.constraints.length > 0,
  }
}

/** The part that owns the slots added since `start`. */
export function newPart(
  kind: Part['kind'],
  node: GrammarNode,
  scope: Scope,
  start: number,
  members: readonly Part[] = NOTHING,
  end: number = scope.slots.length,
): Part {
  const absence = absenceOf(node)
  const leaf = kind === 'leaf' && 'type' in node ? leafOf(node) : undefined
  const shape = { kind, start, end, members, leaf, absence }
  const part: Part = {
    kind,
    node,
    start,
    end,
    members,
    words: takerOf(shape, 'words'),
    wordsAfterDashes: takerOf(shape, 'wordsAfterDashes'),
    leaf,
    fields: node.kind === 'object' ? fieldsOf(node, members) : undefined,
    absence,
    isTransformed: !node.stages.every(isAbsence),
  }
  if (node.kind === 'object' && node.constraints.length > 0) scope.constrained.push(part)
  return part
}
