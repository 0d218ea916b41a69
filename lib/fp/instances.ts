// Grammars as instances of fp-ts's type classes. Each operation is one of the ordinary combinators.
import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Applicative1 } from 'fp-ts/lib/Applicative.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import { constant } from '../../combinators/constant.js'
import type { Grammar, Parsable } from '../../combinators/grammar/types.js'
import { merge } from '../../combinators/merge.js'
import { object } from '../../combinators/object.js'
import { oneOf } from '../../combinators/one-of.js'

/** The name under which fp-ts knows `Grammar`. */
export const URI = 'argweave/Grammar'

/** The name under which fp-ts knows `Grammar`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'argweave/Grammar': Grammar<A>
  }
}

/**
 * Transforms a grammar's result, as its method `.map` does.
 * @example pipe(option('--name', string()), map((name) => name.trim()))
 */
export const map =
  <A, B>(transform: (value: A) => B) =>
  (grammar: Grammar<A>): Grammar<B> =>
    grammar.map(transform)

/**
 * Offers a second grammar as an alternative, as `oneOf` does. The result is that of either.
 * @example pipe(option('--file', path()), alt(() => option('--url', url())))
 */
export const alt =
  <B>(second: () => Parsable<B>) =>
  <A>(first: Parsable<A>): Grammar<A | B> =>
    oneOf(first, second())

/** A grammar that reads nothing and gives `{}`. Add keys to it with `apS`. */
// biome-ignore lint/complexity/noBannedTypes: the result is an empty object
export const Do: Grammar<{}> = /* @__PURE__ */ object({})

type With<A, Name extends string, B> = { readonly [K in keyof A | Name]: K extends keyof A ? A[K] : B }

/**
 * Adds a key to the result, and its grammar to the line.
 * @example pipe(Do, apS('verbose', flag('-v')), apS('port', option('--port', integer())))
 */
export const apS =
  <Name extends string, A, B>(name: Exclude<Name, keyof A>, grammar: Parsable<B>) =>
  (others: Parsable<A>): Grammar<With<A, Name, B>> => {
    const { node } = others
    // A plain object stays one, so that `unparse` and origins still see its keys.
    const joined: Parsable =
      node.kind === 'object' && node.stages.length === 0
        ? merge(others as Parsable<object>, object({ [name]: grammar }))
        : object({ others, grammar }).map((both) => ({ ...both.others, [name]: both.grammar }))
    return joined as Grammar<With<A, Name, B>>
  }

const mapped: Functor1<URI>['map'] = (grammar, transform) => grammar.map(transform)

/** fp-ts's `Functor` for grammars. */
export const Functor: Functor1<URI> = { URI, map: mapped }

/** fp-ts's `Applicative` for grammars: `of` is `constant`, and `ap` reads both grammars, as `object` does. */
export const Applicative: Applicative1<URI> = {
  URI,
  map: mapped,
  of: constant,
  ap: (transform, value) => object({ transform, value }).map((both) => both.transform(both.value)),
}

/** fp-ts's `Alt` for grammars: `alt` is `oneOf`. */
export const Alt: Alt1<URI> = { URI, map: mapped, alt: (first, second) => oneOf(first, second()) }
