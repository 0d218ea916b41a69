// A grammar means the same wherever it stands. "What differs inside a part" in docs/rules.md has the exceptions.
import { deepStrictEqual, ok } from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { parse, sequence } from 'argweave'
import { test } from 'uvu'
import { forEachLine, LITERALS, pick, programsOf, scope } from '../support/generate.js'
import { allIn, build, hasModifier, isOrderedPart, mapRecipe } from '../support/recipes.js'

const has = (recipe, holds) => allIn(recipe).some(holds)

const RESERVED = new Set([...LITERALS, '(', ')'])

// Inside a part, a command has no scope of its own, `rest` keeps a `--`, `leftovers` is a GrammarError, and a verbatim
// positional takes options too.
const differsInside = (recipe) =>
  ['command', 'leftovers', 'rest'].includes(recipe[0]) || hasModifier(recipe, 'verbatim')
const composable = programsOf(
  scope(0, true).filter((recipe) => !has(recipe, differsInside)),
  pick({}),
)

/** Whether a line could be shared in several ways. Inside a part, the result may then be another of those ways. */
function mayBeSharedOtherwise(recipe) {
  const takers = allIn(recipe).filter(([kind]) => kind === 'positional')
  return takers.length > 1 || has(recipe, (each) => isOrderedPart(each) || each[0] === 'oneOf')
}

/** The two documented refusals: a constraint on a line that is shared otherwise, and a literal that can come again. */
function isExcused(recipe, { kind, text }, value) {
  if (kind === 'unexpected-argument') return RESERVED.has(text) && JSON.stringify(value).includes(JSON.stringify(text))
  const isConstrained = has(recipe, (each) => hasModifier(each, 'conflicts', 'together', 'requires'))
  return ['conflict', 'unmet-dependency'].includes(kind) && isConstrained && mayBeSharedOtherwise(recipe)
}

/** The recipe with the body of each repetition inside another combinator. */
const wrapped = (recipe, wrapper) =>
  mapRecipe(recipe, (each) => {
    const [kind, args, modifiers] = each
    const at = modifiers.findIndex(([method]) => method === 'many' || method === 'some')
    // These modifiers are an item's own, so they cannot follow a wrapper.
    if (at < 0 || hasModifier([kind, args, modifiers.slice(at)], 'once', 'afterDashes', 'local')) return each
    return [wrapper, [[kind, args, modifiers.slice(0, at)]], modifiers.slice(at)]
  })

/**
 * Checks that each line which a generated grammar reads is read, after `prefix`, by what `place` makes of its recipe.
 * With `expected`, the result is compared too.
 */
async function law(runs, place, prefix, expected) {
  const placed = new WeakMap()
  const seen = { read: 0, sharedOtherwise: 0, excused: 0 }
  await forEachLine(
    runs,
    (grammar, line, { recipe }) => {
      const alone = parse(grammar, line)
      if (alone._tag === 'Left') return
      if (!placed.has(recipe)) placed.set(recipe, place(recipe))
      const inside = parse(placed.get(recipe), [...prefix, ...line])
      if (inside.left && isExcused(recipe, inside.left, alone.right)) return void seen.excused++
      ok(inside._tag === 'Right', inside.left?.message)
      seen.read++
      if (!expected) return
      if (!mayBeSharedOtherwise(recipe)) deepStrictEqual(inside.right, expected(alone.right))
      else if (!isDeepStrictEqual(inside.right, expected(alone.right))) seen.sharedOtherwise++
    },
    composable,
  )
  ok(seen.read > 5 * runs && seen.sharedOtherwise + seen.excused < seen.read / 100, JSON.stringify(seen))
}

const after = (recipe) => sequence('begin', build(recipe))

test('a line that a grammar reads, it reads after a literal', () => law(300, after, ['begin'], (value) => value))

test('and as one occurrence of a repetition', () =>
  law(
    200,
    (recipe) => after(recipe).many(),
    ['begin'],
    (value) => [value],
  ))

for (const wrapper of ['lazy', 'oneOf', 'object']) {
  test(`wrapping a grammar in ${wrapper} refuses nothing more`, () =>
    law(100, (recipe) => build([wrapper, [wrapped(recipe, wrapper)], []]), []))
}

test.run()
