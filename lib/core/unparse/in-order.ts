// Drafts for ordered parts. Each piece of the value is written from the inside out, so the time is linear in its size.

import { asGrammar } from '../../../combinators/grammar/modifiers.js'
import { AT_LEAST_ONE } from '../../../combinators/grammar/occurrence.js'
import { oncePerNode } from '../../../combinators/grammar/once-per-node.js'
import { MAX_NESTING, resolved } from '../../../combinators/grammar/resolution.js'
import {
  type ChainNode,
  type CommandNode,
  type GrammarNode,
  isSilent,
  type LazyNode,
  type LiteralNode,
  literalOf,
  type ObjectNode,
  type RepeatNode,
  type SequenceNode,
} from '../../../combinators/grammar/tree.js'
import type { Parsable } from '../../../combinators/grammar/types.js'
import { sequence } from '../../../combinators/sequence.js'
import { asOrdered, BLANK, type Draft, draftOf, isBlank, joinDrafts, tokensOf } from './draft.js'
import { isEqual } from './equal.js'
import { type Choices, choicesOf, firstGuess, objectChoices, picksNear, shortestOf } from './members.js'
import { asArray, field, type Search, take, throughStages, withoutStages, works } from './search.js'
import { leafDrafts } from './spell-leaf.js'

// Bounds on a careful search: how many ways are kept for each piece, and how many are tried to find those.
const WAYS_KEPT = 12
const PICKS_TRIED = 48

/** The drafting of one ordered part. */
interface Walk {
  readonly search: Search
  /** The alternatives and lazy grammars that are being written, outermost first. */
  readonly open: { readonly key: object; readonly value: unknown }[]
  /** The lowest index in `open` at which the current call met a value that was already being written. */
  looped: number
  /** How many entries of `open` are lazy grammars. */
  depth: number
  readonly known: Map<object, Map<unknown, readonly Draft[]>>
}

const inSequence = /* @__PURE__ */ oncePerNode((node) => sequence(asGrammar<Parsable>(withoutStages(node))).node)

/** Whether the draft may give the value, before the node's stages. Only a careful search asks before the end. */
const fits = ({ search }: Walk, node: GrammarNode, draft: Draft, value: unknown): boolean =>
  !search.isCareful || works(search, inSequence(node), asOrdered(draft), value)

function* fitting(walk: Walk, node: GrammarNode, picks: Iterable<readonly Draft[]>, value: unknown): Generator<Draft> {
  const tried = new Set<string>()
  for (const drafts of picks) {
    const draft = joinDrafts(drafts)
    const key = walk.search.isCareful ? JSON.stringify(draft.units) : ''
    if (!tried.has(key) && fits(walk, node, draft, value)) yield draft
    tried.add(key)
  }
}

const literalWays = ({ spellings }: LiteralNode): Draft[] => spellings.map((token) => draftOf('option', [token]))

function sequenceWays(walk: Walk, node: SequenceNode, value: unknown): Iterable<Draft> {
  const count = node.members.filter((member) => !isSilent(member)).length
  const values = count === 1 ? [value] : asArray(value)
  if (values.length !== count) return []
  let next = 0
  const choices = choicesOf(walk.search, node.members, (member) =>
    member.kind === 'literal' && member.isSilent ? literalWays(member) : waysOf(walk, member, values[next++]),
  )
  return choices ? fitting(walk, node, picksNear(choices, shortestOf(choices), PICKS_TRIED), value) : []
}

/** Ways to write an object. Spelling out a default, or putting another member first, can keep two occurrences apart. */
function* objectPicks(node: ObjectNode, choices: Choices): Generator<readonly Draft[]> {
  const guess = firstGuess(node, choices)
  const fullest = choices.map((drafts) => drafts.find((draft) => !isBlank(draft)) ?? BLANK)
  yield* [guess, fullest]
  for (const picks of picksNear(choices, guess, PICKS_TRIED)) {
    for (const [at, pick] of picks.entries()) if (!isBlank(pick)) yield [pick, ...picks.toSpliced(at, 1)]
    for (const [at, pick] of picks.entries()) if (!isBlank(pick)) yield [...picks.toSpliced(at, 1), pick]
  }
}

function objectWays(walk: Walk, node: ObjectNode, value: unknown): Iterable<Draft> {
  const choices = objectChoices(walk.search, node, value, (member, share) => waysOf(walk, member, share))
  return choices ? fitting(walk, node, objectPicks(node, choices), value) : []
}

/** The ways of all the members, the shortest first, so that brackets are written only where they are needed. */
function shortestAmong(walk: Walk, members: readonly GrammarNode[], value: unknown): Draft[] {
  const ways = members.flatMap((member) => waysOf(walk, member, value))
  return ways.length > 1 ? ways.sort((one, other) => tokensOf(one.units).length - tokensOf(other.units).length) : ways
}

