// Compiles commands before any line enters them.

import { rejectGrammar } from '../errors/errors.js'
import { MAX_NESTING, whenLoaded } from '../grammar/resolution.js'
import type { GrammarNode } from '../grammar/tree.js'
import { checkDropped } from './compile/scopes.js'
import { scopeAt } from './lines.js'
import type { Scope } from './records/scope.js'

/** A body, with the names and the scopes that lead to it. */
interface Nested {
  readonly body: GrammarNode
  readonly path: readonly string[]
  readonly around: readonly Scope[]
}

/** Compiles a body, and gives those of its commands that have not been seen, which count as seen from now on. */
function unseenIn({ body, path, around }: Nested, seen: Set<object>): Nested[] {
  if (path.length > MAX_NESTING)
    rejectGrammar(`Commands nest without end under '${path[0]}'; keep a recursive grammar in a constant.`)
  const scope = scopeAt(body, path)
  const scopes = [...around, scope]
  return [...scope.commands.values()].flatMap(({ node }) => {
    checkDropped(node, scopes)
    const identity = node.body.kind === 'lazy' ? node.body.source : node.body
    return seen.has(identity) || !seen.add(identity)
      ? []
      : { body: node.body, path: [...path, node.name], around: scopes }
  })
}

/** Compiles every command of the tree. Throws `GrammarError`. */
export function validateTree(root: GrammarNode): void {
  const pending: Nested[] = [{ body: root, path: [], around: [] }]
  const seen = new Set<object>()
  for (let nested = pending.pop(); nested; nested = pending.pop()) pending.push(...unseenIn(nested, seen).reverse())
}

async function loadTree(nested: Nested, seen: Set<object>): Promise<void> {
  for (const inner of await whenLoaded(() => unseenIn(nested, seen))) await loadTree(inner, seen)
}

/** Loads and compiles the root and the commands along the path, as far as it exists; with no path, every command. */
export async function loadCommands(root: GrammarNode, path?: readonly string[]): Promise<void> {
  if (!path) return loadTree({ body: root, path: [], around: [] }, new Set())
  let body: GrammarNode | undefined = root
  for (let depth = 0; body; depth++) {
    const entered: GrammarNode = body
    const { commands }: Scope = await whenLoaded(() => scopeAt(entered, path.slice(0, depth)))
    body = commands.get(path[depth] ?? '')?.node.body
  }
}
