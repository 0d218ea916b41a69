// Compiles one command's part of the tree. Each combinator declares itself through the functions here.

import { isGrammarError, rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import type { CommandNode } from '../grammar/tree.js'
import { type GrammarNode, NOTHING } from '../grammar/tree.js'
import { compilerOf } from './compiler.js'
import { framesAround, pathOf } from './frames.js'
import type { Branch, CommandEntry, Frame, Part, Reader, Scope, WordTaker } from './model.js'
import { withStages } from './read/modified-values.js'

const scopes = new WeakMap<GrammarNode, Scope>()

/** Compiles a root or a command's body, which is done on its first use. */
function compileScope(node: GrammarNode): Scope {
  const options: Scope['options'] = new Map()
  const scope: Scope = {
    slots: [],
    slotsByNode: new Map(),
    withVariables: [],
    options,
    inherited: options,
    prefixes: [],
    ordered: [],
    parsers: undefined,
    literals: new Map(),
    isPlain: true,
    splitsAtDashes: false,
    commands: new Map(),
    defaults: [],
    settlers: [],
    overrulers: [],
    visibleNames: undefined,
    terms: undefined,
    leftovers: [],
    room: 0,
    roomAfterDashes: 0,
    rest: undefined,
    unfolding: [],
    isAwaited: false,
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
  scope.part = compilePart(node, scope, undefined)
  scope.room = scope.part.words?.roomBeforeRest ?? 0
  scope.roomAfterDashes = scope.part.wordsAfterDashes?.room ?? 0
  scopes.set(node, scope)
  return scope
}

/** Has a `GrammarError` say which command it is about. */
function located(thrown: unknown, body: GrammarNode, path: readonly string[]): unknown {
  const name = body.kind === 'program' ? body.name : path.join(' ')
  return isGrammarError(thrown) && name
    ? Object.assign(thrown, { message: `In ${quote(name)}: ${thrown.message}`, path })
    : thrown
}

/** The scope of the body at a path of commands. Throws `GrammarError`. */
export function scopeAt(body: GrammarNode, path: readonly string[]): Scope {
  try {
    return scopes.get(body) ?? compileScope(body)
  } catch (thrown) {
    throw located(thrown, body, path)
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
  if (entry.scope !== undefined) return entry.scope
  const { node } = entry
  if (node.without)
    checkDropped(
      node,
      framesAround(owner).map(({ scope }) => scope),
    )
  try {
    entry.scope = scopes.get(node.body) ?? compileScope(node.body)
    return entry.scope
  } catch (thrown) {
    throw located(thrown, node.body, [...pathOf(owner), node.name])
  }
}

/** Compiles a node with its modifiers. */
export const compilePart = (node: GrammarNode, scope: Scope, branch: Branch): Part =>
  withStages(compilerOf(node).compile(node, scope, branch))

/** Gives the node a slot in every frame of this scope. */
export function addSlot(scope: Scope, node: GrammarNode, branch: Branch): number {
  const slot = scope.slots.push({ node, branch }) - 1
  if (!scope.slotsByNode.get(node)?.push(slot)) scope.slotsByNode.set(node, [slot])
  if ('env' in node) scope.withVariables.push({ node, slot })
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

/** The branch of an alternative whose slots are the next to be added, in a `oneOf` that starts at `choiceStart`. */
export const nextAlternative = (scope: Scope, choiceStart: number, around: Branch): Branch => ({
  choiceStart,
  start: scope.slots.length,
  around,
})

/** The alternative around the later slot whose `oneOf` has the earlier slot in another, if there is one. */
function forkOf(scope: Scope, earlier: number, later: number): Branch {
  let branch = scope.slots[later]?.branch
  while (branch !== undefined && earlier < branch.choiceStart) branch = branch.around
  return branch !== undefined && earlier < branch.start ? branch : undefined
}

/** Whether two slots lie in different alternatives of one `oneOf`, so that no result holds both. */
export const areRivals = (scope: Scope, one: number, other: number): boolean =>
  forkOf(scope, Math.min(one, other), Math.max(one, other)) !== undefined

/** The earlier slots that can be filled together with this one. */
export function slotsBefore(scope: Scope, slot: number): number[] {
  const slots: number[] = []
  for (let other = slot - 1; other >= 0; other--) {
    const fork = forkOf(scope, other, slot)
    // All the earlier alternatives of that `oneOf` are rivals too.
    if (fork) other = fork.choiceStart
    else slots.push(other)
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
