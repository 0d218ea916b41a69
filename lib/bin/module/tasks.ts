// Finds a module's functions.
import type { Node } from 'oxc-parser'
import { isCliError } from '../../system/failure.js'
import { type Doc, docBefore, docOfFile, NO_DOC } from './docs.js'
import { declarationsFor } from './files.js'
import { follow, isUnread, membersOf, type Trail, trailOf } from './follow.js'
import { declaredParameters, type Parameter, parametersOf } from './parameters.js'
import { type Block, blockOf, byName, type Found } from './source.js'
import { isImplementation, isSignature, nameOf } from './syntax.js'

/** An exported function, or a namespace or object of them. `keys` lead to it from the module's exports. */
export type Task = {
  readonly name: string
  readonly keys: readonly string[]
  readonly doc: Doc
  readonly isDefault?: boolean
  readonly isHidden?: boolean
  /** Where a function is written. */
  readonly node?: Node
} & ({ readonly parameters: readonly Parameter[] } | { readonly tasks: readonly Task[] })

/** An export that only running the module would reveal. One without a name may be any number of them. */
export interface Unread {
  readonly name: string | undefined
  readonly found: Found
}

/** One value, as the code has it and as its declaration file does. Either trail may be empty. */
interface Views {
  readonly code: Trail
  readonly types: Trail
}

function docOf(trail: Trail, isFunction: boolean): Doc | undefined {
  const docs = trail.map(({ place, docAt, node }) =>
    node.type === 'Program' && !isFunction ? docOfFile(place.source) : docBefore(place.source, docAt),
  )
  return docs.find(({ summary, tags }) => summary || tags.length)
}

function functionTask(name: string, keys: readonly string[], { code, types }: Views): Task | undefined {
  const body = code.find(({ node }) => isImplementation(node))
  const signatures = [...types, ...(body ? [] : code)].filter(({ node }) => isSignature(node))
  const found = body ?? (isUnread(code) || code.some(({ node }) => isSignature(node)) ? signatures[0] : undefined)
  if (!found) return undefined
  const [own, stated] = [docOf(code, true), docOf(types, true)]
  const declared = declaredParameters(signatures, stated ?? NO_DOC)
  const isDefault = name === 'default'
  return {
    name: (isDefault && nameOf(Object(found.node).id)) || name,
    keys,
    isDefault,
    node: found.node,
    doc: (own?.summary ? own : (stated ?? own)) ?? NO_DOC,
    parameters: body ? parametersOf(body, own ?? NO_DOC, declared) : declared,
  }
}

/** A function that is exported twice, by name and by default, counts once. */
function withDefaults(named: readonly Task[], defaults: readonly Task[]): Task[] {
  const main = defaults.find(({ isDefault }) => isDefault)
  const isMain = (task: Task): boolean => task.name === main?.name && task.node === main.node
  return [
    ...defaults.filter(({ name }) => !named.some((task) => task.name === name)),
    ...named.map((task) => (isMain(task) ? { ...task, isDefault: true } : task)),
  ]
}

/** The tasks among a value's members. `above` holds the values around it, which a member may lead back to. */
function tasksIn(owner: Views, path: readonly string[], above: Trail, unread: Unread[]): Task[] {
  const members = membersOf(owner.code)
  const [inCode, inTypes] = [byName(members), byName(membersOf(owner.types))]
  const outer = [...above, ...owner.code.slice(-1), ...owner.types.slice(-1)]
  const gaps = members.flatMap(([name, found]) => (name === undefined ? { name, found } : []))
  if (path.length === 0) unread.push(...gaps)
  // Declarations name what the code hides, but may also name what this build of it lacks.
  const names = new Set([...inCode.keys(), ...(isUnread(owner.code) || gaps.length > 0 ? inTypes.keys() : [])])

  function tasksNamed(name: string): Task[] {
    const keys = [...path, name]
    const trailIn = (all: Map<string, Found[]>): Trail => (all.get(name) ?? []).flatMap((each) => follow(each))
    const views = { code: trailIn(inCode), types: trailIn(inTypes) }
    if (name === 'default' && views.types.length === 0) views.types = owner.types
    const last = views.code.at(-1) ?? views.types.at(-1)
    if (!last || outer.some(({ node }) => node === last.node)) return []
    const task = functionTask(name, keys, views)
    if (task && name !== 'default') return [task]
    const tasks = tasksIn(views, keys, outer, unread)
    if (!task && tasks.length === 0 && path.length === 0 && isUnread(views.code)) unread.push({ name, found: last })
    // The functions of a default export are the module's own.
    if (name === 'default') return task ? withDefaults(tasks, [task]) : tasks
    return tasks.length > 0 ? [{ name, keys, doc: docOf(views.code, false) ?? NO_DOC, tasks }] : []
  }
  const named = [...names].filter((name) => name !== 'default').flatMap(tasksNamed)
  return withDefaults(named, names.has('default') ? tasksNamed('default') : [])
}

const trailOfFile = (place: Block): Trail => trailOf(place, place.source.program)

function declarationsOf({ source }: Block): Trail {
  const file = declarationsFor(source.file)
  try {
    return file ? trailOfFile(blockOf(file)) : []
  } catch (cause) {
    // The JavaScript runs without them.
    if (isCliError(cause)) return []
    throw cause
  }
}

/** The tasks that a module exports, and the exports that cannot be read from its source. */
export function tasksOf(place: Block): { tasks: Task[]; unread: Unread[] } {
  const [code, types] = [trailOfFile(place), declarationsOf(place)]
  const unread: Unread[] = isUnread(code) ? code.slice(-1).map((found) => ({ name: undefined, found })) : []
  const declaredDefault = membersOf(types).flatMap(([name, found]) => (name === 'default' ? follow(found) : []))
  const isWhole = types.some(({ node }) => isSignature(node))
  const whole = functionTask('default', [], { code, types: isWhole ? types : declaredDefault })
  const tasks = tasksIn({ code, types }, [], [], unread).filter(({ isDefault }) => !whole || !isDefault)
  return { tasks: withDefaults(tasks, whole ? [whole] : []), unread }
}
