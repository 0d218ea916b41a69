// Tells the tokens that join two operands, such as find's `-o`, from those that are options.
import { oncePerNode } from '../../combinators/grammar/once-per-node.js'
import { type GrammarNode, hasTwoDashes, isSwitch, labelOf, namesOf } from '../../combinators/grammar/tree.js'
import { coreOf, nodesBesideCommands, visibleItemsOf } from './walk.js'

/** The ways to give a node: its alternatives, or else itself. */
function waysOf(node: GrammarNode): readonly GrammarNode[] {
  const core = coreOf(node)
  return core.kind === 'oneOf' ? core.members.map(coreOf) : [core]
}

/** The literals or flags that the node chooses among; none if it is anything else. */
function tokensOf(node: GrammarNode | undefined): readonly GrammarNode[] {
  const ways = node ? waysOf(node) : []
  return ways.every((way) => way.kind === 'literal' || (way.kind === 'option' && isSwitch(way))) ? ways : []
}

const vocabularyOf = oncePerNode((node) => [...new Set(visibleItemsOf(node).map(labelOf))].sort().join('\n'))

/** Whether the same kind of thing stands on both sides, or on the right a whole expression that holds the left. */
const areAlike = (left: GrammarNode, right: GrammarNode): boolean =>
  vocabularyOf(left) === vocabularyOf(right) || nodesBesideCommands(right).includes(left)

/** The operators that a member of a sequence holds, given the members on either side of it. */
function operatorsAt(left: GrammarNode, member: GrammarNode, right: GrammarNode | undefined): readonly GrammarNode[] {
  if (tokensOf(left).length > 0) return []
  const tokens = tokensOf(member)
  if (tokens.length > 0) {
    if (!right || tokensOf(right).length > 0) return []
    // `a -eq b` compares, while `a --to b` only names its second word.
    const isPlain = (token: GrammarNode): boolean => token.kind === 'literal' && !namesOf(token).some(hasTwoDashes)
    return areAlike(left, right) ? tokens : tokens.filter(isPlain)
  }
  // The usual form of a level of precedence: `a (-o a)...`. A way to write `a` itself, such as `-not a`, joins nothing.
  return waysOf(member)
    .filter((way) => !waysOf(left).includes(way))
    .flatMap((way) => {
      const [first, second] = way.kind === 'sequence' ? way.members : []
      return second && areAlike(left, second) ? tokensOf(first) : []
    })
}

/** The literals and flags of a body that stand between two operands. */
export const operatorsIn = oncePerNode((body): ReadonlySet<GrammarNode> => {
  const inSequence = (members: readonly GrammarNode[]): GrammarNode[] =>
    members.flatMap((member, at) => {
      const left = members[at - 1]
      return left ? operatorsAt(left, member, members[at + 1]) : []
    })
  return new Set(
    nodesBesideCommands(body).flatMap((node) => (node.kind === 'sequence' ? inSequence(node.members) : [])),
  )
})
