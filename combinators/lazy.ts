import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, type LazySource, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { Grammar, Parsable } from './grammar/types.js'
import { isPending } from './values/eventually.js'

// One function is one grammar, so `lazy(expression)` inside `expression` itself is finite.
const sources = new WeakMap<object, LazySource>()

/**
 * A grammar that is built when it is first needed, so that it can refer to itself or load on demand. If it comes as a
 * promise, the line has to be read by `parseAsync` or `run`.
 * @param settings `name` is what help calls a recursive part.
 * @example command('deploy', lazy(() => import('./deploy.js').then((module) => module.grammar)))
 */
export function lazy<T>(
  build: () => Parsable<T> | PromiseLike<Parsable<T>>,
  settings: { readonly name?: string } = {},
): Grammar<T> {
  if (typeof build !== 'function') rejectGrammar('Give lazy() a function that returns the grammar.')
  const nodeOf = (grammar: unknown): GrammarNode => memberNode(grammar, 'lazy() a function that returns')
  const source = sources.get(build) ?? {
    changes: NOTHING,
    build() {
      const built = build()
      return isPending(built) ? Promise.resolve(built).then(nodeOf) : nodeOf(built)
    },
  }
  sources.set(build, source)
  return asGrammar({ kind: 'lazy', stages: NOTHING, notes: NO_NOTES, source, name: settings.name })
}
