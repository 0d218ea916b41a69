// What kind of value a parameter takes, from its annotation or its default.
import type { Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { descriptionOf, docBefore, typedefOf, typeOfTag } from './docs.js'
import { follow } from './follow.js'
import { lookUp, type Place } from './source.js'
import { literalOf, nameOf, unwrapped } from './syntax.js'

/** A kind of value. `unstated` is for a parameter that has no type and no default. */
export type Shape =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'json' | 'unstated' }
  | { readonly kind: 'choice'; readonly values: readonly (string | number)[] }
  | { readonly kind: 'array'; readonly item: Shape }
  | { readonly kind: 'object'; readonly fields: readonly Field[] }

/** A parameter, or a field of an options object. */
export interface Field {
  readonly name: string
  readonly shape: Shape
  readonly optional: boolean
  /** The default, where the source gives it as a literal. */
  readonly fallback?: unknown
  readonly summary?: string | undefined
}

const JSON_SHAPE: Shape = { kind: 'json' }
// Types may refer to themselves, and nothing deeper than an options object's arrays matters.
const DEEPEST = 8

function shapeOfValue(value: unknown): Shape {
  if (Array.isArray(value)) return { kind: 'array', item: shapeOfValue(value[0]) }
  const kind = typeof value
  return kind === 'string' || kind === 'number' || kind === 'boolean' ? { kind } : { kind: 'unstated' }
}

/** The shape that a default value implies. */
export function shapeOfDefault(expression: Node | undefined, place: Place, depth = 0): Shape {
  const node = expression && unwrapped(expression)
  if (node?.type === 'TemplateLiteral') return { kind: 'string' }
  if (node?.type === 'Identifier' && depth < DEEPEST) {
    const found = lookUp(place, node.name)
      .flatMap((each) => follow(each))
      .find((each) => each.node.type === 'VariableDeclarator')
    if (found?.node.type === 'VariableDeclarator')
      return shapeOfDefault(found.node.init ?? undefined, found.place, depth + 1)
  }
  if (node?.type !== 'ObjectExpression') return shapeOfValue(literalOf(node))
  const fields = node.properties.flatMap((property): Field[] => {
    const name = property.type === 'Property' && !property.computed ? nameOf(property.key) : undefined
    if (!name || property.type !== 'Property') return []
    const { summary } = docBefore(place.source, property.start)
    return [
      {
        name,
        shape: shapeOfDefault(property.value, place, depth + 1),
        optional: true,
        fallback: literalOf(property.value),
        summary,
      },
    ]
  })
  return fields.length > 0 ? { kind: 'object', fields } : JSON_SHAPE
}

function unionOf(members: readonly Shape[]): Shape {
  const [first = JSON_SHAPE] = members
  if (members.length === 1) return first
  const values = members.flatMap((member) => (member.kind === 'choice' ? member.values : []))
  if (members.every(({ kind }) => kind === 'choice')) return { kind: 'choice', values: [...new Set(values)] }
  const kinds = new Set(
    [...members.filter(({ kind }) => kind !== 'choice'), ...values.map(shapeOfValue)].map(({ kind }) => kind),
  )
  const [only] = kinds
  return kinds.size === 1 && (only === 'string' || only === 'number' || only === 'boolean')
    ? { kind: only }
    : JSON_SHAPE
}

/** Object shapes as one, a later field replacing an earlier one of its name. */
function joined(shapes: readonly Shape[]): Shape {
  const fields = shapes.flatMap((shape) => (shape.kind === 'object' ? shape.fields : []))
  if (fields.length === 0 || shapes.some(({ kind }) => kind !== 'object')) return JSON_SHAPE
  return { kind: 'object', fields: [...new Map(fields.map((field) => [field.name, field])).values()] }
}

function membersShape(members: readonly Node[], place: Place, depth: number): Shape {
  const fields = members.flatMap((member): Field[] => {
    const name = member.type === 'TSPropertySignature' ? nameOf(member.key) : undefined
    if (!name || member.type !== 'TSPropertySignature') return []
    const type = member.typeAnnotation?.typeAnnotation
    const { summary } = docBefore(place.source, member.start)
    return [
      { name, shape: shapeOfType(type, place, depth + 1), optional: member.optional || allowsUndefined(type), summary },
    ]
  })
  return { kind: 'object', fields }
}

