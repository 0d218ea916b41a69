// What a bare step of a chain borrows from a later one.
import { inOrder, record } from './engine/frames.js'
import { keyOf } from './engine/lookup.js'
import type { Frame, Hit, HitOrigin, OptionEntry, Scope } from './engine/model.js'
import { isLong, type LeafNode, type OptionNode } from './tree.js'

/** What one command can borrow from another. It depends on the two grammars alone. */
interface Loan {
  readonly options: readonly { readonly from: number; readonly to: OptionEntry; readonly negation?: OptionEntry }[]
  /** The lender's slots. */
  readonly positionals: readonly number[]
}

const loans = new WeakMap<Scope, WeakMap<Scope, Loan>>()

const shapeOf = (node: LeafNode): string => `${'arity' in node && node.arity} ${!!node.repeat} ${node.type.kind}`

const positionalsOf = (scope: Scope): { slot: number; shape: string }[] =>
  scope.slots.flatMap(({ node }, slot) => (node.kind === 'positional' ? { slot, shape: shapeOf(node) } : []))

/** The names by which an option is matched: its long ones, or its short ones where it has none. */
const sharedNames = ({ names }: OptionNode): readonly string[] => (names.some(isLong) ? names.filter(isLong) : names)

function findLoan(borrower: Scope, lender: Scope): Loan {
  const options = lender.slots.flatMap(({ node }, from) => {
    if (node.kind !== 'option') return []
    for (const name of sharedNames(node)) {
      const to = borrower.options.get(keyOf(name))
      if (!to || to.negated || !sharedNames(to.node).includes(name) || shapeOf(to.node) !== shapeOf(node)) continue
      const negation = borrower.options.get(to.node.negations[0] ?? '')
      return negation ? { from, to, negation } : { from, to }
    }
    return []
  })
  const wanted = positionalsOf(borrower)
  const offered = positionalsOf(lender)
  const differs = offered.findIndex(({ shape }, at) => shape !== wanted[at]?.shape)
  return { options, positionals: offered.slice(0, differs < 0 ? undefined : differs).map(({ slot }) => slot) }
}

function loanBetween(borrower: Scope, lender: Scope): Loan {
  let byLender = loans.get(borrower)
  if (!byLender) {
    byLender = new WeakMap()
    loans.set(borrower, byLender)
  }
  let loan = byLender.get(lender)
  if (!loan) {
    loan = findLoan(borrower, lender)
    byLender.set(lender, loan)
  }
  return loan
}

function copy(hit: Hit, name: string, origin: HitOrigin): Hit {
  const { at, index, text, mark } = hit
  const words = hit.words?.map((word) => copy(word, name, origin))
  return { name, at, index, text, previous: undefined, mark, words, step: undefined, origin }
}

/** Copies into a bare step the texts that it shares with the lender. The step reads them with its own types. */
export function borrow(step: Frame, lender: Frame): void {
  const { options, positionals } = loanBetween(step.scope, lender.scope)
  const origin: HitOrigin = { source: 'argv', lender }
  for (const { from, to, negation } of options) {
    const last = lender.slots[from]
    // Without a negation of its own, the step follows `--no-x` by leaving `--x` out.
    if (!last || last.origin || step.slots[to.slots[0] ?? 0] || (last.mark === 'negated' && !negation)) continue
    for (const hit of inOrder(last)) {
      const entry = hit.mark === 'negated' ? negation : to
      if (entry) record(step, entry.slots, copy(hit, entry.name, origin))
      step.reading.tokens += hit.words?.length ?? 1
    }
  }
  const words: Hit[] = []
  for (const slot of positionals) {
    for (const word of inOrder(lender.slots[slot])) {
      // Alternatives hold the same word more than once.
      const isNew = !word.origin && word.index > (words.at(-1)?.index ?? -1)
      if (isNew && words.length < step.scope.room) words.push(copy(word, '', origin))
    }
  }
  if (words.length > 0) step.words = words
  step.reading.tokens += words.length
}
