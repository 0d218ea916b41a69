// Compiles one command's part of the tree. Each combinator declares itself through the functions here.

import { isGrammarError, rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import { type GrammarNode, NOTHING } from '../grammar/tree.js'
import { pathOf } from './frames.js'
import type { CommandEntry, Frame, Part, Reader, Scope, WordTaker } from './model.js'
import { type Branch, compilerOf } from './model.js'
import { withStages } from './read/modified-values.js'

const scopes = new WeakMap<GrammarNode, Scope>()

/** The scope of a root or of a command's body, compiled on first use. Throws `GrammarError`. */
function scopeOf(node: GrammarNode): Scope {
  const known = scopes.get(node)
  if (known) return known
  const options: Scope['options'] = new Map()
  const scope: Scope = {
    slots: [],
    slotsByNode: new Map(),
    options,
    inherited: options,
    commands: new Map(),
    defaults: [],
    settlers: [],
    overrulers: [],
    leftovers: [],
    room: 0,
    hasRest: false,
    unfolding: [],
    isAwaited: false,
    choices: 0,
    fallback: undefined,
    part: { node, start: 0, end: 0, read: () => undefined, words: undefined, members: NOTHING, leaf: undefined },
  }
  scope.part = compilePart(node, scope, NOTHING)
  scope.room = scope.part.words?.roomBeforeRest ?? 0
  scopes.set(node, scope)
  return scope
}

/** The scope of the body at a path of commands. A `GrammarError` says which command it is about. */
export function scopeAt(body: GrammarNode, path: readonly string[]): Scope {
  try {
    return scopeOf(body)
  } catch (thrown) {
    const name = body.kind === 'program' ? body.name : path.join(' ')
    if (!isGrammarError(thrown) || !name) throw thrown
    throw Object.assign(thrown, { message: `In ${quote(name)}: ${thrown.message}`, path })
  }
}

/** The scope that a command opens, when it is named in `owner`. */
export function scopeOfCommand(entry: CommandEntry, owner: Frame): Scope {
  entry.scope ??= scopeAt(entry.node.body, [...pathOf(owner), entry.node.name])
  return entry.scope
}

/** Compiles a node with its modifiers. */
export const compilePart = (node: GrammarNode, scope: Scope, branch: Branch): Part =>
  withStages(compilerOf(node).compile(node, scope, branch))

/** Gives the node a slot in every frame of this scope. */
export function addSlot(scope: Scope, node: GrammarNode, branch: Branch): number {
  const slot = scope.slots.push({ node, branch }) - 1
  if (!scope.slotsByNode.get(node)?.push(slot)) scope.slotsByNode.set(node, [slot])
  return slot
}

/** A part that owns the slots added since `start`. */
export function newPart(
  node: GrammarNode,
  scope: Scope,
  start: number,
  read: Reader,
  words?: WordTaker,
  members: readonly Part[] = NOTHING,
): Part {
  return { node, start, end: scope.slots.length, read, words, members, leaf: undefined }
}

/** Whether two slots lie in different alternatives of one `oneOf`, so that no result holds both. */
export function areRivals(scope: Scope, one: number, other: number): boolean {
  const first = scope.slots[one]?.branch ?? NOTHING
  const second = scope.slots[other]?.branch ?? NOTHING
  const fork = first.findIndex((step, at) => step !== second[at])
  return fork % 2 === 1
}

/** Adds a slot to those that answer to one name, which only alternatives may share. */
export function shareName(scope: Scope, slots: number[], slot: number, what: string): void {
  // Slots are numbered in the order of the tree, so a rival of the last is a rival of them all.
  const last = slots.at(-1)
  if (last !== undefined && !areRivals(scope, last, slot)) {
    rejectGrammar(`One scope declares ${what} twice; rename or remove one.`)
  }
  slots.push(slot)
}
