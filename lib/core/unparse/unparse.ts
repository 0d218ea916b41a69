// From a result back to a line. Drafts are proposed, shortest first, and the real parser decides which is right.

import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { borrowingsIn, scan } from '../../../combinators/engine/index.js'
import { type ParseError, plainError } from '../../../combinators/errors/errors.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import {
  type ChainNode,
  type CommandNode,
  type GrammarNode,
  isOrdered,
  type ObjectNode,
  type OneOfNode,
  partsOf,
} from '../../../combinators/grammar/tree.js'
import type { Parsable } from '../../../combinators/grammar/types.js'
import { BLANK, type Draft, isBlank, joinDrafts, withTrailing } from './draft.js'
import { isEqual } from './equal.js'
import { orderedDrafts } from './in-order.js'
import { layouts } from './layouts.js'
import { firstGuess, objectChoices, picksNear } from './members.js'
import {
  asArray,
  type Effort,
  field,
  lineFor,
  type Search,
  take,
  throughStages,
  withoutStages,
  works,
} from './search.js'
import { leafDrafts } from './spell-leaf.js'

// Bounds on the search, which only grammars with many interlocking alternatives and constraints come near.
const DRAFTS_PER_MEMBER = 12
const DRAFTS_PER_OBJECT = 512

/** The drafts that might give the value, outside any ordered part. */
const draftsOf = (search: Search, node: GrammarNode, value: unknown): Iterable<Draft> =>
  isOrdered(node)
    ? orderedDrafts(search, node, value)
    : throughStages(search, node, value, (own) => ownDrafts(search, node, own))

function ownDrafts(search: Search, node: GrammarNode, value: unknown): Iterable<Draft> {
  switch (node.kind) {
    case 'constant':
      return isEqual(node.value, value) ? [BLANK] : []
    case 'program':
      return draftsOf(search, node.body, value)
    case 'lazy':
      return draftsOf(search, resolved(node), value)
    case 'object':
      return objectDrafts(search, node, value)
    case 'oneOf':
      return alternativeDrafts(search, node, value)
    case 'command':
      return commandDrafts(search, node, value)
    case 'chain':
      return chainDrafts(search, node, asArray(value))
    default:
      return 'type' in node ? leafDrafts(search, node, value) : []
  }
}

function* objectDrafts(search: Search, node: ObjectNode, value: unknown): Generator<Draft> {
  const choices = objectChoices(search, node, value, (member, share) =>
    take(draftsOf(search, member, share), DRAFTS_PER_MEMBER),
  )
  if (!choices) return
  const hasOrder = partsOf(node).some((part) => isOrdered(part))
  for (const picks of picksNear(choices, firstGuess(node, choices), DRAFTS_PER_OBJECT)) {
    const draft = { ...joinDrafts(picks), hasOrder }
    yield* withTrailing(draft)
    // An ordered part that would take the tokens of a later one has to come last.
    for (const part of draft.units.filter(({ kind }) => kind === 'ordered').slice(0, -1)) {
      yield { ...draft, units: [...draft.units.filter((unit) => unit !== part), part] }
    }
  }
}

function* alternativeDrafts(search: Search, node: OneOfNode, value: unknown): Generator<Draft> {
  const unstaged = withoutStages(node)
  for (const member of node.members) {
    for (const draft of draftsOf(search, member, value)) if (works(search, unstaged, draft, value)) yield draft
  }
}

/**
 * The shortest step that works. A step without arguments might borrow in a chain, so it is followed by the shortest one
 * that has some. A default command may also be left out.
 */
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
      const name = drafts[0]?.steps[0]?.node.name
      if (name) search.reason ??= `'${name}' would borrow the arguments of a later step`
      return
    }
    mayBeUnnamed = values.length === 1 && drafts.some(isBlank)
    if (!isBare(step)) lender = step
    written.push(step)
  }
  if (written.length > 0) yield joinDrafts(written.reverse())
  if (mayBeUnnamed) yield BLANK
}

const EFFORTS: readonly Effort[] = [
  { isCareful: false, isCautious: false },
  { isCareful: false, isCautious: true },
  { isCareful: true, isCautious: false },
  { isCareful: true, isCautious: true },
]

/**
 * A line that parses to the value, leaving out what defaults supply. It is `unrepresentable` where no line could
 * give the value, or where a `map` has no inverse. Throws a `GrammarError` if it needs an async reader or test.
 */
export function unparse<T>(grammar: Parsable<T>, value: NoInfer<T>): Either<ParseError, string[]> {
  const root = grammar.node
  const worthTrying: Effort = { isCareful: false, isCautious: false }
  let reason: string | undefined
  // Alternatives may differ only in their absent keys; a value written by hand may leave those out.
  for (const exact of [true, false]) {
    for (const effort of EFFORTS) {
      if ((effort.isCareful && !worthTrying.isCareful) || (effort.isCautious && !worthTrying.isCautious)) continue
      const search: Search = { root, exact, ...effort, worthTrying, reason: undefined }
      for (const draft of draftsOf(search, root, value)) {
        const line = lineFor(search, root, draft, value)
        if (line) return right(line)
      }
      reason = search.reason
    }
  }
  return left(plainError('unrepresentable', `No line gives this value${reason ? ` (${reason})` : ''}.`))
}
