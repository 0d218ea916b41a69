import type { GrammarNode } from './nodes.js'

/** Makes something once for each node. */
export function oncePerNode<Made, Node extends GrammarNode = GrammarNode>(
  make: (node: Node) => Made,
): (node: Node) => Made {
  const known = new WeakMap<Node, Made>()
  return (node) => {
    let made = known.get(node)
    if (made === undefined) {
      made = make(node)
      known.set(node, made)
    }
    return made
  }
}
