// Drafts for the members of an object or a sequence, and the ways to pick one for each.
import { resolved } from '../../../combinators/grammar/resolution.js'
import { type GrammarNode, keysOf, NOTHING, type ObjectNode } from '../../../combinators/grammar/tree.js'
import { BLANK, type Draft, has, isBlank } from './draft.js'
import { field, type Search } from './search.js'

/** For each member, the drafts that might give its value, the shortest first. */
export type Choices = readonly (readonly Draft[])[]

/** The keys of a merged value that may have come from this member. */
function keysFrom(node: GrammarNode, value: object, around: readonly GrammarNode[] = NOTHING): string[] {
  if (around.includes(node)) return []
  const inner = (member: GrammarNode): string[] => keysFrom(member, value, [...around, node])
  const map = node.stages.findLast((stage) => stage.kind === 'map')
  if (map) {
    try {
      return Object.keys(Object(map.inverse && map.forward(map.inverse(value))))
    } catch {
      // The value came from another alternative.
      return []
    }
  }
  if (node.kind === 'lazy') return inner(resolved(node))
  if (node.kind === 'object') return node.members.flatMap((member, at) => node.keys[at] ?? inner(member))
  return 'members' in node ? node.members.flatMap(inner) : (keysOf(node) ?? [])
}

/** What the member at a position may have given, for the object to be this value. */
function sharesOf({ keys }: ObjectNode, member: GrammarNode, at: number, value: object): unknown[] {
  const key = keys[at]
  if (key !== undefined) return [field(value, key)]
  const own = keysFrom(member, value)
  const entries = Object.entries(value).filter(([name]) => own.includes(name))
  const share = Object.fromEntries(entries)
  return entries.every(([, held]) => held === undefined) ? [undefined, share] : [share]
}

/** The drafts of each member, or nothing if one has none. */
export function choicesOf<Member>(
  search: Search,
  members: readonly Member[],
  draftsOf: (member: Member, at: number) => readonly Draft[],
): Choices | undefined {
  const choices: (readonly Draft[])[] = []
  for (const [at, member] of members.entries()) {
    const earlier = search.reason
    const drafts = draftsOf(member, at)
    if (drafts.length === 0) return undefined
    search.reason = earlier
    choices.push(drafts)
  }
  return choices
}

/** The same for the members of an object, each with its share of the value. */
export function objectChoices(
  search: Search,
  node: ObjectNode,
  value: unknown,
  draftsOf: (member: GrammarNode, share: unknown) => readonly Draft[],
): Choices | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (search.exact && node.keys.some((key) => key !== undefined && !Object.hasOwn(value, key))) return undefined
  const keys = new Set(keysFrom({ ...node, stages: NOTHING }, value))
  const choices = choicesOf(search, node.members, (member, at) =>
    sharesOf(node, member, at, value).flatMap((share) => draftsOf(member, share)),
  )
  return Object.entries(value).every(([key, held]) => held === undefined || keys.has(key)) ? choices : undefined
}

/** Every way to change exactly `count` of the picks, from position `from` on. */
function* varied(choices: Choices, base: readonly Draft[], count: number, from = 0): Generator<readonly Draft[]> {
  if (count === 0) yield base
  for (let at = from; count > 0 && at <= choices.length - count; at++) {
    for (const other of choices[at] ?? NOTHING) {
      if (other !== base[at]) yield* varied(choices, base.with(at, other), count - 1, at + 1)
    }
  }
}

/** Up to `most` ways to pick a draft for each member: `base`, then those that differ from it least. */
export function* picksNear(choices: Choices, base: readonly Draft[], most: number): Generator<readonly Draft[]> {
  const variable = choices.filter(({ length }) => length > 1).length
  let left = most
  for (let count = 0; count <= variable; count++) {
    for (const picks of varied(choices, base, count)) {
      yield picks
      if (--left === 0) return
    }
  }
}

/** The shortest draft of each member. */
export const shortestOf = (choices: Choices): Draft[] => choices.map(([shortest = BLANK]) => shortest)

/** The shortest drafts, but written out where a later positional or a constraint needs a default to be given. */
export function firstGuess(node: ObjectNode, choices: Choices): Draft[] {
  const guess = shortestOf(choices)
  const isGiven = (at: number): boolean => !isBlank(guess[at] ?? BLANK)
  function writeOut(at: number, fits: (draft: Draft) => boolean): void {
    if (!isGiven(at)) guess[at] = choices[at]?.find(fits) ?? BLANK
  }
  for (const _ of node.constraints) {
    for (const { kind, keys } of node.constraints) {
      const members = keys.map((key) => node.keys.indexOf(key))
      const triggers = kind === 'together' ? members : members.slice(0, kind === 'requires' ? 1 : 0)
      if (triggers.some(isGiven)) for (const at of members) writeOut(at, (draft) => !isBlank(draft))
    }
  }
  const lastWord = guess.findLastIndex((draft) => has(draft, 'word', 'rest'))
  for (let at = 0; at < lastWord; at++) writeOut(at, (draft) => has(draft, 'word'))
  return guess
}
