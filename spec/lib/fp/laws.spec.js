// Two grammars are equal if every line gives both the same value, or an error of the same kind.
import { deepStrictEqual, ok } from 'node:assert/strict'
import {
  command,
  constant,
  counter,
  flag,
  integer,
  object,
  option,
  parse,
  positional,
  sequence,
  string,
} from 'argweave'
import { Alt, Applicative, alt, apS, Do, Functor, map } from 'argweave/fp'
import fc from 'fast-check'
import { flow, identity, pipe } from 'fp-ts/lib/function.js'
import { test } from 'uvu'
import { settings } from '../../support/generate.js'

/** A grammar whose names are made from the letter, with ways to write it. */
const grammarOn = (letter) =>
  fc.constantFrom(
    [flag(`-${letter}`), [[], [`-${letter}`]]],
    [counter(`-${letter}`), [[], [`-${letter}${letter}`]]],
    [option(`-${letter}`, integer()), [[`-${letter}`, '1'], [`-${letter}2`], [`-${letter}x`]]],
    [option(`-${letter}`, string()).many(), [[], [`-${letter}x`, `-${letter}y`]]],
    [positional(letter, string()), [['word']]],
    [positional(letter, integer()).default(0), [[], ['7']]],
    [constant(letter), [[]]],
    [sequence(`--${letter}${letter}`, positional(letter, integer())), [[`--${letter}${letter}`, '3']]],
    [object({ [letter]: option(`-${letter}`, string()).optional() }), [[], [`-${letter}z`]]],
  )

const written = (grammars) =>
  grammars.chain(([grammar, phrases]) => fc.constantFrom(...phrases, []).map((words) => ({ grammar, words })))
const three = (grammarsOn) => fc.tuple(...['a', 'b', 'c'].map((letter) => written(grammarsOn(letter))))
const parts = three(grammarOn)
const alternatives = three((letter) =>
  fc.oneof(grammarOn(letter), fc.constant([command(letter, { on: flag('--on') }), [[letter], [letter, '--on']]])),
)

const tag = (name) => (value) => ({ [name]: value })
const [f, g] = [tag('f'), tag('g')]
const giving = (grammar, name) => grammar.map((outer) => (inner) => [name, outer, inner])
const outcome = (result) => (result._tag === 'Right' ? result : result.left.kind)

function law(name, sidesOf, among = parts) {
  test(name, () => {
    let accepted = 0
    const property = fc.property(among, fc.shuffledSubarray([0, 1, 2]), (chosen, order) => {
      const line = order.flatMap((at) => chosen[at].words)
      const [one, other] = sidesOf(...chosen.map(({ grammar }) => grammar)).map((side) => parse(side, line))
      deepStrictEqual(outcome(one), outcome(other))
      if (one._tag === 'Right') accepted++
    })
    fc.assert(property, settings(400))
    ok(accepted > 20, `only ${accepted} lines were accepted`)
  })
}

const { of, ap } = Applicative

law('Functor: identity', (a) => [Functor.map(a, identity), a], alternatives)
law('Functor: composition', (a) => [Functor.map(a, flow(f, g)), Functor.map(Functor.map(a, f), g)], alternatives)

law('Applicative: identity', (a) => [ap(of(identity), a), a])
law('Applicative: homomorphism', () => [ap(of(f), of(1)), of(f(1))])
law('Applicative: interchange', (a) => [
  ap(giving(a, 'a'), of(1)),
  ap(
    of((transform) => transform(1)),
    giving(a, 'a'),
  ),
])
law('Applicative: composition', (a, b, c) => {
  const composing = Applicative.map(giving(a, 'a'), (outer) => (inner) => flow(inner, outer))
  return [ap(ap(composing, giving(b, 'b')), c), ap(giving(a, 'a'), ap(giving(b, 'b'), c))]
})
law('Applicative: map agrees with ap', (a) => [Applicative.map(a, f), ap(of(f), a)])

const or = (one, other) => Alt.alt(one, () => other)

law('Alt: associativity', (a, b, c) => [or(or(a, b), c), or(a, or(b, c))], alternatives)
law('Alt: distributivity', (a, b) => [Alt.map(or(a, b), f), or(Alt.map(a, f), Alt.map(b, f))], alternatives)

law('the pipeable map and alt agree with the instances', (a, b) => [
  pipe(
    a,
    alt(() => b),
    map(f),
  ),
  Alt.map(or(a, b), f),
])
law('Do and apS make an object', (a, b, c) => [pipe(Do, apS('a', a), apS('b', b), apS('c', c)), object({ a, b, c })])
law('apS follows a map', (a, b) => [pipe(a, map(tag('a')), apS('b', b)), object({ a, b })])

test.run()
