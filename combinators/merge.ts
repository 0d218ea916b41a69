import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, isBare, keysOf, NOTHING, type ObjectNode } from './grammar/tree.js'
import type { ObjectGrammar, Parsable } from './grammar/types.js'
import { objectNode } from './object.js'

/** What a member adds: where it may be absent, so may its keys. */
type Added<T> = undefined extends T ? Partial<NonNullable<T>> : T

type Joined<Members> = Members extends readonly [Parsable<infer First>, ...infer Others]
  ? Added<First> & Joined<Others>
  : unknown

/** One object for each alternative, rather than an intersection. */
export type Merged<Members> =
  Joined<Members> extends infer Each ? (Each extends unknown ? { [K in keyof Each]: Each[K] } : never) : never

/** An object that says nothing of its own adds its members directly. */
const isBareObject = (node: GrammarNode): node is ObjectNode =>
  node.kind === 'object' && isBare(node) && !node.notes.summary && !node.notes.examples

/**
 * One flat object from grammars that give objects, each keeping its constraints and help group.
 * @example merge(logging, oneOf(toFile, toScreen))
 */
export function merge<const Members extends readonly Parsable<object | undefined>[]>(
  ...grammars: Members
): ObjectGrammar<Merged<Members>> {
  const nodes = grammars.map((grammar) => memberNode(grammar, 'merge()'))
  const taken = new Set<string>()
  for (const node of nodes) {
    const keys =
      keysOf(node) ?? rejectGrammar(`merge() needs objects; write object({ key: … }) around its ${node.kind}.`)
    const twice = keys.find((key) => taken.has(key))
    if (twice !== undefined) rejectGrammar(`Two members of merge() have the key '${twice}'; rename one.`)
    for (const key of keys) taken.add(key)
  }
  return asGrammar({
    ...objectNode({}),
    keys: nodes.flatMap((node) => (isBareObject(node) ? node.keys : [undefined])),
    members: nodes.flatMap((node) => (isBareObject(node) ? node.members : [node])),
    constraints: nodes.flatMap((node) => (isBareObject(node) ? node.constraints : NOTHING)),
  })
}
