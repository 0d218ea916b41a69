import type { Compiler } from './engine/model.js'
import {
  type Branch,
  FAILED,
  type Frame,
  isFailed,
  type Part,
  type Reader,
  type Scope,
  type WordTaker,
} from './engine/model.js'
import { checkConstraints, overruleConflicts } from './engine/read/constraints.js'
import { readLeaf } from './engine/read/leaf-values.js'
import { copierFor, type Result } from './engine/read/templates.js'
import { compilePart, newPart } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
import { asGrammar, isGrammar, memberNode } from './grammar/modifiers.js'
import { type ConstantNode, type GrammarNode, NO_NOTES, NOTHING, type ObjectNode } from './grammar/tree.js'
import type { Grammar, ObjectGrammar, Parsable } from './grammar/types.js'
import { isPending } from './values/eventually.js'

/** Grammars by key. */
export type Fields = Readonly<Record<string, Parsable>>

/**
 * Every key at once: options in any order, positionals in the order written here.
 * @example object({ verbose: flag('-v'), file: positional('file', string()) })
 */
export function object<F extends Fields>(fields: F): ObjectGrammar<{ -readonly [K in keyof F]: F[K]['~result'] }> {
  return asGrammar(objectNode(fields))
}

/** Reads nothing and gives the value. It tags an alternative, so that the union narrows. */
export function constant<const T>(value: T): Grammar<T> {
  return asGrammar({ kind: 'constant', stages: NOTHING, notes: NO_NOTES, combinator: constantCombinator, value })
}

const constantCombinator: Compiler<ConstantNode> = { compile: compileConstant }

function compileConstant(node: ConstantNode, scope: Scope): Part {
  return newPart(node, scope, scope.slots.length, () => node.value)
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

const combinator: Compiler<ObjectNode> = { compile }

function compile(node: ObjectNode, scope: Scope, branch: Branch): Part {
  const start = scope.slots.length
  const members = node.members.map((member) => compilePart(member, scope, branch))
  if (node.constraints.length > 0) scope.overrulers.push((frame) => overruleConflicts(frame, node, members))
  const takers = members.flatMap((member) => member.words ?? [])
  return newPart(node, scope, start, objectReader(node, members), takers[1] ? inTurn(takers) : takers[0], members)
}

const VARIES: unique symbol = Symbol()

/** What an option or positional gives whenever its slot is empty, or `VARIES` if its reader has to say. */
function valueWhenAbsent(node: GrammarNode): unknown {
  if (!('type' in node) || node.prompt) return VARIES
  const stage = node.stages.at(-1)
  if (stage) return stage.kind === 'default' && typeof stage.value !== 'function' ? stage.value : VARIES
  if (node.kind !== 'option') return VARIES
  return node.arity === 'flag' ? false : node.arity === 'counter' ? 0 : VARIES
}

// A program that parses once should not pay for a template.
const READS_BEFORE_TEMPLATE = 3

function objectReader(node: ObjectNode, members: readonly Part[]): Reader {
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
  let reads = 0
  let template: Result = {}
  let copy: ((template: Result) => Result) | undefined
  return (frame) => {
    if (reads < READS_BEFORE_TEMPLATE && ++reads === READS_BEFORE_TEMPLATE) {
      copy = copierFor(node.keys)
      if (copy)
        template = Object.fromEntries(fields.map(({ key, absent }) => [key, absent === VARIES ? undefined : absent]))
    }
    // Read once, because a value type may parse with this very grammar and bring the template about.
    const isCopy = copy !== undefined
    const result: Result = copy?.(template) ?? {}
    const { slots } = frame
    let failed = false
    for (let at = 0; at < settledBy.length; at++) {
      const slot = settledBy[at] ?? -1
      const isSettled = slot >= 0 && slots[slot] === undefined
      const field = isSettled && isCopy ? undefined : fields[at]
      if (field === undefined) continue
      const last = slots[field.slot]
      let value = field.absent
      if (!isSettled) value = last && field.leaf ? readLeaf(frame, last, field.leaf) : field.read(frame)
      if (isFailed(value)) failed = true
      result[field.key] = value
    }
    if (isConstrained && !checkConstraints(frame, node, members)) return FAILED
    return failed ? FAILED : result
  }
}

/** Deals words to several positionals: first what each needs, then the surplus in declared order. */
function inTurn(takers: readonly WordTaker[]): WordTaker {
  const total = (count: (taker: WordTaker) => number): number => takers.reduce((sum, taker) => sum + count(taker), 0)
  // The last round gives words to an alternative that options have ruled out, which then reports the conflict.
  const rounds: ((taker: WordTaker, frame: Frame) => number)[] = [
    (taker, frame) => taker.least(frame),
    (taker, frame) => taker.most(frame),
    (taker) => taker.room,
  ]
  return {
    room: total((taker) => taker.room),
    roomBeforeRest: total((taker) => taker.roomBeforeRest),
    least: (frame) => total((taker) => taker.least(frame)),
    most: (frame) => total((taker) => taker.most(frame)),
    take(frame, words) {
      const shares = takers.map((taker) => ({ taker, count: 0 }))
      let left = words.length
      for (const wanted of rounds) {
        for (const share of shares) {
          const more = left > 0 ? Math.max(0, Math.min(left, wanted(share.taker, frame) - share.count)) : 0
          share.count += more
          left -= more
        }
      }
      let next = 0
      for (const { taker, count } of shares) {
        if (count > 0) taker.take(frame, words.slice(next, next + count))
        next += count
      }
    },
  }
}
