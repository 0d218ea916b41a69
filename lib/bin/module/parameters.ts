// A function's parameters, from its signature, its doc comment, its declaration file and its body.
import type { Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { type Doc, descriptionOf, docBefore, typeOfTag } from './docs.js'
import { isTypeScript } from './files.js'
import { derived, type Field, fieldsOf, firstStated, type Shape, UNSTATED, unionOf } from './shape.js'
import type { Block, Found } from './source.js'
import { annotationOf, keyOf, literalOf, nameOf, parametersIn } from './syntax.js'
import { allowsUndefined, fieldOfTag, isOptionalTag, shapeOfDefault, shapeOfType, withTypeParameters } from './types.js'
import { copesWithout, fieldsRead, namesOptions, readsArguments, readsUnchecked } from './usage.js'

/** A function's parameter. */
export interface Parameter extends Field {
  readonly isRest: boolean
  readonly isDestructured: boolean
  /** Fields that were worked out. They may be given as options, in place of the whole value. */
  readonly extraFields?: readonly Field[]
  /** Set on options that the function reads unchecked, so that it must get `{}` when they are left out. */
  readonly needsObject?: boolean
}

/** A parameter that takes any number of values of any kind. */
export const ANY_ARGUMENTS: Parameter = {
  name: 'args',
  shape: UNSTATED,
  optional: true,
  isRest: true,
  isDestructured: false,
}

/** The fields of a destructured parameter, with the defaults written in the pattern. */
function fieldsOfPattern(pattern: Node, place: Block): Field[] {
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property): Field[] => {
    const name = keyOf(property)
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

const derivedField = (field: Field): Field => ({ ...field, shape: derived(field.shape) })

function parameterOf(node: Node, at: number, tags: readonly Spec[], place: Block): Parameter {
  const isRest = node.type === 'RestElement'
  const pattern = node.type === 'AssignmentPattern' ? node.left : node.type === 'RestElement' ? node.argument : node
  const initial = node.type === 'AssignmentPattern' ? node.right : undefined
  const ownName = nameOf(pattern)
  const topTags = tags.filter(({ name }) => !name.includes('.'))
  const tag = ownName ? topTags.find(({ name }) => name === ownName) : topTags[at]
  const name = ownName ?? tag?.name ?? `arg${at + 1}`
  const type = annotationOf(isRest ? node : pattern)
  const documented = shapeOfType(typeOfTag(tag), place)
  const implied = shapeOfDefault(initial, place)
  const stated = type
    ? shapeOfType(type, place)
    : firstStated(tag?.type.startsWith('...') ? { kind: 'array', item: documented } : documented, implied)

  const owner = tag?.name ?? ownName
  const tagged = tags.filter(
    (each) => each.name.split('.').length === 2 && (!owner || each.name.startsWith(`${owner}.`)),
  )
  const taggedFields = tagged.map((each) => ({ ...fieldOfTag(each, place), ...(type && { optional: false }) }))
  const loose = [...fieldsOfPattern(pattern, place), ...fieldsOf(implied)]
  const fields = mergeFields([...fieldsOf(stated), ...taggedFields], loose)
  const isPlain = (stated.kind === 'object' && !stated.isDerived) || taggedFields.length + loose.length > 0
  return {
    name,
    shape: isPlain ? { kind: 'object', fields } : stated,
    extraFields: isPlain ? [] : fields,
    optional: !!initial || !!Object(pattern).optional || allowsUndefined(type) || (!!tag && isOptionalTag(tag)),
    fallback: literalOf(initial),
    summary: descriptionOf(tag) ?? docBefore(place.source, node.start).summary,
    isRest,
    isDestructured: pattern.type === 'ObjectPattern',
  }
}

function statedParameters(fn: Found, doc: Doc): Parameter[] {
  const tags = doc.tags.filter(({ tag }) => tag === 'param' || tag === 'arg')
  const place = withTypeParameters(fn)
  return parametersIn(fn.node).map((each, at) => parameterOf(each, at, tags, place))
}

/** The parameters that admit a call to any of a function's overloads. */
export function declaredParameters(signatures: readonly Found[], doc: Doc): Parameter[] {
  const lists = signatures.map((signature) => statedParameters(signature, doc))
  const longest = lists.reduce((best, each) => (each.length > best.length ? each : best), [])
  return longest.map((parameter, at) => {
    const same = lists.flatMap((each) => (each[at]?.isRest === parameter.isRest ? each[at] : []))
    const fields = same.flatMap(({ shape }) => fieldsOf(shape))
    const isAlone = same.length === 1
    return {
      ...parameter,
      shape: derived(unionOf(same.map(({ shape }) => shape))),
      extraFields: isAlone ? fields : mergeFields([], fields),
      optional: same.length < lists.length || same.some(({ optional }) => optional),
      isDestructured: false,
    }
  })
}

/** Fills in what the JavaScript leaves unsaid. Its own names and types stand. */
function withDeclared(own: Parameter, declared: Parameter | undefined): Parameter {
  if (!declared || declared.isRest !== own.isRest) return own
  const known = { ...own, optional: own.optional || declared.optional, summary: own.summary ?? declared.summary }
  const extraFields = declared.extraFields ?? []
  if (own.shape.kind === 'object') {
    const written = new Set(own.shape.fields.map(({ name }) => name))
    const stated = extraFields.map((each) => (written.has(each.name) ? derivedField(each) : each))
    return { ...known, shape: { ...own.shape, fields: mergeFields([], [...own.shape.fields, ...stated]) } }
  }
  const isUnsaid = (shape: Shape): boolean => shape.kind === 'unstated' || shape.kind === 'json'
  return { ...known, extraFields, shape: isUnsaid(own.shape) ? firstStated(declared.shape, own.shape) : own.shape }
}

/** JavaScript rarely says that a parameter may be left out, so the last ones are judged by their names and their use. */
function withUsage(parameters: readonly Parameter[], fn: Found): Parameter[] {
  const nodes = parametersIn(fn.node)
  const isUntyped = (at: number): boolean => !!nodes[at] && !annotationOf(nodes[at])
  const optionsAt = parameters.findIndex(({ name }, at) => namesOptions(name) && isUntyped(at))
  const isSpare = ({ optional, isRest, name, shape }: Parameter, at: number): boolean => {
    if (optional || isRest || !isUntyped(at)) return optional || isRest
    if (namesOptions(name)) return fieldsOf(shape).every((field) => field.optional)
    return at > 0 && !shape.isDerived && ((optionsAt >= 0 && at > optionsAt) || copesWithout(fn, at))
  }
  const lastNeeded = parameters.findLastIndex((parameter, at) => !isSpare(parameter, at))
  return parameters.map((parameter, at) => {
    const { name, shape, extraFields = [] } = parameter
    const isBare = at === optionsAt && shape.kind !== 'object' && extraFields.length === 0
    return {
      ...parameter,
      optional: parameter.optional || at > lastNeeded,
      needsObject: at === optionsAt && !parameter.optional && readsUnchecked(fn.node, name),
      extraFields: isBare ? fieldsRead(fn.node, name) : extraFields,
    }
  })
}

/** The parameters of a function with a body. `declared` are those in its declaration file. */
export function parametersOf(fn: Found, doc: Doc, declared: readonly Parameter[] = []): Parameter[] {
  const own = statedParameters(fn, doc).map((parameter, at) => withDeclared(parameter, declared[at]))
  const takesMore = !isTypeScript(fn.place.source.file) && !own.at(-1)?.isRest && readsArguments(fn.node)
  if (!takesMore) return withUsage(own, fn)
  // Compiled for old engines, a default or a rest parameter is read from `arguments`.
  const more = declared.slice(own.length)
  return withUsage([...own, ...(more.length > 0 ? more : [ANY_ARGUMENTS])], fn)
}
