// What a bare step of a chain borrows from a later one.
import { copyHit, inOrder, record } from './engine/frames.js'
import type { Frame, Hit, HitOrigin, OptionEntry, Scope } from './engine/model.js'
import { isLong, type LeafNode, type OptionNode } from './tree.js'

/** What one command can borrow from another. It depends on the two grammars alone. */
interface Terms {
  readonly options: readonly {
    readonly from: number
    readonly to: OptionEntry
    readonly negation: OptionEntry | undefined /** Whether an earlier option of the lender goes to the same one. */
    readonly isShared: boolean
  }[]
  /** The lender's slots. */
  readonly positionals: readonly number[]
}

const termsByBorrower = new WeakMap<Scope, WeakMap<Scope, Terms>>()

const shapeOf = (node: LeafNode): string => `${'arity' in node && node.arity} ${!!node.repeat} ${node.type.kind}`

const positionalsOf = (scope: Scope): { slot: number; shape: string }[] =>
  scope.slots.flatMap(({ node }, slot) => (node.kind === 'positional' ? { slot, shape: shapeOf(node) } : []))

/** The names by which an option is matched: its long ones, or its short ones where it has none. */
const sharedNames = ({ names }: OptionNode): readonly string[] => (names.some(isLong) ? names.filter(isLong) : names)

function findTerms(borrower: Scope, lender: Scope): Terms {
  const met = new Set<OptionNode>()
  const options = lender.slots.flatMap(({ node }, from) => {
    if (node.kind !== 'option') return []
    for (const name of sharedNames(node)) {
      const to = borrower.options.get(name)
      if (!to || to.negated || !sharedNames(to.node).includes(name) || shapeOf(to.node) !== shapeOf(node)) continue
      const negation = borrower.options.get(to.node.negations[0] ?? '')
      const isShared = met.has(to.node)
      met.add(to.node)
      return { from, to, negation, isShared }
    }
    return []
  })
  const wanted = positionalsOf(borrower)
  const offered = positionalsOf(lender)
  const differs = offered.findIndex(({ shape }, at) => shape !== wanted[at]?.shape)
  return { options, positionals: offered.slice(0, differs < 0 ? undefined : differs).map(({ slot }) => slot) }
}

function termsBetween(borrower: Scope, lender: Scope): Terms {
  let byLender = termsByBorrower.get(borrower)
  if (!byLender) {
    byLender = new WeakMap()
    termsByBorrower.set(borrower, byLender)
  }
  let terms = byLender.get(lender)
  if (!terms) {
    terms = findTerms(borrower, lender)
    byLender.set(lender, terms)
  }
  return terms
}

/** The texts that one step lends to steps of one command. */
export interface Loan {
  readonly lender: Frame
  readonly borrower: Scope
  readonly options: readonly { readonly entry: OptionEntry; readonly hit: Hit }[]
  readonly words: readonly Hit[]
  /** How many tokens it would take to write out. */
  readonly tokens: number
}

/** What a settled step lends to a command. `latest` is the answer if it was for the same two. */
export function loanFrom(lender: Frame, borrower: Scope, latest?: Loan): Loan {
  if (latest?.lender === lender && latest.borrower === borrower) return latest
  const terms = termsBetween(borrower, lender.scope)
  const options: { entry: OptionEntry; hit: Hit }[] = []
  let tokens = 0
  for (const { from, to, negation, isShared } of terms.options) {
    const last = lender.slots[from]
    // Without a negation of its own, the step follows `--no-x` by leaving `--x` out.
    if (!last || last.origin || (last.mark === 'negated' && !negation)) continue
    if (isShared && options.some(({ entry }) => entry.node === to.node)) continue
    for (const hit of inOrder(last)) {
      const entry = hit.mark === 'negated' ? negation : to
      if (entry) options.push({ entry, hit })
      tokens += hit.words?.length ?? 1
    }
  }
  const words: Hit[] = []
  let latestIndex = -1
  for (const slot of terms.positionals) {
    for (const word of inOrder(lender.slots[slot])) {
      // Alternatives hold the same word more than once.
      if (word.origin || word.index <= latestIndex || words.length >= borrower.room) continue
      words.push(word)
      latestIndex = word.index
    }
  }
  return { lender, borrower, options, words, tokens: tokens + words.length }
}

/** Copies the texts into a bare step, which reads them with its own types. */
export function lend({ lender, options, words }: Loan, step: Frame): void {
  const origin: HitOrigin = { source: 'argv', lender }
  for (const { entry, hit } of options) record(step, entry.slots, copyHit(hit, entry.name, origin))
  if (words.length > 0) step.words = words.map((word) => copyHit(word, '', origin))
}
