// A line under construction.
import type { CommandNode } from '../../../combinators/grammar/tree.js'

/**
 * What decides where tokens may stand. A `greedy` option would swallow a word written after it, `late` words follow
 * `--`, and `ordered` is all of an ordered part. A literal counts as an `option`.
 */
export type Role = 'option' | 'greedy' | 'word' | 'leftover' | 'rest' | 'late' | 'ordered'

/** Tokens that stay together. */
export interface Unit {
  readonly role: Role
  readonly tokens: readonly string[]
  /** In an ordered part, the first of the words at its end, before which `--` may stand. */
  readonly wordsFrom?: number
}

/** What one command's part of a line has to hold. */
export interface Draft {
  /** In declared order, and none is empty. */
  readonly units: readonly Unit[]
  readonly steps: readonly { readonly node: CommandNode; readonly draft: Draft }[]
  /** Tokens that follow the subcommands. */
  readonly trailing: readonly string[]
  /** Whether the command has an ordered part, given or not. */
  readonly hasOrder: boolean
}

/** The draft of nothing. */
export const BLANK: Draft = { units: [], steps: [], trailing: [], hasOrder: false }

/** The draft of just these tokens. */
export const draftOf = (role: Role, tokens: readonly string[]): Draft =>
  tokens.length > 0 ? { ...BLANK, units: [{ role, tokens }] } : BLANK

/** Whether the draft has no token. */
export const isBlank = ({ units, steps, trailing }: Draft): boolean =>
  units.length + steps.length + trailing.length === 0

/** Whether the draft has tokens in one of the roles. */
export const has = ({ units }: Draft, ...roles: Role[]): boolean => units.some(({ role }) => roles.includes(role))

/** The tokens of the units in one of the roles, or with none named, of all. */
export const tokensOf = (units: readonly Unit[], ...roles: Role[]): string[] =>
  units.flatMap(({ role, tokens }) => (roles.length === 0 || roles.includes(role) ? tokens : []))

/** All the drafts as one. */
export const joinDrafts = (drafts: readonly Draft[]): Draft => ({
  units: drafts.flatMap(({ units }) => units),
  steps: drafts.flatMap(({ steps }) => steps),
  trailing: drafts.flatMap(({ trailing }) => trailing),
  hasOrder: drafts.some(({ hasOrder }) => hasOrder),
})

/** The draft as one ordered part, whose tokens no layout takes apart. */
export function asOrdered({ units }: Draft): Draft {
  const early = units.filter(({ role }) => role !== 'late')
  const lastNamed = early.findLastIndex(({ role }) => role === 'option' || role === 'greedy')
  // Once the part has begun, a `rest` would keep a `--` that stood straight before it.
  const firstWord = early.findIndex(({ role }, at) => at > lastNamed && (role === 'word' || at === 0))
  const tokens = tokensOf(early)
  const wordsFrom = firstWord < 0 ? tokens.length : tokensOf(early.slice(0, firstWord)).length
  const own: Unit[] = tokens.length > 0 ? [{ role: 'ordered', tokens, wordsFrom }] : []
  return { ...BLANK, units: [...own, ...units.filter(({ role }) => role === 'late')], hasOrder: true }
}

const MOVABLE: readonly Role[] = ['word', 'leftover', 'greedy', 'ordered']

/**
 * The draft, then its variations with tokens moved behind its subcommands. There a word may name a command that is
 * no longer open, and the root has no room left to take a leftover.
 */
export function* withTrailing(draft: Draft): Generator<Draft> {
  yield draft
  if (draft.steps.length === 0) return
  const movable = MOVABLE.filter((role) => has(draft, role))
  for (let chosen = 1; chosen < 1 << movable.length; chosen++) {
    const moved = movable.filter((_, at) => chosen & (1 << at))
    yield {
      ...draft,
      units: draft.units.filter(({ role }) => !moved.includes(role)),
      trailing: [...draft.trailing, ...moved.flatMap((role) => tokensOf(draft.units, role))],
    }
  }
}
