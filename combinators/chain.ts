import { declareCommands, isPlainCommand, mergeNamesakes, readDefault, readStep } from './engine/commands.js'
import type { Compiler, Order } from './engine/compiler.js'
import { FAILED } from './engine/failed.js'
import { inOrder } from './engine/frames.js'
import type { Branch, Frame, OrderedParser, Part, Scope } from './engine/model.js'
import { readMembers } from './engine/ordered/matches.js'
import { choiceOf, nonEmpty, repetition } from './engine/ordered/parsers.js'
import { readEach } from './engine/read/leaf-values.js'
import { newPart } from './engine/scope.js'
import { settle } from './engine/settle/settle.js'
import { type Loan, lend, loanFrom } from './engine/settle/sharing.js'
import { MAX_TOKENS, rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { resolved } from './grammar/resolution.js'
import type { Bounds } from './grammar/tree.js'
import { type ChainNode, type CommandNode, type GrammarNode, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { ChainGrammar, Parsable } from './grammar/types.js'
import { lazy } from './lazy.js'
import { repeated } from './repeat.js'

/** A command, which alone has `alias`, or a `oneOf` of them. Asking no more keeps hundreds quick to type-check. */
type Step = (Parsable & { alias(...names: string[]): unknown }) | Parsable<{ command: string; args: unknown }>

/**
 * One or more of the commands, in the order typed; a command may repeat. A step that is given nothing borrows from
 * the next one that is, so `clean build all` is `clean all build all`.
 */
export function chain<const Steps extends readonly Step[]>(
  ...commands: Steps
): ChainGrammar<Steps[number]['~result'][]> {
  if (commands.length === 0) rejectGrammar('Give chain() at least one command.')
  const nodes = commands.map((member) => memberNode(member, 'chain()'))
  // A chain needs its commands' names, so it is as lazy as they are.
  return asGrammar(nodes.some(isLazy) ? lazy(() => asGrammar<Parsable>(chainOf(nodes))).node : chainOf(nodes))
}

const isLazy = (node: GrammarNode): boolean =>
  node.kind === 'lazy' || (node.kind === 'oneOf' && node.members.some(isLazy))

function chainOf(nodes: readonly GrammarNode[]): ChainNode {
  return {
    kind: 'chain',
    stages: NOTHING,
    notes: NO_NOTES,
    combinator,
    members: mergeNamesakes(nodes.flatMap(stepsIn)),
  }
}

const isSteps = (node: GrammarNode): boolean =>
  isPlainCommand(node)
    ? !node.isDefault
    : node.kind === 'oneOf' && node.stages.length === 0 && node.members.every(isSteps)

/** Repeated commands keep their scopes and their help: they are a chain that does not borrow. */
export function repeatedCommands(node: GrammarNode, repeat: Bounds): GrammarNode {
  if (!isSteps(node)) return repeated(node, repeat)
  const stages = repeat?.min === 0 ? [{ kind: 'default', value: (): unknown[] => [] } as const] : NOTHING
  return { ...chainOf([node]), stages, notes: node.kind === 'oneOf' ? node.notes : NO_NOTES, isolated: true }
}

function stepsIn(node: GrammarNode): CommandNode[] {
  if (isPlainCommand(node)) return [node]
  if (node.kind === 'oneOf' && node.stages.length === 0) return node.members.flatMap(stepsIn)
  if (node.kind === 'lazy' && node.stages.length === 0) return stepsIn(resolved(node))
  return rejectGrammar('Give chain() only commands, and put .optional() or .default() on the chain itself.')
}

const combinator: Compiler<ChainNode> = { compile, compileInOrder, repeated }

function compile(node: ChainNode, scope: Scope, branch: Branch): Part {
  const slot = declareCommands(node, node.members, scope, branch)
  scope.settlers.push((frame) => settleSteps(frame, slot, !node.isolated))
  return newPart(node, scope, slot, (frame) => {
    const last = frame.slots[slot]
    if (last) return readEach(frame, inOrder(last), readStep, undefined)
    const only = readDefault(frame, node, slot)
    return only === FAILED ? FAILED : [only]
  })
}

// From the last step to the first, so that a lender has dealt its words before anything borrows them.
function settleSteps(frame: Frame, slot: number, shares: boolean): void {
  const { reading } = frame
  let lender: Frame | undefined
  // What that lender has lent, one loan for each command.
  let loans: Loan | undefined
  for (let hit = frame.slots[slot]; hit?.step && reading.tokens <= MAX_TOKENS; hit = hit.previous) {
    const { step } = hit
    if (!step.bare) {
      lender = step
      loans = undefined
    }
    // A step that alternatives share is settled by the first of them.
    if (step.command?.slots[0] !== slot) continue
    if (step.bare && lender && shares && !step.command.node.isolated) {
      let loan = loans
      while (loan !== undefined && loan.borrower !== step.scope) loan = loan.previous
      if (loan === undefined) loan = loans = loanFrom(lender, step.scope, loans)
      lend(loan, step)
    }
    settle(step)
  }
}

/** Inside an ordered part, a chain is its commands repeated; nothing there is borrowed. */
function compileInOrder(node: ChainNode, order: Order): OrderedParser {
  return nonEmpty(repetition(node, readMembers, choiceOf(node.members, order)))
}
