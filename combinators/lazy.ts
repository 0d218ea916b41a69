import type { Compiler, Order } from './engine/compiler.js'
import type { Branch, OrderedParser, Part, Reading, Scope } from './engine/model.js'
import { parserOf } from './engine/ordered/parsers.js'
import { expect, passOf } from './engine/ordered/replies.js'
import { begins, startOf } from './engine/ordered/starts.js'
import { pieceAt } from './engine/ordered/stream.js'
import { compilePart, newPart } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { lazy as lazyParser, rawParser } from './grammar/parsimmon.js'
import { checkUnfolding, MAX_NESTING, resolved } from './grammar/resolution.js'
import { type GrammarNode, type LazyNode, type LazySource, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { Grammar, Parsable } from './grammar/types.js'
import { repeated } from './repeat.js'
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
  return asGrammar({ kind: 'lazy', stages: NOTHING, notes: NO_NOTES, combinator, source, name: settings.name })
}

const combinator: Compiler<LazyNode> = { compile, compileInOrder, repeated }

function compile(node: LazyNode, scope: Scope, branch: Branch): Part {
  checkUnfolding(node, scope.unfolding)
  scope.unfolding.push(node.source)
  const inner = compilePart(resolved(node), scope, branch)
  scope.unfolding.pop()
  scope.isAwaited ||= !!node.source.isAwaited
  return newPart(node, scope, inner.start, inner.read, [inner])
}

/** The grammar's parser, counting how deep the line has gone into lazy parts. */
function compileInOrder(node: LazyNode, order: Order): OrderedParser {
  order.deferred.push({ node, around: order.around })
  const inner = lazyParser(() => parserOf(resolved(node), order))
  return rawParser((reading: Reading, position) => {
    const pass = passOf(reading)
    if (pass.depth >= MAX_NESTING && begins(startOf(node), pieceAt(reading, position))) reading.isTooDeep = true
    if (reading.isTooDeep) return expect(reading, position, NOTHING)
    pass.depth++
    const reply = inner._(reading, position)
    pass.depth--
    return reply
  })
}
