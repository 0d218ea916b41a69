// From a result back to a line. Drafts are proposed, shortest first, and the real parser decides which is right.

import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { commandNode } from '../../../combinators/command.js'
import { borrowingsIn, conclude, scan } from '../../../combinators/engine/index.js'
import { GrammarError, type ParseError, plainError } from '../../../combinators/errors/errors.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import {
  type ChainNode,
  type CommandNode,
  type GrammarNode,
  labelOf,
  NOTHING,
  type ObjectNode,
  type OneOfNode,
} from '../../../combinators/grammar/tree.js'
import type { Parsable } from '../../../combinators/grammar/types.js'
import { objectNode } from '../../../combinators/object.js'
import { BLANK, type Draft, isBlank, joinDrafts, layouts, plainly, withTrailing } from './draft.js'
import { isEqual } from './equal.js'
import { asArray, leafDrafts, Unwritable, undo } from './spell-leaf.js'

// Bounds on the search, which only grammars with many interlocking alternatives and constraints come near.
const DRAFTS_PER_MEMBER = 8
const DRAFTS_PER_OBJECT = 512

interface Search {
  /** Whether keys that hold `undefined` have to match too. */
  readonly exact: boolean
  /** The first reason why something could not be written, for the message. */
  reason: string | undefined
}

/** The first layout of the draft that parses to the value. */
function lineFor({ exact }: Search, node: GrammarNode, draft: Draft, value: unknown): string[] | undefined {
  for (const line of layouts(draft)) {
    const result = conclude(scan(node, line))
    if (result._tag === 'Right' && isEqual(result.right, value, exact)) return line
  }
  return undefined
}

const wrappers = new WeakMap<GrammarNode, CommandNode>()

/** Whether the draft gives the value when the node is all that a subcommand holds. */
function works(search: Search, node: GrammarNode, draft: Draft, value: unknown): boolean {
  // No command can have this name, so it clashes with none.
  const wrapper = wrappers.get(node) ?? { ...commandNode('step', objectNode({})), name: ' ', body: node }
  wrappers.set(node, wrapper)
  return !!lineFor(search, wrapper, { ...BLANK, steps: [{ node: wrapper, draft }] }, { command: ' ', args: value })
}

function take(drafts: Iterable<Draft>, most: number): Draft[] {
  const taken: Draft[] = []
  for (const draft of drafts) if (taken.push(draft) >= most) break
  return taken
}

/** The drafts that might give the value, with the node's stages undone from the outermost in. */
function* draftsOf(search: Search, node: GrammarNode, result: unknown): Generator<Draft> {
  try {
    let value = result
    let mustBeGiven = false
    for (const stage of node.stages.toReversed()) {
      if (stage.kind === 'default' && !mustBeGiven) {
        if (isEqual(value, typeof stage.value === 'function' ? stage.value() : stage.value)) yield BLANK
      }
      mustBeGiven ||= stage.kind === 'default' || stage.kind === 'required'
      // Nothing more is to be learnt from why an absent value cannot be written out.
      if (stage.kind === 'default' && value === undefined && stage.value === undefined) return
      value = undo(stage, value)
    }
    for (const draft of ownDrafts(search, node, value)) if (!mustBeGiven || !isBlank(draft)) yield draft
  } catch (thrown) {
    if (thrown instanceof GrammarError) throw thrown
    const reason = thrown instanceof Unwritable ? thrown.message : 'its value has the wrong type'
    search.reason ??=
      node.kind !== 'lazy' && ('name' in node || 'names' in node)
        ? `${node.kind === 'program' ? node.name : labelOf(node)}: ${reason}`
        : reason
  }
}

function ownDrafts(search: Search, node: GrammarNode, value: unknown): Iterable<Draft> {
  switch (node.kind) {
    case 'constant':
      return isEqual(node.value, value) ? [BLANK] : []
    case 'program':
      return draftsOf(search, node.body, value)
    case 'lazy':
      return draftsOf(search, resolved(node), value)
    case 'sequence':
    case 'literal':
    case 'repeat':
      return []
    case 'object':
      return objectDrafts(search, node, value)
    case 'oneOf':
      return alternativeDrafts(search, node, value)
    case 'command':
      return commandDrafts(search, node, value)
    case 'chain':
      return chainDrafts(search, node, asArray(value))
    default:
      return leafDrafts(node, value)
  }
}

const field = (value: unknown, key: string): unknown =>
  Object.hasOwn(Object(value), key) ? Reflect.get(Object(value), key) : undefined

/** Every way to change exactly `count` of the choices, from position `from` on. */
function* varied(
  choices: readonly Draft[][],
  base: readonly Draft[],
  count: number,
  from = 0,
): Generator<readonly Draft[]> {
  if (count === 0) yield base
  for (let at = from; count > 0 && at <= choices.length - count; at++) {
    for (const other of choices[at] ?? NOTHING) {
      if (other !== base[at]) yield* varied(choices, base.with(at, other), count - 1, at + 1)
    }
  }
}

