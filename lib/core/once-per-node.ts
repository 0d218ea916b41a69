import type { GrammarNode } from '../../combinators/grammar/tree.js'

/** Makes something once for each node. */
export function oncePerNode<Made>(make: (node: GrammarNode) => Made): (node: GrammarNode) => Made {
  const known = new WeakMap<GrammarNode, Made>()
  return (node) => {
    const made = known.get(node) ?? make(node)
    known.set(node, made)
    return made
  }
}
