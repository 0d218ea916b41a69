// A line under construction, and the orders in which its tokens can be set down.
import type { CommandNode } from '../../../combinators/grammar/tree.js'

/** What one command's part of a line has to hold. */
export interface Draft {
  readonly options: readonly string[]
  /** Options that would swallow a word written after them. */
  readonly greedy: readonly string[]
  readonly words: readonly string[]
  readonly rest: readonly string[]
  readonly leftovers: readonly string[]
  readonly steps: readonly { readonly node: CommandNode; readonly draft: Draft }[]
  /** Tokens that follow the subcommands. */
  readonly trailing: readonly string[]
}

/** The draft of nothing. */
export const BLANK: Draft = { options: [], greedy: [], words: [], rest: [], leftovers: [], steps: [], trailing: [] }

/** Whether the draft has no token. */
export const isBlank = (draft: Draft): boolean => Object.values(draft).every(({ length }) => length === 0)

/** All the drafts as one. */
export const joinDrafts = (drafts: readonly Draft[]): Draft => ({
  options: drafts.flatMap(({ options }) => options),
  greedy: drafts.flatMap(({ greedy }) => greedy),
  words: drafts.flatMap(({ words }) => words),
  rest: drafts.flatMap(({ rest }) => rest),
  leftovers: drafts.flatMap(({ leftovers }) => leftovers),
  steps: drafts.flatMap(({ steps }) => steps),
  trailing: drafts.flatMap(({ trailing }) => trailing),
})

/**
 * The draft, then its variations with tokens moved behind its subcommands. There a word may name a command that is
 * no longer open, and the root has no room left to take a leftover.
 */
export function* withTrailing(draft: Draft): Generator<Draft> {
  yield draft
  if (draft.steps.length === 0) return
  const movable = (['words', 'leftovers', 'greedy'] as const).filter((place) => draft[place].length > 0)
  for (let chosen = 1; chosen < 1 << movable.length; chosen++) {
    const moved = movable.filter((_, at) => chosen & (1 << at))
    const emptied = Object.fromEntries(moved.map((place) => [place, []]))
    yield { ...draft, ...emptied, trailing: [...draft.trailing, ...moved.flatMap((place) => draft[place])] }
  }
}

/** The usual order: options, words, then subcommands. */
export function plainly({ options, greedy, words, rest, leftovers, steps, trailing }: Draft): string[] {
  // Before `rest` there is no later place for a greedy option, so the other options have to end it.
  const [first, later] = rest.length > 0 ? [greedy, []] : [[], greedy]
  const inner = steps.flatMap(({ node, draft }) => [node.name, ...plainly(draft)])
  return [...first, ...options, ...words, ...leftovers, ...later, ...inner, ...trailing, ...rest]
}

/**
 * Moves words behind `--`: those of the last step, and those of the commands around it from level `from` inwards.
 * `kept` leftovers stay in front, where they count as options.
 */
function escaped(draft: Draft, from: number, kept: number): [front: string[], back: string[]] {
  const last = draft.steps.at(-1)
  const moves = !last || from <= 0
  const staying = moves ? { words: [], leftovers: draft.leftovers.slice(0, kept) } : {}
  const front = plainly({ ...draft, ...staying, rest: [], steps: draft.steps.slice(0, -1), trailing: [] })
  const back = moves ? [...draft.words, ...draft.leftovers.slice(kept), ...draft.rest] : [...draft.rest]
  if (!last) return [front, back]
  const [innerFront, innerBack] = escaped(last.draft, from - 1, kept)
  return [
    [...front, last.node.name, ...innerFront, ...draft.trailing],
    [...innerBack, ...back],
  ]
}

const MOST_KEPT = 16

/** The lines that could say what the draft holds, the plainest first. */
export function* layouts(draft: Draft): Generator<string[]> {
  yield plainly(draft)
  let depth = 0
  let leftovers = draft.leftovers.length
  for (let step = draft.steps.at(-1); step; step = step.draft.steps.at(-1)) {
    depth++
    leftovers = Math.max(leftovers, step.draft.leftovers.length)
  }
  for (let from = depth; from >= 0; from--) {
    for (let kept = Math.min(leftovers, MOST_KEPT); kept >= 0; kept--) {
      const [front, back] = escaped(draft, from, kept)
      if (back.length > 0) yield [...front, '--', ...back]
    }
  }
}
