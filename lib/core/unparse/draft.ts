// A draft is a line under construction: the tokens that it needs, in units whose order is still open.
import type { CommandNode } from '../../../combinators/grammar/tree.js'

/**
 * What a unit holds, which decides where on the line it may stand. A literal counts as an `option`. `greedy` is an
 * option that would take a word written after it, as a variadic one does. `late` is words that have to follow `--`, and
 * `ordered` is all the tokens of an ordered part.
 */
export type UnitKind = 'option' | 'greedy' | 'word' | 'leftover' | 'rest' | 'late' | 'ordered'

/** Tokens that stay together. */
export interface Unit {
  readonly kind: UnitKind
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
export const draftOf = (kind: UnitKind, tokens: readonly string[]): Draft =>
  tokens.length > 0 ? { ...BLANK, units: [{ kind, tokens }] } : BLANK

/** Whether the draft has no token. */
export const isBlank = ({ units, steps, trailing }: Draft): boolean =>
  units.length + steps.length + trailing.length === 0

/** Whether the draft has a unit of one of the kinds. */
export const has = ({ units }: Draft, ...kinds: UnitKind[]): boolean => units.some(({ kind }) => kinds.includes(kind))

/** The tokens of the units of these kinds, or of all units if no kind is named. */
export const tokensOf = (units: readonly Unit[], ...kinds: UnitKind[]): string[] =>
  units.flatMap(({ kind, tokens }) => (kinds.length === 0 || kinds.includes(kind) ? tokens : []))

/** All the drafts as one. */
export const joinDrafts = (drafts: readonly Draft[]): Draft => ({
  units: drafts.flatMap(({ units }) => units),
  steps: drafts.flatMap(({ steps }) => steps),
  trailing: drafts.flatMap(({ trailing }) => trailing),
  hasOrder: drafts.some(({ hasOrder }) => hasOrder),
})

/** The draft as one ordered part, whose tokens no layout takes apart. */
export function asOrdered({ units }: Draft): Draft {
  const early = units.filter(({ kind }) => kind !== 'late')
  const lastNamed = early.findLastIndex(({ kind }) => kind === 'option' || kind === 'greedy')
  // Once the part has begun, a `rest` would keep a `--` that stood straight before it.
  const firstWord = early.findIndex(({ kind }, at) => at > lastNamed && (kind === 'word' || at === 0))
  const tokens = tokensOf(early)
  const wordsFrom = firstWord < 0 ? tokens.length : tokensOf(early.slice(0, firstWord)).length
  const own: Unit[] = tokens.length > 0 ? [{ kind: 'ordered', tokens, wordsFrom }] : []
  return { ...BLANK, units: [...own, ...units.filter(({ kind }) => kind === 'late')], hasOrder: true }
}

const MOVABLE: readonly UnitKind[] = ['word', 'leftover', 'greedy', 'ordered']

/**
 * The draft, then its variations with tokens moved behind its subcommands. That helps a word that would otherwise be
 * read as a command's name, and a leftover that would otherwise fill one of the root's positionals.
 */
export function* withTrailing(draft: Draft): Generator<Draft> {
  yield draft
  if (draft.steps.length === 0) return
  const movable = MOVABLE.filter((kind) => has(draft, kind))
  for (let chosen = 1; chosen < 1 << movable.length; chosen++) {
    const moved = movable.filter((_, at) => chosen & (1 << at))
    yield {
      ...draft,
      units: draft.units.filter(({ kind }) => !moved.includes(kind)),
      trailing: [...draft.trailing, ...moved.flatMap((kind) => tokensOf(draft.units, kind))],
    }
  }
}
