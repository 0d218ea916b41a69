// Compiles commands before any line enters them.

import { rejectGrammar } from '../errors/errors.js'
import { MAX_NESTING, whenLoaded } from '../grammar/resolution.js'
import type { CommandNode, GrammarNode } from '../grammar/tree.js'
import type { Scope } from './model.js'
import { scopeAt } from './scope.js'

/** The commands of a body that have not been seen, where they count as seen from now on. */
function unseenIn(body: GrammarNode, path: readonly string[], seen: Set<object>): CommandNode[] {
  if (path.length > MAX_NESTING)
    rejectGrammar(`Commands nest without end under '${path[0]}'; keep a recursive grammar in a constant.`)
  return [...scopeAt(body, path).commands.values()].flatMap(({ node }) => {
    const identity = node.body.kind === 'lazy' ? node.body.source : node.body
    return seen.has(identity) || !seen.add(identity) ? [] : node
  })
}

/** Compiles every command of the tree. Throws `GrammarError`. */
export function validateTree(node: GrammarNode, path: readonly string[] = [], seen: Set<object> = new Set()): void {
  for (const { name, body } of unseenIn(node, path, seen)) validateTree(body, [...path, name], seen)
}

async function loadTree(node: GrammarNode, path: readonly string[], seen: Set<object>): Promise<void> {
  for (const { name, body } of await whenLoaded(() => unseenIn(node, path, seen)))
    await loadTree(body, [...path, name], seen)
}

/** Loads and compiles the root and the commands along the path, as far as it exists; with no path, every command. */
export async function loadCommands(root: GrammarNode, path?: readonly string[]): Promise<void> {
  if (!path) return loadTree(root, [], new Set())
  let body: GrammarNode | undefined = root
  for (let depth = 0; body; depth++) {
    const entered: GrammarNode = body
    const { commands }: Scope = await whenLoaded(() => scopeAt(entered, path.slice(0, depth)))
    body = commands.get(path[depth] ?? '')?.node.body
  }
}
