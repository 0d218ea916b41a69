// What each combinator gives the engine.
import type { Combinator, GrammarNode, LazyNode, LazySource } from '../grammar/tree.js'
import type { Branch, OrderedParser, Part, Scope } from './model.js'

/** A combinator as the engine knows it. */
export interface Compiler<Node extends GrammarNode = GrammarNode> extends Combinator {
  /** Declares the node's names and slots in the scope, and gives the reader of its result before `stages`. */
  compile(node: Node, scope: Scope, branch: Branch): Part
  /** The node's parser inside an ordered part, before `stages`. */
  compileInOrder(node: Node, order: Order): OrderedParser
}

/** The compiler of a node. The tree cannot name its type, as it lies below the engine. */
export const compilerOf = (node: GrammarNode): Compiler => node.combinator as Compiler

/** One ordered part, while it compiles. */
export interface Order {
  readonly scope: Scope
  readonly slot: number
  /** The `lazy` parts that have been met but not compiled, each with those around it. */
  readonly deferred: { readonly node: LazyNode; readonly around: readonly LazySource[] }[]
  around: readonly LazySource[]
}
