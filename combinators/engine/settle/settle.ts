// The second phase of a parse: empty slots are filled, and words are dealt to positionals.
import { MAX_TOKENS } from '../../errors/errors.js'
import { doorsOf, type Frame, type Reading } from '../records/reading.js'
import { overruleConflicts } from './accounts.js'
import { dealWords } from './dealing.js'
import { type Loan, lend, loanFrom } from './sharing.js'

/** Completes a frame's slots: values from other sources, words dealt to positionals, then its steps. */
export function settle(frame: Frame): void {
  const { reading, scope } = frame
  reading.fill?.(frame)
  dealWords(frame)
  if (scope.hasVerbatim) doorsOf(scope).refuseMisdealt(frame)
  if (reading.farthest > 0) for (const object of scope.constrained) overruleConflicts(frame, object)
  if (frame.chosen !== undefined) for (const slot of scope.commandSlots) settleSteps(frame, slot)
}

// From the last step to the first, so that a lender has dealt its words before anything borrows them.
function settleSteps(frame: Frame, slot: number): void {
  const { reading } = frame
  let lender: Frame | undefined
  // What that lender has lent, one loan for each command.
  let loans: Loan | undefined
  for (let hit = frame.slots[slot]; hit?.frame && reading.tokens <= MAX_TOKENS; hit = hit.previous) {
    const step = hit.frame
    if (!step.bare) {
      lender = step
      loans = undefined
    }
    // A step that alternatives share is settled by the first of them.
    if (step.command?.slots[0] !== slot) continue
    if (step.bare && lender && step.command.borrows) {
      let loan = loans
      while (loan !== undefined && loan.borrower !== step.scope) loan = loan.previous
      if (loan === undefined) loan = loans = loanFrom(lender, step.scope, loans)
      lend(loan, step)
    }
    settle(step)
  }
}

/** Settles the whole line, unless that is done or the line is too long. None of the user's functions is called. */
export function settled(reading: Reading): Reading {
  if (!reading.isSettled && reading.tokens <= MAX_TOKENS) settle(reading.root)
  reading.isSettled = true
  return reading
}
