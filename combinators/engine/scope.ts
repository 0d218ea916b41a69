// Compiles one command's part of the tree. Each combinator declares itself through the functions here.

import { isGrammarError, rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import type { CommandNode } from '../grammar/tree.js'
import { type GrammarNode, NOTHING } from '../grammar/tree.js'
import { framesAround, pathOf } from './frames.js'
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
    prefixes: [],
    ordered: [],
    literals: new Map(),
    isPlain: true,
    splitsAtDashes: false,
    commands: new Map(),
    defaults: [],
    settlers: [],
    overrulers: [],
    leftovers: [],
    room: 0,
    roomAfterDashes: 0,
    rest: undefined,
    unfolding: [],
    isAwaited: false,
    choiceStarts: [],
    fallback: undefined,
    part: {
      node,
      start: 0,
      end: 0,
      read: () => undefined,
      words: undefined,
      wordsAfterDashes: undefined,
      members: NOTHING,
      leaf: undefined,
    },
  }
  scope.part = compilePart(node, scope, NOTHING)
  scope.room = scope.part.words?.roomBeforeRest ?? 0
  scope.roomAfterDashes = scope.part.wordsAfterDashes?.room ?? 0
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

/** Throws if the command does without an option that no scope around it has. */
export function checkDropped({ name, without }: CommandNode, around: readonly Scope[]): void {
  const isInherited = (option: string): boolean =>
    around.some(({ inherited, prefixes }) => inherited.has(option) || prefixes.some((entry) => entry.name === option))
  const unknown = without?.find((option) => !isInherited(option))
  if (unknown !== undefined) rejectGrammar(`'${name}' inherits no option ${quote(unknown)}; correct its .without().`)
}

/** The scope that a command opens, when it is named in `owner`. */
export function scopeOfCommand(entry: CommandEntry, owner: Frame): Scope {
  if (entry.scope) return entry.scope
  checkDropped(
    entry.node,
    framesAround(owner).map(({ scope }) => scope),
  )
  entry.scope = scopeAt(entry.node.body, [...pathOf(owner), entry.node.name])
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

/** A part that owns the slots added since `start`. `share` deals words among those of its members that take any. */
export function newPart(
  node: GrammarNode,
  scope: Scope,
  start: number,
  read: Reader,
  members: readonly Part[] = NOTHING,
  share: (takers: readonly (WordTaker | undefined)[]) => WordTaker | undefined = ([only]) => only,
): Part {
  const shared = (takers: readonly (WordTaker | undefined)[]): WordTaker | undefined =>
    takers.some(Boolean) ? share(takers) : undefined
  const words = shared(members.map((member) => member.words))
  const wordsAfterDashes = shared(members.map((member) => member.wordsAfterDashes))
  return { node, start, end: scope.slots.length, read, words, wordsAfterDashes, members, leaf: undefined }
}

/** Numbers a `oneOf` whose slots are the next to be added. */
export const addChoice = (scope: Scope): number => scope.choiceStarts.push(scope.slots.length) - 1

/** The number of the `oneOf` that has the two slots in different alternatives, or -1. */
function forkOf(scope: Scope, one: number, other: number): number {
  const first = scope.slots[one]?.branch ?? NOTHING
  const second = scope.slots[other]?.branch ?? NOTHING
  const fork = first.findIndex((step, at) => step !== second[at])
  return fork % 2 === 1 ? (first[fork - 1] ?? -1) : -1
}

/** Whether two slots lie in different alternatives of one `oneOf`, so that no result holds both. */
export const areRivals = (scope: Scope, one: number, other: number): boolean => forkOf(scope, one, other) >= 0

/** The earlier slots that can be filled together with this one. */
export function slotsBefore(scope: Scope, slot: number): number[] {
  const slots: number[] = []
  for (let other = slot - 1; other >= 0; other--) {
    if (!areRivals(scope, other, slot)) slots.push(other)
    // All the earlier alternatives of that `oneOf` are rivals too.
    else other = scope.choiceStarts[forkOf(scope, other, slot)] ?? other
  }
  return slots.reverse()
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
