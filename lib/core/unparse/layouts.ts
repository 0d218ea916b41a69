// The orders in which a draft's tokens can be set down.
import { type Draft, draftOf, has, tokensOf, type Unit, type UnitKind } from './draft.js'

/** Groups of kinds, first to last. Within a group, units stay as declared. */
type Order = readonly (readonly UnitKind[])[]

const USUAL: Order = [['option'], ['word', 'ordered'], ['leftover'], ['greedy']]

// Before `rest` there is no later place for a greedy option, so the other options have to end it.
const GREEDY_FIRST: Order = [['greedy'], ['option'], ['word', 'ordered'], ['leftover']]

// A tool with ordered parts may mind the place of the others too, as `find . -maxdepth 1` does.
const AS_DECLARED: Order = [['option', 'greedy', 'word', 'ordered', 'leftover']]

const WITH_ORDERED_PARTS: readonly Order[] = [
  AS_DECLARED,
  USUAL,
  GREEDY_FIRST,
  [['greedy'], ['option'], ['ordered'], ['word'], ['leftover']],
  [['word'], ['leftover'], ['greedy'], ['option'], ['ordered']],
]

/** The units that come before the subcommands. */
function arranged(draft: Draft, wanted: Order): Unit[] {
  const order = draft.hasOrder ? wanted : has(draft, 'rest') ? GREEDY_FIRST : USUAL
  return order.flatMap((group) => draft.units.filter(({ kind }) => group.includes(kind)))
}

/** The draft's tokens in this order, without the words that have to follow `--`. */
function plainly(draft: Draft, order: Order): string[] {
  const inner = draft.steps.flatMap((step) => [step.node.name, ...plainly(step.draft, order)])
  return [...tokensOf(arranged(draft, order)), ...inner, ...draft.trailing, ...tokensOf(draft.units, 'rest')]
}

const lateIn = ({ units, steps }: Draft): string[] => [
  ...steps.flatMap(({ draft }) => lateIn(draft)),
  ...tokensOf(units, 'late'),
]

/** Separates the words that can move behind `--`: those after the last option or literal of an ordered part. */
function splitWords(units: readonly Unit[]): [staying: Unit[], words: string[]] {
  const lastNamed = units.findLastIndex(({ wordsFrom = 0 }) => wordsFrom > 0)
  const cutOf = ({ kind, tokens, wordsFrom = 0 }: Unit, at: number): number =>
    at >= lastNamed && (kind === 'word' || kind === 'ordered') ? wordsFrom : tokens.length
  return [
    units.map((unit, at) => ({ ...unit, tokens: unit.tokens.slice(0, cutOf(unit, at)) })),
    units.flatMap((unit, at) => unit.tokens.slice(cutOf(unit, at))),
  ]
}

/**
 * Moves words behind `--`: those of the last step, and those of the commands around it from level `from` inwards.
 * `kept` leftovers stay in front, where they count as options.
 */
function escaped(draft: Draft, order: Order, from: number, kept: number): [front: string[], back: string[]] {
  const last = draft.steps.at(-1)
  let units = arranged({ ...draft, units: draft.units.filter(({ kind }) => kind !== 'rest') }, order)
  let back = tokensOf(draft.units, 'rest')
  if (!last || from <= 0) {
    const leftovers = tokensOf(units, 'leftover')
    const [staying, words] = splitWords(units.filter(({ kind }) => kind !== 'leftover'))
    units = [...staying, ...draftOf('leftover', leftovers.slice(0, kept)).units]
    back = [...words, ...leftovers.slice(kept), ...back]
  }
  const front = plainly({ ...draft, units, steps: draft.steps.slice(0, -1), trailing: [] }, order)
  if (!last) return [front, back]
  const [innerFront, innerBack] = escaped(last.draft, order, from - 1, kept)
  return [
    [...front, last.node.name, ...innerFront, ...draft.trailing],
    [...innerBack, ...back],
  ]
}

const MOST_KEPT = 16

/** Lines with the root's last leftovers at the very end, where the positionals are full and cannot take them. */
function* withLateLeftovers(draft: Draft, order: Order, late: readonly string[]): Generator<string[]> {
  const leftovers = tokensOf(draft.units, 'leftover')
  const others = draft.units.filter(({ kind }) => kind !== 'leftover')
  for (let kept = Math.min(leftovers.length - 1, MOST_KEPT); kept >= 0; kept--) {
    const units = [...others, ...draftOf('leftover', leftovers.slice(0, kept)).units]
    yield [...plainly({ ...draft, units }, order), '--', ...late, ...leftovers.slice(kept)]
  }
}

const hasOrderWithin = (draft: Draft): boolean =>
  draft.hasOrder || draft.steps.some((step) => hasOrderWithin(step.draft))

/** The lines that could say what the draft holds, the plainest first. */
export function* layouts(draft: Draft): Generator<string[]> {
  const orders = hasOrderWithin(draft) ? WITH_ORDERED_PARTS : [USUAL]
  const late = lateIn(draft)
  for (const order of orders) yield [...plainly(draft, order), ...(late.length > 0 ? ['--'] : []), ...late]
  let depth = 0
  let leftovers = tokensOf(draft.units, 'leftover').length
  for (let step = draft.steps.at(-1); step; step = step.draft.steps.at(-1)) {
    depth++
    leftovers = Math.max(leftovers, tokensOf(step.draft.units, 'leftover').length)
  }
  for (let from = depth; from >= 0; from--) {
    for (let kept = Math.min(leftovers, MOST_KEPT); kept >= 0; kept--) {
      for (const order of orders) {
        const [front, back] = escaped(draft, order, from, kept)
        if (back.length > 0) yield [...front, '--', ...back, ...late]
        // Leftovers are the words that find no room, so they may have to come last.
        if (back.length > 0 && late.length > 0) yield [...front, '--', ...late, ...back]
      }
    }
  }
  if (late.length > 0) for (const order of orders) yield* withLateLeftovers(draft, order, late)
}
