// Builds the grammar behind a `lazy`, and waits for one that comes as a promise.

import { GrammarError, isGrammarError, rejectGrammar } from '../errors/errors.js'
import { messageOf } from '../errors/text.js'
import type { GrammarNode, LazyNode, LazySource } from './nodes.js'

/** The most levels of `lazy` inside one another. */
export const MAX_NESTING = 200

/** The advice for code that met something async but cannot wait. */
export const USE_ASYNC = 'use parseAsync() or run(), or the awaiting form of the function that was called'

/** Thrown where a lazy grammar is needed before its promise has settled. `whenLoaded` waits and tries again. */
class NotLoaded extends GrammarError {
  constructor(readonly loading: Promise<void>) {
    super(`A lazy() grammar is loaded by a promise; ${USE_ASYNC}.`)
  }
}

/** The promise that has to settle before the action that threw this can succeed, if there is one. */
export const loadingIn = (thrown: unknown): Promise<void> | undefined =>
  isGrammarError(thrown) ? Object(thrown).loading : undefined

/** The grammar behind a `lazy`. Throws a `GrammarError` if it is still loading. */
export function resolved({ source }: LazyNode): GrammarNode {
  if (source.node) return source.node
  if (!source.loading) {
    const built = source.build()
    if (!('then' in built)) {
      source.node = built
      return built
    }
    source.isAwaited = true
    // After a failure the next use tries again, as a console may need to.
    source.loading = built
      .then((node) => void Object.assign(source, { node }))
      .finally(() => Object.assign(source, { loading: undefined }))
    // A caller that cannot wait leaves it unhandled.
    source.loading.catch(() => {})
  }
  throw new NotLoaded(source.loading)
}

/** Says that the grammar of the command at `path` did not load, and why. */
function loadFailure(path: readonly string[], cause: unknown): Error {
  const message = `The grammar${path.length > 0 ? ` of '${path.join(' ')}'` : ''} could not be loaded: ${messageOf(cause)}`
  return Object.assign(new Error(message, { cause }), { name: 'LoadError', path })
}

/** Runs the action, and again after each lazy grammar that it needs has loaded. A failure to load is a `LoadError`. */
export async function whenLoaded<T>(action: () => T): Promise<T> {
  for (;;) {
    try {
      return action()
    } catch (thrown) {
      const loading = loadingIn(thrown)
      if (!loading) throw thrown
      await loading.catch((cause: unknown) => {
        throw isGrammarError(cause) ? cause : loadFailure(Object(thrown).path ?? [], cause)
      })
    }
  }
}

/** The grammar behind a `lazy` if it has been built, without building it. */
export const ifResolved = ({ source }: LazyNode): GrammarNode | undefined => source.node

const mappedSources = new WeakMap<object, WeakMap<LazySource, LazySource>>()

/**
 * The `lazy` of `map` applied to its grammar. A recursive grammar stays finite, because one `change` is made to one
 * source only once.
 */
export function mapLazily(node: LazyNode, change: object, map: (node: GrammarNode) => GrammarNode): LazyNode {
  if (node.source.changes.includes(change)) return node
  const known = mappedSources.get(change) ?? new WeakMap<LazySource, LazySource>()
  const source: LazySource = known.get(node.source) ?? {
    changes: [...node.source.changes, change],
    build() {
      const inner = resolved(node)
      source.isAwaited = !!node.source.isAwaited
      return map(inner)
    },
  }
  mappedSources.set(change, known.set(node.source, source))
  return { ...node, source }
}

/** Throws for a `lazy` that stands inside those around it with nothing read between, or that never ends. */
export function checkUnfolding({ source }: LazyNode, around: readonly LazySource[]): void {
  if (around.includes(source)) {
    rejectGrammar(
      "A lazy() grammar starts with itself; put the recursion after a token, as in sequence('(', lazy(…), ')').",
    )
  }
  if (around.length >= MAX_NESTING) {
    rejectGrammar(
      'A lazy() builds a new grammar at every level; keep the grammar in a constant, and write lazy(() => thatConstant).',
    )
  }
}
