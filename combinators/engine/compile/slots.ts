// Slots are numbered in the order of the tree, so a part owns a range of them.
import { rejectGrammar } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import type { Branch, Scope } from '../records/scope.js'

/** Gives the node a slot in every frame of this scope. */
export function addSlot(scope: Scope, node: GrammarNode, branch: Branch | undefined): number {
  const slot = scope.slots.push({ node, branch }) - 1
  if ('env' in node) scope.withVariables.push({ node, slot })
  return slot
}

const indexes = new WeakMap<Scope, Map<GrammarNode, number[]>>()

/** The slots of a node in a compiled scope: several where alternatives share it. */
export function slotsOf(scope: Scope, wanted: GrammarNode): readonly number[] {
  let index = indexes.get(scope)
  if (index === undefined) {
    index = new Map()
    for (const [slot, { node }] of scope.slots.entries()) if (!index.get(node)?.push(slot)) index.set(node, [slot])
    indexes.set(scope, index)
  }
  return index.get(wanted) ?? []
}

/** The branch of an alternative whose slots are the next to be added, in a `oneOf` that starts at `choiceStart`. */
export const nextBranch = (scope: Scope, choiceStart: number, around: Branch | undefined): Branch => ({
  choiceStart,
  start: scope.slots.length,
  around,
})

/** The alternative around the later slot whose `oneOf` has the earlier slot in another, if there is one. */
function forkOf(scope: Scope, earlier: number, later: number): Branch | undefined {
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
  // A rival of the last is a rival of them all.
  const last = slots.at(-1)
  if (last !== undefined && !areRivals(scope, last, slot)) {
    rejectGrammar(`One scope declares ${what} twice; rename or remove one.`)
  }
  slots.push(slot)
}
