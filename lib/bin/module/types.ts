// The shape that a type, a JSDoc tag or a default states.
import type { Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { descriptionOf, docBefore, typedefOf, typeOfTag } from './docs.js'
import { isDeclarations, isRelative } from './files.js'
import { type Trail, trailOf } from './follow.js'
import {
  alternativesOf,
  choiceOf,
  derived,
  type Field,
  fieldsOf,
  JSON_SHAPE,
  joined,
  type Shape,
  shapeOfValue,
  UNSTATED,
  unionOf,
} from './shape.js'
import type { Block, Found } from './source.js'
import { annotationOf, keyOf, literalOf, nameOf, unwrapped } from './syntax.js'

// Types may refer to themselves, and nothing deeper than an options object's arrays matters.
const DEEPEST = 10

const ALIEN: Shape = { kind: 'alien' }

/** The global types, with the spellings that JSDoc uses. */
const GLOBALS = new Map<string | undefined, Shape>([
  ['Date', { kind: 'date' }],
  ['URL', { kind: 'url' }],
  ['BigInt', { kind: 'bigint' }],
  ['String', derived({ kind: 'string' })],
  ['Number', derived({ kind: 'number' })],
  ['Boolean', derived({ kind: 'boolean' })],
  ['PathLike', derived({ kind: 'string' })],
  ['PropertyKey', unionOf([{ kind: 'string' }, { kind: 'number' }])],
  ...['Uppercase', 'Lowercase', 'Capitalize'].map((name) => [name, derived({ kind: 'string' })] as const),
  ...['Function', 'RegExp', 'Buffer', 'Uint8Array', 'TemplateStringsArray'].map((name) => [name, ALIEN] as const),
])

/** The shape that a default value implies. */
export function shapeOfDefault(expression: Node | undefined, place: Block, depth = 0): Shape {
  const node = expression && unwrapped(expression)
  if (node?.type === 'TemplateLiteral') return { kind: 'string' }
  if (node?.type === 'NewExpression') return GLOBALS.get(nameOf(node.callee)) ?? UNSTATED
  if (node?.type === 'Identifier' && depth < DEEPEST) {
    const found = trailOf(place, node).find((each) => each.node.type === 'VariableDeclarator' && !each.keys)
    if (found?.node.type === 'VariableDeclarator')
      return shapeOfDefault(found.node.init ?? undefined, found.place, depth + 1)
  }
  if (node?.type !== 'ObjectExpression') return shapeOfValue(literalOf(node))
  const fields = node.properties.flatMap((property): Field[] => {
    const name = keyOf(property)
    if (!name || property.type !== 'Property') return []
    const { summary } = docBefore(place.source, property.start)
    const shape = shapeOfDefault(property.value, place, depth + 1)
    return [{ name, shape, optional: true, fallback: literalOf(property.value), summary }]
  })
  return fields.length > 0 ? { kind: 'object', fields } : JSON_SHAPE
}

/** The shape of `typeof` a value: its very literals where it is written `as const`. */
function shapeOfConstant(trail: Trail, depth: number, isExact = false): Shape {
  const last = trail.at(-1)
  if (!last || depth >= DEEPEST) return UNSTATED
  const exact = isExact || trail.some(({ node, place }) => /\bas const\b/.test(textOf(node, place)))
  const inner = (node: Node | null): Shape =>
    node ? shapeOfConstant(trailOf(last.place, node), depth + 1, exact) : UNSTATED
  const { node, place } = last
  if (node.type === 'TSEnumDeclaration') return { kind: 'object', fields: enumFields(node) }
  if (node.type.startsWith('TS')) return shapeOfType(node, place, depth + 1)
  if (node.type === 'ArrayExpression') return { kind: 'array', item: unionOf(node.elements.map(inner)) }
  if (node.type !== 'ObjectExpression') {
    const value = literalOf(node)
    return value === undefined ? UNSTATED : exact ? choiceOf(value) : shapeOfValue(value)
  }
  const fields = node.properties.flatMap((property): Field[] => {
    const name = keyOf(property)
    return name && property.type === 'Property' ? [{ name, shape: inner(property.value), optional: false }] : []
  })
  return fields.length === node.properties.length ? { kind: 'object', fields } : UNSTATED
}

const textOf = (node: Node, place: Block): string =>
  node.type === 'TSAsExpression' ? place.source.text.slice(node.expression.end, node.end) : ''

function enumFields(node: Node & { type: 'TSEnumDeclaration' }): Field[] {
  let value: unknown = -1
  return node.body.members.map(({ id, initializer }) => {
    value = initializer ? literalOf(initializer) : Number(value) + 1
    return { name: nameOf(id) ?? '', shape: choiceOf(value), optional: false }
  })
}

function membersShape(members: readonly Node[], place: Block, depth: number): Shape {
  const fields = members.flatMap((member): Field[] => {
    const name = keyOf(member)
    if (!name || member.type !== 'TSPropertySignature') return []
    const type = annotationOf(member)
    const { summary } = docBefore(place.source, member.start)
    const field = {
      name,
      optional: member.optional || allowsUndefined(type),
      summary,
      // Worked out only when asked for: interfaces that refer to each other would take exponential time.
      get shape() {
        return shapeOfType(type, place, depth + 1)
      },
    }
    return [field]
  })
  return { kind: 'object', fields }
}

/** Whether a tag marks what it describes as optional: `[name]` or `{type=}`. */
export const isOptionalTag = (tag: Spec): boolean => tag.optional || tag.type.endsWith('=')

/** The field that a `@param` or `@property` tag describes. */
export function fieldOfTag(tag: Spec, place: Block, depth = 0): Field {
  const shape = shapeOfType(typeOfTag(tag), place, depth + 1)
  const name = tag.name.split('.').at(-1) ?? ''
  return { name, shape, optional: isOptionalTag(tag), summary: descriptionOf(tag) }
}

/** The place inside a generic declaration, where each type parameter stands for its argument or its constraint. */
export function withTypeParameters({ node, place }: Found, args: readonly Found[] = []): Block {
  const parameters: readonly (Node & { type: 'TSTypeParameter' })[] = Object(node).typeParameters?.params ?? []
  if (parameters.length === 0) return place
  const given = parameters.map((each, at): [string, Found] => [
    each.name.name,
    args[at] ?? { node: each, place, docAt: -1 },
  ])
  return { source: place.source, body: [], outer: place, given: new Map(given) }
}

function declaredShape(found: Found, args: readonly Found[], depth: number): Shape[] {
  const { node } = found
  const place = withTypeParameters(found, args)
  if (node.type === 'TSTypeAliasDeclaration') return [shapeOfType(node.typeAnnotation, place, depth + 1)]
  if (node.type === 'TSEnumDeclaration') return [unionOf(enumFields(node).map(({ shape }) => shape))]
  if (node.type === 'TSTypeParameter') return [derived(shapeOfType(node.constraint ?? undefined, place, depth + 1))]
  if (node.type !== 'TSInterfaceDeclaration') return []
  const bases = node.extends.map((base) => namedShape(base.expression, base.typeArguments?.params, place, depth + 1))
  return [joined([...bases, membersShape(node.body.body, place, depth)])]
}

/** A copy that leaves the field's shape to be worked out later, as a spread would not. */
const withOptional = (field: Field, optional: boolean): Field => ({
  name: field.name,
  summary: field.summary,
  optional,
  get shape() {
    return field.shape
  },
})

function utilityShape(name: string | undefined, [inner = UNSTATED, other = UNSTATED]: Shape[]): Shape | undefined {
  const named = (value: string | number): boolean => other.kind === 'choice' && other.values.includes(value)
  const changed = (change: (fields: readonly Field[]) => Field[]): Shape =>
    inner.kind === 'object' ? { ...inner, fields: change(inner.fields) } : JSON_SHAPE
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { kind: 'array', item: inner }
    case 'Readonly':
      return inner
    case 'NonNullable':
      return derived(inner)
    case 'Partial':
      return changed((fields) => fields.map((field) => withOptional(field, true)))
    case 'Required':
      return derived(changed((fields) => fields.map((field) => withOptional(field, false))))
    case 'Pick':
    case 'Omit':
      return derived(changed((fields) => fields.filter((field) => named(field.name) === (name === 'Pick'))))
    case 'Extract':
    case 'Exclude':
      if (inner.kind !== 'choice' || other.kind !== 'choice') return derived(inner)
      return derived(unionOf(inner.values.filter((value) => named(value) === (name === 'Extract')).map(choiceOf)))
    default:
      return GLOBALS.get(name)
  }
}

