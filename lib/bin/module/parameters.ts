// A function's parameters, from its signature and its doc comment.
import type { Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { type Doc, descriptionOf, docBefore, typeOfTag } from './docs.js'
import {
  allowsUndefined,
  type Field,
  fieldOfTag,
  isOptionalTag,
  type Shape,
  shapeOfDefault,
  shapeOfType,
} from './shapes.js'
import type { Found, Place } from './source.js'
import { literalOf, nameOf, parametersIn } from './syntax.js'

/** A function's parameter. */
export interface Parameter extends Field {
  readonly isRest: boolean
  readonly isDestructured: boolean
}

const firstStated = (...shapes: Shape[]): Shape =>
  shapes.find(({ kind }) => kind !== 'unstated') ?? { kind: 'unstated' }

/** The fields of a destructured parameter, with the defaults written in the pattern. */
function fieldsOfPattern(pattern: Node, place: Place): Field[] {
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property): Field[] => {
    const name = property.type === 'Property' && !property.computed ? nameOf(property.key) : undefined
    if (!name || property.type !== 'Property') return []
    const fallback = property.value.type === 'AssignmentPattern' ? property.value.right : undefined
    return [{ name, shape: shapeOfDefault(fallback, place), optional: !!fallback, fallback: literalOf(fallback) }]
  })
}

/** One field for each name, from all that the sources say: the first stated type, and any default or description. */
function mergeFields(typed: readonly Field[], others: readonly Field[]): Field[] {
  const all = [...typed, ...others]
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const same = all.filter((field) => field.name === name)
    return {
      name,
      shape: firstStated(...same.map(({ shape }) => shape)),
      optional: same.some(({ optional }) => optional) || !typed.some((field) => field.name === name),
      fallback: same.find(({ fallback }) => fallback !== undefined)?.fallback,
      summary: same.find(({ summary }) => summary)?.summary,
    }
  })
}

function parameterOf(node: Node, at: number, tags: readonly Spec[], place: Place): Parameter {
  const isRest = node.type === 'RestElement'
  const pattern = node.type === 'AssignmentPattern' ? node.left : node.type === 'RestElement' ? node.argument : node
  const initial = node.type === 'AssignmentPattern' ? node.right : undefined
  const ownName = nameOf(pattern)
  const topTags = tags.filter(({ name }) => !name.includes('.'))
  const tag = ownName ? topTags.find(({ name }) => name === ownName) : topTags[at]
  const name = ownName ?? tag?.name ?? `arg${at + 1}`
  const type: Node | undefined = Object(isRest ? node : pattern).typeAnnotation?.typeAnnotation
  const documented = shapeOfType(typeOfTag(tag), place)
  const implied = shapeOfDefault(initial, place)
  const stated = firstStated(
    shapeOfType(type, place),
    tag?.type.startsWith('...') ? { kind: 'array', item: documented } : documented,
    implied,
  )

  const fieldsOf = (shape: Shape): readonly Field[] => (shape.kind === 'object' ? shape.fields : [])
  const owner = tag?.name ?? ownName
  const tagged = tags.filter(
    (each) => each.name.split('.').length === 2 && (!owner || each.name.startsWith(`${owner}.`)),
  )
  const taggedFields = tagged.map((each) => ({ ...fieldOfTag(each, place), ...(type && { optional: false }) }))
  const fields = mergeFields(
    [...fieldsOf(stated), ...taggedFields],
    [...fieldsOfPattern(pattern, place), ...fieldsOf(implied)],
  )
  return {
    name,
    shape: fields.length > 0 ? { kind: 'object', fields } : stated,
    optional: !!initial || !!Object(pattern).optional || allowsUndefined(type) || (!!tag && isOptionalTag(tag)),
    fallback: literalOf(initial),
    summary: descriptionOf(tag) ?? docBefore(place.source, node.start).summary,
    isRest,
    isDestructured: pattern.type === 'ObjectPattern',
  }
}

/** The parameters of a function. */
export function parametersOf({ node, place }: Found, doc: Doc): Parameter[] {
  const tags = doc.tags.filter(({ tag }) => tag === 'param' || tag === 'arg')
  return parametersIn(node).map((each, at) => parameterOf(each, at, tags, place))
}