/** Whether a tag marks what it describes as optional: `[name]` or `{type=}`. */
export const isOptionalTag = (tag: Spec): boolean => tag.optional || tag.type.endsWith('=')

/** The field that a `@param` or `@property` tag describes. */
export function fieldOfTag(tag: Spec, place: Place, depth = 0): Field {
  const shape = shapeOfType(typeOfTag(tag), place, depth + 1)
  const name = tag.name.split('.').at(-1) ?? ''
  return { name, shape, optional: isOptionalTag(tag), summary: descriptionOf(tag) }
}

function namedShape(name: string, argument: Node | undefined, place: Place, depth: number): Shape {
  const inner = shapeOfType(argument, place, depth + 1)
  if (name === 'Array' || name === 'ReadonlyArray') return { kind: 'array', item: inner }
  if (name === 'Readonly') return inner
  if (name === 'Partial' && inner.kind === 'object')
    return { ...inner, fields: inner.fields.map((field) => ({ ...field, optional: true })) }
  const shapes = lookUp(place, name)
    .flatMap((each) => follow(each))
    .flatMap(({ node, place: home }): Shape[] => {
      if (node.type === 'TSTypeAliasDeclaration') return [shapeOfType(node.typeAnnotation, home, depth + 1)]
      if (node.type === 'TSEnumDeclaration') return [enumShape(node.body.members.map(({ initializer }) => initializer))]
      if (node.type !== 'TSInterfaceDeclaration') return []
      const bases = node.extends.map(({ expression }) =>
        namedShape(nameOf(expression) ?? '', undefined, home, depth + 1),
      )
      return [joined([...bases, membersShape(node.body.body, home, depth)])]
    })
  const tags = shapes.length > 0 ? [] : (typedefOf(place.source, name)?.tags ?? [])
  const fields = tags
    .filter(({ tag }) => tag === 'property' || tag === 'prop')
    .map((tag) => fieldOfTag(tag, place, depth))
  const typedef = tags.find(({ tag }) => tag === 'typedef')
  if (typedef) return fields.length > 0 ? { kind: 'object', fields } : fieldOfTag(typedef, place, depth).shape
  return shapes.length === 1 && shapes[0] ? shapes[0] : joined(shapes)
}

function enumShape(initializers: readonly (Node | null)[]): Shape {
  let previous: unknown = -1
  return unionOf(
    initializers.map((initializer) => {
      previous = initializer ? literalOf(initializer) : Number(previous) + 1
      return choiceOf(previous)
    }),
  )
}

const choiceOf = (value: unknown): Shape =>
  typeof value === 'string' || typeof value === 'number'
    ? { kind: 'choice', values: [value] }
    : typeof value === 'boolean'
      ? { kind: 'boolean' }
      : JSON_SHAPE

/** Whether the type is a union with `undefined`. */
export const allowsUndefined = (type: Node | undefined): boolean =>
  type?.type === 'TSUnionType' && type.types.some((member) => member.type === 'TSUndefinedKeyword')

/** The shape that a type annotation states. */
export function shapeOfType(type: Node | undefined, place: Place, depth = 0): Shape {
  if (!type) return { kind: 'unstated' }
  const inner = (node: Node): Shape => shapeOfType(node, place, depth + 1)
  if (depth >= DEEPEST) return JSON_SHAPE
  switch (type.type) {
    case 'TSStringKeyword':
    case 'TSTemplateLiteralType':
      return { kind: 'string' }
    case 'TSNumberKeyword':
      return { kind: 'number' }
    case 'TSBooleanKeyword':
      return { kind: 'boolean' }
    case 'TSLiteralType':
      return choiceOf(literalOf(type.literal))
    case 'TSUnionType':
      return unionOf(type.types.filter((member) => !/^TS(?:Undefined|Null)Keyword$/.test(member.type)).map(inner))
    case 'TSArrayType':
      return { kind: 'array', item: inner(type.elementType) }
    case 'TSParenthesizedType':
      return inner(type.typeAnnotation)
    case 'TSTypeOperator':
      return type.operator === 'readonly' ? inner(type.typeAnnotation) : JSON_SHAPE
    case 'TSTypeLiteral':
      return joined([membersShape(type.members, place, depth)])
    case 'TSIntersectionType':
      return joined(type.types.map(inner))
    case 'TSTypeReference':
      return namedShape(nameOf(type.typeName) ?? '', type.typeArguments?.params[0], place, depth)
    default:
      return JSON_SHAPE
  }
}
