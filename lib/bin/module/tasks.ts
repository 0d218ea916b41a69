// Finds a module's functions and their parameters.
import type { Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { type Doc, descriptionOf, docBefore, docOfFile, typeOfTag } from './docs.js'
import {
  allowsUndefined,
  type Field,
  fieldOfTag,
  isOptionalTag,
  literalOf,
  type Shape,
  shapeOfDefault,
  shapeOfType,
} from './shapes.js'
import { exportsOf, type Found, lookUp, nameOf, type Place, unwrapped } from './source.js'

/** A function's parameter. */
export interface Parameter extends Field {
  readonly isRest: boolean
  readonly isDestructured: boolean
}

/** An exported function, or a namespace or object of them. `keys` lead to it from the module's exports. */
export type Task = { readonly name: string; readonly keys: readonly string[]; readonly doc: Doc } & (
  | { readonly parameters: readonly Parameter[] }
  | { readonly tasks: readonly Task[] }
)

const DEEPEST = 16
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
  const documented = shapeOfType(typeOfTag(place.source, tag), place)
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

function membersOf(node: Node, place: Place): [string, Found][] {
  if (node.type === 'Program') return exportsOf(place)
  if (node.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock') {
    return exportsOf({ source: place.source, body: node.body.body, outer: place })
  }
  return (node.type === 'ObjectExpression' ? node.properties : []).flatMap((property): [string, Found][] => {
    const isPlain = property.type === 'Property' && property.kind === 'init' && !property.computed
    return isPlain ? [[nameOf(property.key) ?? '', { node: property.value, place, docAt: property.start }]] : []
  })
}

/** The task that some declarations of one name make, if they make one. */
function taskOf(
  name: string,
  keys: readonly string[],
  declarations: readonly Found[],
  inherited?: Doc,
  depth = keys.length,
): Task | undefined {
  const docs = declarations.map(({ place, docAt, node }) =>
    node.type === 'Program' ? docOfFile(place.source) : docBefore(place.source, docAt),
  )
  const doc = [inherited, ...docs].find((each) => each?.summary || each?.tags.length) ?? {
    summary: undefined,
    details: undefined,
    tags: [],
  }
  const values = declarations.map(({ node, place }) => ({
    place,
    node: unwrapped((node.type === 'VariableDeclarator' && node.init) || node),
  }))
  for (const { node, place } of depth > DEEPEST ? [] : values) {
    if (node.type === 'Identifier') return taskOf(name, keys, lookUp(place, node.name), doc, depth + 1)
    if (
      node.type === 'FunctionDeclaration' ||
      node.type === 'FunctionExpression' ||
      node.type === 'ArrowFunctionExpression'
    ) {
      const tags = doc.tags.filter(({ tag }) => tag === 'param' || tag === 'arg')
      const nodes: readonly Node[] = node.params
      const parameters = nodes
        .filter((each) => nameOf(each) !== 'this')
        .map((each, at) => parameterOf(each, at, tags, place))
      return { name: name === 'default' ? (nameOf(node.id) ?? name) : name, keys, doc, parameters }
    }
  }
  const tasks =
    depth > DEEPEST
      ? []
      : tasksAmong(
          values.flatMap(({ node, place }) => membersOf(node, place)),
          keys,
        )
  return tasks.length > 0 ? { name, keys, doc, tasks } : undefined
}

function tasksAmong(members: readonly [string, Found][], keys: readonly string[]): Task[] {
  return [...new Set(members.map(([name]) => name))].flatMap((name) => {
    const task = taskOf(
      name,
      [...keys, name],
      members.flatMap(([each, found]) => (each === name ? found : [])),
    )
    // The functions of a default export, or of `module.exports`, are the module's own.
    return task && name === 'default' && 'tasks' in task ? task.tasks : (task ?? [])
  })
}

/** The tasks that a module exports. One that is exported twice, by name and by default, counts once. */
export function tasksOf(place: Place): Task[] {
  const tasks = tasksAmong(exportsOf(place), [])
  return tasks.filter(
    ({ name, keys }) => keys[0] !== 'default' || !tasks.some((other) => other.keys[0] === name && name !== 'default'),
  )
}
