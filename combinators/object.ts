import type { Compiler, Order } from './engine/compiler.js'
import { FAILED, isFailed } from './engine/failed.js'
import type { Branch, Frame, Hit, Match, OrderedParser, Part, Reader, Scope } from './engine/model.js'
import { anyOrder } from './engine/ordered/any-order.js'
import { takenIn } from './engine/ordered/matches.js'
import { checkConstraints, firstGiven, isOff, overruleConflicts } from './engine/read/constraints.js'
import { readLeaf } from './engine/read/leaf-values.js'
import { compilePart, newPart } from './engine/scope.js'
import { inTurn } from './engine/settle/dealing.js'
import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar, isGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, NO_NOTES, NOTHING, type ObjectNode } from './grammar/tree.js'
import type { AGrammar, Expected, ObjectGrammar } from './grammar/types.js'
import { repeated } from './repeat.js'
import { isPending } from './values/eventually.js'

type Result = Record<string, unknown>

/** Grammars by key. */
export type Fields = Readonly<Record<string, Expected<AGrammar>>>

/**
 * Every key at once: options in any order, positionals in the order written here.
 * @example object({ verbose: flag('-v'), file: positional('file', string()) })
 */
export function object<F extends Fields>(fields: F): ObjectGrammar<{ -readonly [K in keyof F]: F[K]['~result'] }> {
  return asGrammar(objectNode(fields))
}

/** The node for a record of grammars. */
export function objectNode(fields: Fields, place = 'object()'): ObjectNode {
  if (typeof fields === 'function' || isPending(fields) || fields instanceof Map || isGrammar(fields)) {
    rejectGrammar(`Give ${place} a record of grammars. For a function or a promise, write lazy(() => grammar).`)
  }
  const keys = Object.keys(fields)
  if (keys.includes('__proto__')) rejectGrammar("Rename the key '__proto__', which no plain object can hold.")
  const members = keys.map((key) => memberNode(fields[key], key))
  return { kind: 'object', stages: NOTHING, notes: NO_NOTES, combinator, keys, members, constraints: NOTHING }
}

const combinator: Compiler<ObjectNode> = { compile, compileInOrder, repeated }

function compile(node: ObjectNode, scope: Scope, branch: Branch): Part {
  const start = scope.slots.length
  const members = node.members.map((member) => compilePart(member, scope, branch))
  if (node.constraints.length > 0) scope.overrulers.push((frame) => overruleConflicts(frame, node, members))
  return newPart(node, scope, start, objectReader(node, members), members, inTurn)
}

/** The object for its members' values. One without a key gives an object whose own keys are taken. */
function assemble({ keys }: ObjectNode, values: readonly unknown[]): unknown {
  if (values.some(isFailed)) return FAILED
  if (!keys.includes(undefined)) {
    const result: Result = {}
    for (let at = 0; at < keys.length; at++) result[keys[at] ?? ''] = values[at]
    return result
  }
  const entries = values.flatMap((value, at): [string, unknown][] => {
    const key = keys[at]
    if (key !== undefined) return [[key, value]]
    if (value !== undefined && (typeof value !== 'object' || Array.isArray(value))) {
      rejectGrammar('A member of merge() gave something other than an object; write object({ key: … }) around it.')
    }
    return Object.entries(value ?? {})
  })
  const result = Object.fromEntries(entries)
  if (Object.keys(result).length === entries.length) return result
  const [twice] = entries.find(([key], at) => entries.findIndex(([other]) => other === key) < at) ?? []
  return rejectGrammar(`Two members of merge() give the key ${quote(twice ?? '')}; rename one.`)
}

const holds = (frame: Frame, node: ObjectNode, members: readonly Part[]): boolean =>
  checkConstraints(frame, node, (at) => members[at] && firstGiven(frame, members[at]))

const VARIES: unique symbol = Symbol()

/** What an option or positional gives whenever its slot is empty, or `VARIES` if its reader has to say. */
function valueWhenAbsent(node: GrammarNode): unknown {
  if (!('type' in node) || node.prompt) return VARIES
  const stage = node.stages.at(-1)
  if (stage) return stage.kind === 'default' && typeof stage.value !== 'function' ? stage.value : VARIES
  if (node.kind !== 'option') return VARIES
  return node.arity === 'flag' ? false : node.arity === 'counter' ? 0 : VARIES
}

function objectReader(node: ObjectNode, members: readonly Part[]): Reader {
  if (node.keys.includes(undefined)) {
    return (frame) => {
      const result = assemble(
        node,
        members.map(({ read }) => read(frame)),
      )
      return holds(frame, node, members) ? result : FAILED
    }
  }
  const fields = members.map(({ node: member, start, read, leaf }, at) => ({
    key: node.keys[at] ?? '',
    slot: start,
    read,
    leaf,
    absent: valueWhenAbsent(member),
  }))
  // For each field, the slot whose emptiness settles it, or -1. Most fields are then skipped without being fetched.
  const settledBy = fields.map(({ slot, absent }) => (absent === VARIES ? -1 : slot))
  const isConstrained = node.constraints.length > 0
  // Copying a whole object is quicker than adding its keys one by one.
  const template: Result = Object.fromEntries(
    fields.map(({ key, absent }) => [key, absent === VARIES ? undefined : absent]),
  )
  return (frame) => {
    const result: Result = { ...template }
    const { slots } = frame
    let failed = false
    for (let at = 0; at < settledBy.length; at++) {
      const slot = settledBy[at] ?? -1
      const field = slot >= 0 && slots[slot] === undefined ? undefined : fields[at]
      if (field === undefined) continue
      const last = slots[field.slot]
      const value = last && field.leaf ? readLeaf(frame, last, field.leaf) : field.read(frame)
      if (isFailed(value)) failed = true
      result[field.key] = value
    }
    if (isConstrained && !holds(frame, node, members)) return FAILED
    return failed ? FAILED : result
  }
}

function compileInOrder(node: ObjectNode, order: Order): OrderedParser {
  return anyOrder(node, readMatch, order)
}

const readMatch: Match['read'] = (frame, { node, members }) => {
  if (node.kind !== 'object') return FAILED
  const result = assemble(
    node,
    members.map((member) => member.read(frame, member)),
  )
  const firstGivenAt = (at: number): Hit | undefined => {
    const taken = members[at] ? takenIn(members[at]) : []
    return taken.every((each) => isOff(each.hit, each.node)) ? undefined : taken[0]?.hit
  }
  return checkConstraints(frame, node, firstGivenAt) ? result : FAILED
}
