// What a bare step of a chain borrows from a later one.

import { isLong, type LeafNode, type OptionNode } from '../../grammar/tree.js'
import { entryNamed } from '../compile/options.js'
import { copyHit, hitsUpTo, record } from '../records/frames.js'
import type { Frame, Hit, HitOrigin } from '../records/reading.js'
import type { Scope, Terms } from '../records/scope.js'

const shapeOf = (node: LeafNode): string =>
  `${'arity' in node && node.arity} ${'mayBeBare' in node} ${node.repeat?.max} ${node.type.kind}`

const positionalsOf = (scope: Scope): { slot: number; shape: string }[] =>
  scope.slots.flatMap(({ node }, slot) =>
    node.kind === 'positional' && !node.afterDashes ? { slot, shape: shapeOf(node) } : [],
  )

/** The names by which an option is matched: its long ones, or its short ones where it has none. */
const sharedNames = ({ names }: OptionNode): readonly string[] => (names.some(isLong) ? names.filter(isLong) : names)

function findTerms(borrower: Scope, lender: Scope): Terms {
  const options = lender.slots.flatMap(({ node }, from) => {
    if (node.kind !== 'option') return []
    for (const name of sharedNames(node)) {
      const to = entryNamed(borrower, node, name)
      if (
        !to ||
        to.orderedOptions ||
        to.negated ||
        !sharedNames(to.node).includes(name) ||
        shapeOf(to.node) !== shapeOf(node)
      )
        continue
      const negation = borrower.options.get(to.node.negations[0] ?? '')
      return { from, to, negation }
    }
    return []
  })
  const wanted = positionalsOf(borrower)
  const offered = positionalsOf(lender)
  const differs = offered.findIndex(({ shape }, at) => shape !== wanted[at]?.shape)
  return { options, positionals: offered.slice(0, differs < 0 ? undefined : differs).map(({ slot }) => slot) }
}

function termsBetween(borrower: Scope, lender: Scope): Terms {
  borrower.terms ??= new Map()
  let terms = borrower.terms.get(lender)
  if (terms === undefined) {
    terms = findTerms(borrower, lender)
    borrower.terms.set(lender, terms)
  }
  return terms
}

/** What one step lends to a command. Every step of that command holds these same occurrences, so none changes them. */
export interface Loan {
  readonly borrower: Scope
  readonly slots: (Hit | undefined)[]
  readonly words: number[]
  readonly origin: HitOrigin
  /** How many tokens it would take to write out. */
  tokens: number
  /** The same step's loan to another command. */
  readonly previous: Loan | undefined
}

/** Copies what a settled step lends to a command, which reads the texts with its own types. */
export function loanFrom(lender: Frame, borrower: Scope, previous: Loan | undefined): Loan {
  const { options, positionals } = termsBetween(borrower, lender.scope)
  const origin: HitOrigin = { source: 'argv', lender }
  const loan: Loan = { borrower, slots: new Array(borrower.slots.length), words: [], origin, tokens: 0, previous }
  for (const { from, to, negation } of options) {
    const last = lender.slots[from]
    // Without a negation of its own, the step follows `--no-x` by leaving `--x` out.
    if (!last || last.origin || loan.slots[to.slots[0] ?? 0] || (last.mark === 'negated' && !negation)) continue
    for (const hit of last.previous === undefined ? [last] : hitsUpTo(last)) {
      const entry = hit.mark === 'negated' ? negation : to
      if (entry) record(loan, entry.slots, copyHit(hit, entry.name, origin))
      loan.tokens += hit.words?.length ?? 1
    }
  }
  const { words } = loan
  for (const slot of positionals) {
    const last = lender.slots[slot]
    if (last === undefined || last.origin) continue
    const { run } = last
    for (let at = 0; at < (run?.count ?? 1); at++) {
      const index = run?.indexes[run.from + at] ?? last.index
      // Alternatives hold the same word more than once.
      const isNew = words.length === 0 || index > (words[words.length - 1] ?? -1)
      if (isNew && words.length < borrower.room) words.push(index)
    }
  }
  loan.tokens += words.length
  return loan
}

/** Fills a bare step from a loan to its command. */
export function lend({ slots, words, origin, tokens }: Loan, step: Frame): void {
  step.reading.tokens += tokens
  for (let slot = 0; slot < slots.length; slot++) step.slots[slot] = slots[slot]
  if (words.length > 0) step.words = words
  step.wordsOrigin = origin
}