/** The repetition without its `min` and `max`, for checking just two neighbouring occurrences. */
const unbounded = /* @__PURE__ */ oncePerNode((node: RepeatNode | ChainNode) => ({ ...node, repeat: AT_LEAST_ONE }))

/** Picks a way to write each occurrence, such that the one before it does not take its tokens. None is tried twice. */
function* repeatWays(walk: Walk, node: RepeatNode | ChainNode, values: readonly unknown[]): Generator<Draft> {
  if (values.length === 0) return yield* node.kind === 'repeat' && node.repeat.min === 0 ? [BLANK] : []
  const members = node.kind === 'repeat' ? [node.body] : node.members
  const choices = choicesOf(walk.search, values, (value) =>
    shortestAmong(walk, members, value).filter((way) => !isBlank(way)),
  )
  if (!choices) return
  if (!walk.search.isCareful) return yield joinDrafts(shortestOf(choices))
  const unentered = choices.map((ways) => [...ways])
  const picks: Draft[] = []
  for (;;) {
    const at = picks.length
    if (at === values.length) yield joinDrafts(picks)
    const before = picks.slice(-1)
    const pair = values.slice(at - before.length, at + 1)
    const ways = unentered[at] ?? []
    const found = ways.findIndex((way) => fits(walk, unbounded(node), joinDrafts([...before, way]), pair))
    if (found >= 0) picks.push(...ways.splice(found, 1))
    else if (!picks.pop()) return
  }
}

function commandWays(walk: Walk, node: CommandNode, value: unknown): Draft[] {
  if (field(value, 'command') !== node.name) return []
  const name = literalWays(literalOf(node)).slice(0, 1)
  return waysOf(walk, node.body, field(value, 'args')).map((way) => joinDrafts([...name, way]))
}

/**
 * The ways to write a value with a `oneOf` or a `lazy`, remembered by value. Brackets can hold the very value that they
 * give, so `x` could be written as `( x )`, `( ( x ) )` and so on. A value that is already being written gets no ways.
 */
function once(walk: Walk, key: object, value: unknown, write: () => readonly Draft[]): readonly Draft[] {
  const { open, known, looped } = walk
  const byValue = known.get(key) ?? new Map<unknown, readonly Draft[]>()
  known.set(key, byValue)
  const earlier = byValue.get(value)
  if (earlier) return earlier
  const nearest = open.findLastIndex((each) => each.key === key)
  if (nearest >= 0 && isEqual(open[nearest]?.value, value)) {
    walk.looped = Math.min(looped, nearest)
    return []
  }
  const at = open.push({ key, value }) - 1
  walk.looped = Number.POSITIVE_INFINITY
  const ways = write()
  open.pop()
  // If `write` ran into an entry of `open` that lies further out, it left ways out that would do in another place.
  // So only a list that does not depend on where it was asked for is remembered.
  if (walk.looped >= at) byValue.set(value, ways)
  walk.looped = Math.min(looped, walk.looped)
  return ways
}

function lazyWays(walk: Walk, node: LazyNode, value: unknown): readonly Draft[] {
  if (walk.depth > MAX_NESTING) return []
  walk.depth++
  const ways = once(walk, node.source, value, () => waysOf(walk, resolved(node), value))
  walk.depth--
  return ways
}

function ownWays(walk: Walk, node: GrammarNode, value: unknown): Iterable<Draft> {
  switch (node.kind) {
    case 'constant':
      return isEqual(node.value, value) ? [BLANK] : []
    case 'literal':
      return value === node.spellings[0] ? literalWays(node) : []
    case 'sequence':
      return sequenceWays(walk, node, value)
    case 'object':
      return objectWays(walk, node, value)
    case 'oneOf':
      return once(walk, node, value, () =>
        shortestAmong(walk, node.members, value).filter((way) => fits(walk, node, way, value)),
      )
    case 'repeat':
    case 'chain':
      return repeatWays(walk, node, asArray(value))
    case 'command':
      return commandWays(walk, node, value)
    case 'lazy':
      return lazyWays(walk, node, value)
    case 'program':
      return []
    default:
      return leafDrafts(walk.search, node, value)
  }
}

/** The drafts that might give the value inside an ordered part. Their units are in the order to be typed. */
function waysOf(walk: Walk, node: GrammarNode, value: unknown): Draft[] {
  const ways = throughStages(walk.search, node, value, (own) => ownWays(walk, node, own))
  return take(ways, walk.search.isCareful ? WAYS_KEPT : 1)
}

/** The drafts that might give the value of a whole ordered part. */
export function orderedDrafts(search: Search, node: GrammarNode, value: unknown): Draft[] {
  search.worthTrying.isCareful = true
  return waysOf({ search, open: [], looped: Number.POSITIVE_INFINITY, depth: 0, known: new Map() }, node, value).map(
    asOrdered,
  )
}
