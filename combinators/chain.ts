import { rejectGrammar } from './errors/errors.js'
import { chainOf } from './grammar/commands.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import type { GrammarNode } from './grammar/tree.js'
import type { ChainGrammar, Parsable } from './grammar/types.js'
import { lazy } from './lazy.js'

/** A command, which alone has `alias`, or a `oneOf` of them. Asking no more keeps hundreds quick to type-check. */
type Step = (Parsable & { alias(...names: string[]): unknown }) | Parsable<{ command: string; args: unknown }>

/**
 * One or more of the commands, in the order typed; a command may repeat. A step that is given nothing borrows from
 * the next one that is, so `clean build all` is `clean all build all`.
 */
export function chain<const Steps extends readonly Step[]>(
  ...commands: Steps
): ChainGrammar<Steps[number]['~result'][]> {
  if (commands.length === 0) rejectGrammar('Give chain() at least one command.')
  const nodes = commands.map((member) => memberNode(member, 'chain()'))
  // A chain needs its commands' names, so it is as lazy as they are.
  return asGrammar(nodes.some(isLazy) ? lazy(() => asGrammar<Parsable>(chainOf(nodes))).node : chainOf(nodes))
}

const isLazy = (node: GrammarNode): boolean =>
  node.kind === 'lazy' || (node.kind === 'oneOf' && node.members.some(isLazy))
