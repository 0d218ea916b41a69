// Finds positionals that never get a word, because one before them takes all that can be spared.
import { mayBeAbsent, occurrenceOf } from '../../../combinators/grammar/occurrence.js'
import { type GrammarNode, isOrdered, itemsOf, labelOf, type WordsNode } from '../../../combinators/grammar/tree.js'
import { allNodesIn, flatMembersOf } from './nodes.js'
import { acceptsAllOf } from './types.js'

const isPositional = (node: GrammarNode): node is WordsNode => node.kind === 'positional'

const takesAll = (node: GrammarNode): node is WordsNode =>
  node.kind === 'rest' ? !node.until : isPositional(node) && occurrenceOf(node).max === Infinity

/** The positionals of a member that a line can do without, and that nothing but its own words can bring in. */
function sparableIn(member: GrammarNode, isInsidePart: boolean): WordsNode[] {
  const items = itemsOf(member)
  const isPlain = isInsidePart || ![...allNodesIn(member).keys()].some((node) => isOrdered(node))
  return mayBeAbsent(member) && isPlain && items.every(isPositional) ? items : []
}

/**
 * Whether the greedy positional leaves nothing for the later one. In an ordered part it stops at a word that its type
 * refuses, and gives words back so that a literal or a pickier positional between the two can match.
 */
function starves(greedy: WordsNode, between: readonly GrammarNode[], later: WordsNode, isInsidePart: boolean): boolean {
  if (!greedy.afterDashes !== !later.afterDashes || later.verbatim) return false
  if (!isInsidePart) return true
  const isAsWide = (node: GrammarNode): boolean =>
    isPositional(node) && !node.verbatim && acceptsAllOf(node.type, greedy.type) && acceptsAllOf(greedy.type, node.type)
  return acceptsAllOf(greedy.type, later.type) && between.every(isAsWide)
}

/** A message for each positional among the node's members that no line can fill. */
export function unfillable(node: GrammarNode, isInside: boolean): string[] {
  if (node.kind !== 'object' && node.kind !== 'sequence') return []
  const isInsidePart = isInside || node.kind === 'sequence'
  const all = flatMembersOf(node, node.kind)
  const members = node.kind === 'object' ? all.filter(({ kind }) => kind !== 'option') : all
  return members.flatMap((greedy, start) => {
    if (!takesAll(greedy)) return []
    const after = members.slice(start + 1)
    const starved = after.flatMap((member, at) =>
      sparableIn(member, isInsidePart).filter((later) => starves(greedy, after.slice(0, at), later, isInsidePart)),
    )
    return starved.map(
      (later) =>
        `${labelOf(later)} never gets a word, since ${labelOf(greedy)} takes all that are not required. ` +
        `Declare it before ${labelOf(greedy)}, or make it ${greedy.kind === 'rest' ? '' : 'required or '}an option.`,
    )
  })
}
