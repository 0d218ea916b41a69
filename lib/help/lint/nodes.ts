// The views of a grammar that the checks share. Unlike help's, they include hidden items.
import { mayBeAbsent } from '../../../combinators/grammar/occurrence.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import { absenceOf, type GrammarNode } from '../../../combinators/grammar/tree.js'
import { nodesWhere } from '../walk.js'

/** Every node of one command's body, each with whether it lies inside an ordered part. */
export const allNodesIn = (body: GrammarNode): ReadonlyMap<GrammarNode, boolean> => nodesWhere(body, () => true)

/** Whether a `refine` or a `mapEither` stands on the node, so that it can turn down what its parts accept. */
export function mayRefuse(node: GrammarNode): boolean {
  const own = 'type' in node ? [...(node.eachWord ?? []), ...(node.eachOccurrence ?? [])] : []
  return [...node.stages, ...own].some((stage) => stage.kind === 'refine' || (stage.kind === 'map' && stage.mayRefuse))
}

/** The members of a node, and those of the groups of the same kind inside it that do nothing but group. */
export function flatMembersOf(node: GrammarNode, kind: 'object' | 'sequence', depth = 0): GrammarNode[] {
  const isPlain = depth === 0 || (!absenceOf(node) && !mayRefuse(node))
  // A recursive sequence would never end, and an object cannot hold itself but through one.
  if (node.kind === 'lazy' && kind === 'object' && isPlain && mayBeAbsent(node) === mayBeAbsent(resolved(node))) {
    if (resolved(node).kind === 'object') return flatMembersOf(resolved(node), kind, depth + 1)
  }
  if (node.kind !== kind || !isPlain || (depth > 0 && node.kind === 'object' && node.constraints.length > 0))
    return [node]
  return node.members.flatMap((member) => flatMembersOf(member, kind, depth + 1))
}
