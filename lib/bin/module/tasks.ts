// Finds a module's functions.
import { type Doc, docBefore, docOfFile } from './docs.js'
import { follow, isUnread, membersOf, type Trail, trailOf } from './follow.js'
import { type Parameter, parametersOf } from './parameters.js'
import { byName, type Found, type Place } from './source.js'
import { isImplementation, nameOf } from './syntax.js'

/** An exported function, or a namespace or object of them. `keys` lead to it from the module's exports. */
export type Task = {
  readonly name: string
  readonly keys: readonly string[]
  readonly doc: Doc
  readonly isDefault?: boolean
} & ({ readonly parameters: readonly Parameter[] } | { readonly tasks: readonly Task[] })

/** An export that only running the module would reveal. One without a name may be any number of them. */
export interface Unread {
  readonly name: string | undefined
  readonly found: Found
}

function docOf(trail: Trail): Doc {
  const docs = trail.map(({ place, docAt, node }) =>
    node.type === 'Program' && !trail.some((each) => isImplementation(each.node))
      ? docOfFile(place.source)
      : docBefore(place.source, docAt),
  )
  return (
    docs.find(({ summary, tags }) => summary || tags.length) ?? { summary: undefined, details: undefined, tags: [] }
  )
}

function functionTask(name: string, keys: readonly string[], trail: Trail): Task | undefined {
  const found = trail.find(({ node }) => isImplementation(node))
  if (!found) return undefined
  const doc = docOf(trail)
  const isDefault = name === 'default'
  const ownName = isDefault ? nameOf(Object(found.node).id) : undefined
  return { name: ownName ?? name, keys, doc, isDefault, parameters: parametersOf(found, doc) }
}

/** The tasks among a value's members. `above` holds the values around it, which a member may lead back to. */
function tasksIn(owner: Trail, path: readonly string[], above: Trail, unread: Unread[]): Task[] {
  const members = membersOf(owner)
  const outer = [...above, ...owner.slice(-1)]
  for (const [name, found] of members) if (name === undefined && path.length === 0) unread.push({ name, found })
  const tasks = [...byName(members)].flatMap(([name, declarations]): Task[] => {
    const keys = [...path, name]
    const trail = declarations.flatMap((each) => follow(each))
    const last = trail.at(-1)
    if (!last || outer.some(({ node }) => node === last.node)) return []
    const task = functionTask(name, keys, trail)
    if (task && name !== 'default') return [task]
    const inner = tasksIn(trail, keys, outer, unread)
    if (!task && inner.length === 0 && path.length === 0 && isUnread(trail)) unread.push({ name, found: last })
    // The functions of a default export are the module's own.
    if (name === 'default') return task ? [task, ...inner] : inner
    return inner.length > 0 ? [{ name, keys, doc: docOf(trail), tasks: inner }] : []
  })
  // A function that is exported twice, by name and by default, counts once.
  const named = new Set(tasks.flatMap(({ name, keys }) => (keys[path.length] === 'default' ? [] : name)))
  return tasks.filter(({ name, keys }) => keys[path.length] !== 'default' || !named.has(name))
}

/** The tasks that a module exports, and the exports that cannot be read from its source. */
export function tasksOf(place: Place): { tasks: Task[]; unread: Unread[] } {
  const trail = trailOf(place, place.source.program)
  const unread: Unread[] = isUnread(trail) ? trail.slice(-1).map((found) => ({ name: undefined, found })) : []
  const whole = functionTask('default', [], trail)
  const tasks = tasksIn(trail, [], [], unread).filter(({ isDefault }) => !whole || !isDefault)
  return { tasks: whole && !tasks.some(({ name }) => name === whole.name) ? [whole, ...tasks] : tasks, unread }
}