function typedefShape(name: string, place: Block, depth: number): Shape | undefined {
  const tags = typedefOf(place.source, name)?.tags ?? []
  const properties = tags.filter(({ tag }) => tag === 'property' || tag === 'prop')
  if (properties.length > 0) return { kind: 'object', fields: properties.map((tag) => fieldOfTag(tag, place, depth)) }
  const typedef = tags.find(({ tag }) => tag === 'typedef')
  return typedef && fieldOfTag(typedef, place, depth).shape
}

const isFarAway = ({ node, place }: Found): boolean =>
  isDeclarations(place.source.file) ||
  node.type === 'TSQualifiedName' ||
  (node.type === 'ImportDeclaration' && !isRelative(node.source.value))

function namedShape(name: Node, params: readonly Node[] | undefined, place: Block, depth: number): Shape {
  if (depth >= DEEPEST) return JSON_SHAPE
  const args = (params ?? []).map((node) => ({ node, place, docAt: -1 }))
  const trail = trailOf(place, name)
  const argument = place.given?.get(nameOf(name) ?? '')
  if (argument && argument.node.type !== 'TSTypeParameter')
    return derived(shapeOfType(argument.node, argument.place, depth + 1))
  const [first, ...more] = trail.flatMap((found) => declaredShape(found, args, depth))
  if (first) {
    const shape = more.length > 0 ? joined([first, ...more]) : first
    return trail.some(isFarAway) ? derived(shape) : shape
  }
  const isClass = trail.some(({ node }) => node.type === 'ClassDeclaration')
  const inner = args.map(({ node }) => shapeOfType(node, place, depth + 1))
  const known = typedefShape(nameOf(name) ?? '', place, depth) ?? (!isClass && utilityShape(nameOf(name), inner))
  // A type that cannot be found may well be text.
  return known || (isClass || /^(?:Object|Record|Map|Set)$/.test(nameOf(name) ?? '') ? JSON_SHAPE : UNSTATED)
}

