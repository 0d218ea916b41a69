import type { Compiler, Order } from './engine/compiler.js'
import type { Branch, OrderedParser, Part, Scope } from './engine/model.js'
import { startOf } from './engine/ordered/starts.js'
import { restParser, wordParser } from './engine/ordered/terminals.js'
import { leafPart } from './engine/read/leaf-values.js'
import { addSlot, shareName, slotsBefore } from './engine/scope.js'
import { wordTaker } from './engine/settle/dealing.js'
import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { isName } from './grammar/names.js'
import { ANY_NUMBER } from './grammar/occurrence.js'
import { isOrdered, labelOf, NO_NOTES, NOTHING, type WordsNode } from './grammar/tree.js'
import type { Grammar, PositionalGrammar, RestGrammar } from './grammar/types.js'
import { repeated } from './repeat.js'
import { string } from './values/string.js'
import { checkedType, type ValueType } from './values/value-type.js'

/**
 * A word known by its place, required until a modifier says otherwise. The name is for help and messages.
 * @example positional('file', string()).some()
 */
export function positional<T>(name: string, type: ValueType<T>): PositionalGrammar<T> {
  return asGrammar(wordsNode('positional', name, checkedType(type, 'positional', String(name))))
}

/**
 * Every token, untouched, from the first word that no earlier positional takes. Nothing positional may follow it.
 * @param settings In a `sequence`, it stops before one of the tokens `until`, which stays for the next member.
 */
export function rest(name = 'args', { until }: { readonly until?: readonly string[] } = {}): RestGrammar<string[]> {
  if (until && !(Array.isArray(until) && until.length > 0))
    rejectGrammar("Give rest()'s until a list of tokens, such as [';'].")
  return asGrammar({ ...wordsNode('rest', name, string()), repeat: ANY_NUMBER, ...(until && { until }) })
}

/** Unknown options and surplus words, in order, instead of an error. */
export const leftovers = (): Grammar<string[]> =>
  asGrammar({ ...wordsNode('leftovers', 'other', string()), repeat: ANY_NUMBER })

function wordsNode(kind: WordsNode['kind'], name: string, type: ValueType<unknown>): WordsNode {
  if (!isName(name)) {
    rejectGrammar(`Name the positional ${quote(String(name))} with text that has no leading dash, such as 'file'.`)
  }
  return { kind, stages: NOTHING, notes: NO_NOTES, combinator, type, name }
}

const combinator: Compiler<WordsNode> = { compile, compileInOrder, repeated }

function compile(node: WordsNode, scope: Scope, branch: Branch): Part {
  const slot = addSlot(scope, node, branch)
  if (node.kind === 'leftovers') {
    shareName(scope, scope.leftovers, slot, 'leftovers()')
    return leafPart(node, slot)
  }
  if (node.until)
    rejectGrammar(`Only a sequence can go on after ${labelOf(node)}; write sequence(rest(…), '${node.until[0]}').`)
  if (node.kind === 'rest' || node.afterDashes || scope.rest) checkOrder(scope, node, slot)
  if (node.afterDashes) scope.splitsAtDashes = true
  if (node.kind === 'rest' && !node.afterDashes && scope.rest !== 'verbatim')
    scope.rest = node.verbatim ? 'verbatim' : 'plain'
  return leafPart(node, slot, wordTaker(node, slot))
}

/** Whether no word could be left for the later of two positionals. */
function starves(earlier: WordsNode, later: WordsNode): boolean {
  if (!earlier.afterDashes !== !later.afterDashes)
    return [earlier, later].some((node) => node.verbatim && !node.afterDashes)
  return earlier.kind === 'rest' || (later.kind === 'rest' && !!earlier.repeat)
}

function checkOrder(scope: Scope, node: WordsNode, slot: number): void {
  for (const other of slotsBefore(scope, slot)) {
    const earlier = scope.slots[other]?.node
    if (node.verbatim && !node.afterDashes && earlier && isOrdered(earlier) && startOf(earlier).takesWord) {
      rejectGrammar(
        `A verbatim ${labelOf(node)} cannot tell where an ordered part ends; make it the last member of a sequence().`,
      )
    }
    if ((earlier?.kind !== 'positional' && earlier?.kind !== 'rest') || !starves(earlier, node)) continue
    const [greedy, starved] = node.verbatim && earlier.afterDashes ? [node, earlier] : [earlier, node]
    const advice = greedy.verbatim ? 'or drop .verbatim()' : 'or give one of them .afterDashes()'
    rejectGrammar(`${labelOf(greedy)} takes every remaining word, so move or remove ${labelOf(starved)}, ${advice}.`)
  }
}

function compileInOrder(node: WordsNode, order: Order): OrderedParser {
  if (node.kind === 'leftovers') {
    rejectGrammar('leftovers() has no place in an order; put it beside the ordered part, or use rest() inside it.')
  }
  if (node.afterDashes) order.scope.splitsAtDashes = true
  return node.kind === 'rest' ? restParser(node, order) : wordParser(node, order)
}
