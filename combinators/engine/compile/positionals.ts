// Declares positionals, `rest` and `leftovers`, and refuses an order in which one could never get a word.
import { rejectGrammar } from '../../errors/errors.js'
import { occurrenceOf } from '../../grammar/occurrence.js'
import { labelOf, type WordsNode } from '../../grammar/tree.js'
import type { Scope } from '../records/scope.js'
import { shareName, slotsBefore } from './slots.js'

const takesEveryToken = ({ kind, verbatim, afterDashes }: WordsNode): boolean =>
  kind === 'rest' && !!verbatim && !afterDashes

/** Whether no word could be left for the later of two positionals. */
function starves(earlier: WordsNode, later: WordsNode): boolean {
  if (!earlier.afterDashes !== !later.afterDashes) return [earlier, later].some(takesEveryToken)
  return earlier.kind === 'rest' || (later.kind === 'rest' && occurrenceOf(earlier).max === Infinity)
}

function checkOrder(scope: Scope, node: WordsNode, slot: number): void {
  for (const other of slotsBefore(scope, slot)) {
    const earlier = scope.slots[other]?.node
    if (takesEveryToken(node) && scope.ordered?.beginsWithWord(other)) {
      rejectGrammar(
        `A verbatim ${labelOf(node)} cannot tell where an ordered part ends; make it the last member of a sequence().`,
      )
    }
    if ((earlier?.kind !== 'positional' && earlier?.kind !== 'rest') || !starves(earlier, node)) continue
    const [greedy, starved] = takesEveryToken(node) && earlier.afterDashes ? [node, earlier] : [earlier, node]
    const advice =
      greedy.kind === 'rest' && greedy.verbatim ? 'or drop .verbatim()' : 'or give one of them .afterDashes()'
    rejectGrammar(`${labelOf(greedy)} takes every remaining word, so move or remove ${labelOf(starved)}, ${advice}.`)
  }
}

/** Declares the node that has this slot. */
export function declareWords(scope: Scope, node: WordsNode, slot: number): void {
  if (node.kind === 'leftovers') {
    shareName(scope, scope.leftovers, slot, 'leftovers()')
    return
  }
  if (node.until)
    rejectGrammar(`Only a sequence can go on after ${labelOf(node)}; write sequence(rest(…), '${node.until[0]}').`)
  if (node.kind === 'rest' || node.afterDashes || scope.rest) checkOrder(scope, node, slot)
  if (node.kind === 'positional' && node.verbatim && !node.afterDashes) scope.hasVerbatim = true
  if (node.afterDashes) scope.splitsAtDashes = true
  if (node.kind === 'rest' && !node.afterDashes && scope.rest !== 'verbatim')
    scope.rest = node.verbatim ? 'verbatim' : 'plain'
}