function indexedShape(owner: Shape, index: Shape): Shape {
  if (owner.kind === 'array') return owner.item
  const fields = fieldsOf(owner).filter(({ name }) => index.kind === 'choice' && index.values.includes(name))
  return fields.length > 0 ? unionOf(fields.map(({ shape }) => shape)) : UNSTATED
}

function keysShape(owner: Shape): Shape {
  return owner.kind === 'object' ? unionOf(owner.fields.map(({ name }) => choiceOf(name))) : UNSTATED
}

/** `string & { brand: 'id' }` is read as text. */
function intersectionOf(shapes: readonly Shape[]): Shape {
  const isPlain = ({ kind }: Shape): boolean => ['string', 'number', 'bigint', 'choice'].includes(kind)
  const plain =
    shapes.find(({ kind }) => kind === 'choice') ?? shapes.find((each) => alternativesOf(each).every(isPlain))
  return plain ? derived(plain) : joined(shapes)
}

/** Whether the type is a union with `undefined`. */
export const allowsUndefined = (type: Node | undefined): boolean =>
  type?.type === 'TSUnionType' && type.types.some((member) => member.type === 'TSUndefinedKeyword')

/** The shape that a type annotation states. */
export function shapeOfType(type: Node | undefined, place: Block, depth = 0): Shape {
  if (!type) return UNSTATED
  const inner = (node: Node): Shape => shapeOfType(node, place, depth + 1)
  if (depth >= DEEPEST) return JSON_SHAPE
  switch (type.type) {
    case 'TSStringKeyword':
    case 'TSTemplateLiteralType':
      return { kind: 'string' }
    case 'TSNumberKeyword':
      return { kind: 'number' }
    case 'TSBigIntKeyword':
      return { kind: 'bigint' }
    case 'TSBooleanKeyword':
      return { kind: 'boolean' }
    case 'TSNullKeyword':
    case 'TSUndefinedKeyword':
      return { kind: 'null' }
    case 'TSFunctionType':
    case 'TSSymbolKeyword':
      return ALIEN
    case 'TSLiteralType':
      return choiceOf(literalOf(type.literal))
    case 'TSUnionType':
      return unionOf(type.types.map(inner))
    case 'TSArrayType':
      return { kind: 'array', item: inner(type.elementType) }
    case 'TSTupleType':
      return derived({ kind: 'array', item: unionOf([JSON_SHAPE, ...type.elementTypes.map(inner)]) })
    case 'TSParenthesizedType':
      return inner(type.typeAnnotation)
    case 'TSTypeOperator':
      return type.operator === 'keyof' ? derived(keysShape(inner(type.typeAnnotation))) : inner(type.typeAnnotation)
    case 'TSTypeQuery':
      return derived(shapeOfConstant(trailOf(place, type), depth))
    case 'TSIndexedAccessType':
      return derived(indexedShape(inner(type.objectType), inner(type.indexType)))
    case 'TSTypeLiteral':
      return joined([membersShape(type.members, place, depth)])
    case 'TSIntersectionType':
      return intersectionOf(type.types.map(inner))
    case 'TSTypeReference':
      return namedShape(type.typeName, type.typeArguments?.params, place, depth)
    case 'TSObjectKeyword':
    case 'TSMappedType':
      return JSON_SHAPE
    default:
      return UNSTATED
  }
}
