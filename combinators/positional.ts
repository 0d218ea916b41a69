import type { Branch, Compiler, Part, Scope, WordTaker } from './engine/model.js'
import { leafPart } from './engine/read/leaf-values.js'
import { addSlot, areRivals, shareName } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
import { quote } from './errors/text.js'
import { asGrammar } from './grammar/modifiers.js'
import { isName } from './grammar/names.js'
import { labelOf, NO_NOTES, NOTHING, type WordsNode } from './grammar/tree.js'
import type { Grammar, PositionalGrammar, SettledPositionalGrammar } from './grammar/types.js'
import { string } from './values/string.js'
import { checkedType, type ValueType } from './values/value-type.js'

/**
 * A word known by its place, required until a modifier says otherwise. The name is for help and messages.
 * @example positional('file', string()).some()
 */
export function positional<T>(name: string, type: ValueType<T>): PositionalGrammar<T> {
  return asGrammar(wordsNode('positional', name, checkedType(type, 'positional', String(name))))
}

/** Every token, untouched, from the first word that no earlier positional takes. Nothing positional may follow it. */
export const rest = (name = 'args'): SettledPositionalGrammar<string[]> =>
  asGrammar({ ...wordsNode('rest', name, string()), repeat: 'many' })

/** Unknown options and surplus words, in order, instead of an error. */
export const leftovers = (): Grammar<string[]> =>
  asGrammar({ ...wordsNode('leftovers', 'other', string()), repeat: 'many' })

function wordsNode(kind: WordsNode['kind'], name: string, type: ValueType<unknown>): WordsNode {
  if (!isName(name)) {
    rejectGrammar(`Name the positional ${quote(String(name))} with text that has no leading dash, such as 'file'.`)
  }
  return { kind, stages: NOTHING, notes: NO_NOTES, combinator, type, name }
}

const combinator: Compiler<WordsNode> = { compile }

function compile(node: WordsNode, scope: Scope, branch: Branch): Part {
  const slot = addSlot(scope, node, branch)
  if (node.kind === 'leftovers') {
    shareName(scope, scope.leftovers, slot, 'leftovers()')
    return leafPart(node, slot)
  }
  if (scope.hasRest || node.kind === 'rest') checkOrder(scope, node, slot)
  if (node.kind === 'rest') scope.hasRest = true
  return leafPart(node, slot, wordTaker(node, slot))
}

function checkOrder(scope: Scope, node: WordsNode, slot: number): void {
  scope.slots.slice(0, slot).forEach(({ node: earlier }, other) => {
    const takesAll =
      earlier.kind === 'rest' || (node.kind === 'rest' && earlier.kind === 'positional' && earlier.repeat)
    if (takesAll && !areRivals(scope, other, slot)) {
      rejectGrammar(`${labelOf(earlier)} takes every remaining word, so move or remove ${labelOf(node)} after it.`)
    }
  })
}

function wordTaker({ kind, repeat }: WordsNode, slot: number): WordTaker {
  const most = repeat ? Number.POSITIVE_INFINITY : 1
  return {
    room: most,
    roomBeforeRest: kind === 'rest' ? 0 : most,
    // A slot that is filled already holds a value from the environment.
    least: (frame) => (repeat === 'many' || frame.slots[slot] ? 0 : 1),
    most: () => most,
    take(frame, words) {
      for (let at = 0; at < words.length; at++) {
        const word = words[at]
        if (word) word.previous = at > 0 ? frame.slots[slot] : undefined
        frame.slots[slot] = word
      }
    },
  }
}