/** The shortest drafts, but written out where a later positional or a constraint needs a default to be given. */
function firstGuess(node: ObjectNode, choices: readonly Draft[][]): Draft[] {
  const guess = choices.map(([shortest = BLANK]) => shortest)
  const isGiven = (at: number): boolean => !isBlank(guess[at] ?? BLANK)
  function writeOut(at: number, has: (draft: Draft) => boolean): void {
    if (!isGiven(at)) guess[at] = choices[at]?.find(has) ?? BLANK
  }
  for (const _ of node.constraints) {
    for (const { kind, keys } of node.constraints) {
      const members = keys.map((key) => node.keys.indexOf(key))
      const triggers = kind === 'together' ? members : members.slice(0, kind === 'requires' ? 1 : 0)
      if (triggers.some(isGiven)) for (const at of members) writeOut(at, (draft) => !isBlank(draft))
    }
  }
  const lastWord = guess.findLastIndex(({ words, rest }) => words.length + rest.length > 0)
  for (let at = 0; at < lastWord; at++) writeOut(at, ({ words }) => words.length > 0)
  return guess
}

function* objectDrafts(search: Search, node: ObjectNode, value: unknown): Generator<Draft> {
  if (typeof value !== 'object' || value === null) return
  const choices: Draft[][] = []
  for (const [at, member] of node.members.entries()) {
    const earlier = search.reason
    const drafts = take(draftsOf(search, member, field(value, node.keys[at] ?? '')), DRAFTS_PER_MEMBER)
    if (drafts.length === 0) return
    search.reason = earlier
    choices.push(drafts)
  }
  const base = firstGuess(node, choices)
  const variable = choices.filter(({ length }) => length > 1).length
  let left = DRAFTS_PER_OBJECT
  for (let count = 0; count <= variable; count++) {
    for (const drafts of varied(choices, base, count)) {
      yield* withTrailing(joinDrafts(drafts))
      if (--left === 0) return
    }
  }
}

function* alternativeDrafts(search: Search, node: OneOfNode, value: unknown): Generator<Draft> {
  const unstaged = withoutStages(node)
  for (const member of node.members) {
    for (const draft of draftsOf(search, member, value)) if (works(search, unstaged, draft, value)) yield draft
  }
}

const unstagedNodes = new WeakMap<GrammarNode, GrammarNode>()

function withoutStages(node: GrammarNode): GrammarNode {
  const unstaged = unstagedNodes.get(node) ?? { ...node, stages: NOTHING }
  unstagedNodes.set(node, unstaged)
  return unstaged
}

/** The shortest step that works; if that is bare, also the shortest that is not, and for a default, no step at all. */
function* commandDrafts(search: Search, node: CommandNode, value: unknown): Generator<Draft> {
  if (field(value, 'command') !== node.name) return
  const args = field(value, 'args')
  let isBare = false
  for (const draft of draftsOf(search, node.body, args)) {
    if ((isBare && isBlank(draft)) || !works(search, node.body, draft, args)) continue
    yield { ...BLANK, steps: [{ node, draft }] }
    if (!isBlank(draft)) return
    if (node.isDefault) yield BLANK
    isBare = true
  }
}

/** Whether the bare step, written before the lender, would borrow from it. */
function wouldBorrow(node: ChainNode, step: Draft, lender: Draft): boolean {
  return [...layouts(joinDrafts([step, lender]))].some(
    (line) => borrowingsIn(scan(withoutStages(node), line)).length > 0,
  )
}

function* chainDrafts(search: Search, node: ChainNode, values: readonly unknown[]): Generator<Draft> {
  const written: Draft[] = []
  const isBare = ({ steps }: Draft): boolean => steps.every(({ draft }) => isBlank(draft))
  let lender: Draft | undefined
  let mayBeUnnamed = false
  for (const value of values.toReversed()) {
    const drafts = node.members.flatMap((member) => [...draftsOf(search, member, value)])
    const step = drafts.find(
      (draft) => !isBlank(draft) && !(lender && isBare(draft) && wouldBorrow(node, draft, lender)),
    )
    if (!step) {
      if (drafts[0]) search.reason ??= `'${plainly(drafts[0])[0]}' would borrow the arguments of a later step`
      return
    }
    mayBeUnnamed = values.length === 1 && drafts.some(isBlank)
    if (!isBare(step)) lender = step
    written.push(step)
  }
  if (written.length > 0) yield joinDrafts(written.reverse())
  if (mayBeUnnamed) yield BLANK
}

/**
 * A line that parses to the value, leaving out what defaults supply. It is `unrepresentable` where no line could
 * give the value, or where a `map` has no inverse.
 */
export function unparse<T>(grammar: Parsable<T>, value: NoInfer<T>): Either<ParseError, string[]> {
  let reason: string | undefined
  // Alternatives may differ only in their absent keys; a value written by hand may leave those out.
  for (const exact of [true, false]) {
    const search: Search = { exact, reason: undefined }
    for (const draft of draftsOf(search, grammar.node, value)) {
      const line = lineFor(search, grammar.node, draft, value)
      if (line) return right(line)
    }
    reason = search.reason
  }
  return left(plainError('unrepresentable', `No line gives this value${reason ? ` (${reason})` : ''}.`))
}
