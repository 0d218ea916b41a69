// Each occurrence of an ordered part gets a frame of its own, which the kernel fills and reads like a command's. So
// absence, constraints, `map` and the last option counting mean the same inside as outside.
import { oncePerNode } from '../../grammar/once-per-node.js'
import { type GrammarNode, literalOf, NOTHING } from '../../grammar/tree.js'
import { type CompileItem, compileNode } from '../compile/nodes.js'
import { newPart } from '../compile/parts.js'
import { newScope } from '../compile/scopes.js'
import { addSlot } from '../compile/slots.js'
import { newFrame } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import type { Scope } from '../records/scope.js'

const HAS_SLOT = ['sequence', 'literal', 'repeat', 'command', 'chain']

/** Names are declared once, in the command's own tables, so here an item only gets its slot. */
const innerItem: CompileItem = (node, scope, branch) => {
  const kind = 'type' in node ? 'leaf' : HAS_SLOT.includes(node.kind) ? 'ordered' : undefined
  return kind && newPart(kind, node, scope, addSlot(scope, node, branch))
}

/** What stands in a row in a sequence, or in a command inside an ordered part, which opens no scope there. */
const rowOf = (node: GrammarNode): readonly GrammarNode[] | undefined =>
  node.kind === 'sequence' ? node.members : node.kind === 'command' ? [literalOf(node), node.body] : undefined

/** What one occurrence of the node in an ordered slot is. */
export const bodyOf = /* @__PURE__ */ oncePerNode((node): GrammarNode => {
  if (node.kind === 'chain') return { kind: 'oneOf', stages: NOTHING, notes: node.notes, members: node.members }
  return node.kind === 'repeat' ? node.body : node
})

/** Whether an ordered slot may hold several occurrences of `bodyOf` its node. */
export const isRepetition = ({ kind }: GrammarNode): boolean => kind === 'repeat' || kind === 'chain'

const scopes = new WeakMap<GrammarNode, Scope>()

/** The scope of one occurrence of the node in an ordered slot of `outer`. */
export function scopeWithin(outer: Scope, node: GrammarNode): Scope {
  let scope = scopes.get(node)
  if (scope === undefined) {
    const body = bodyOf(node)
    const inner = newScope(body, outer.doors)
    inner.ordered = outer.ordered
    const members = rowOf(body)?.map((member) => compileNode(member, inner, innerItem))
    inner.part = members ? newPart('ordered', body, inner, 0, members) : compileNode(body, inner, innerItem)
    scope = inner
    scopes.set(node, scope)
  }
  return scope
}

/** An empty frame of such a scope. */
export const occurrenceFrame = (outer: Frame, scope: Scope): Frame =>
  newFrame(outer.reading, scope, outer.at, outer.parent, outer.command, outer.owner ?? outer)

/** An empty frame for one occurrence of the node in an ordered slot of `outer`. */
export const frameWithin = (outer: Frame, node: GrammarNode): Frame =>
  occurrenceFrame(outer, scopeWithin(outer.scope, node))
