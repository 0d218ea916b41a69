import { deepStrictEqual, doesNotMatch, ok } from 'node:assert/strict'
import { counter, expand, flag, integer, lazy, object, option, parse, parseAsync, string } from 'argweave'
import { manPage, markdown } from 'argweave/help'
import fc from 'fast-check'
import { test } from 'uvu'
import { anyText, forEachLine, programs, settings } from '../support/generate.js'
import { allIn, hasModifier } from '../support/recipes.js'

const prototypeKeys = () => [Object.prototype, Array.prototype, Object].map((target) => Reflect.ownKeys(target))

test('parse never throws, and leaves its arguments and the prototypes alone', () => {
  const before = prototypeKeys()
  const property = fc.property(
    programs,
    fc.array(anyText),
    fc.dictionary(anyText, fc.jsonValue()),
    ({ grammar, lines }, texts, config) => {
      const untouched = JSON.stringify(config)
      for (const line of [texts, [...lines[0], ...texts], ...lines]) {
        const result = parse(grammar, Object.freeze(line))
        deepStrictEqual(parse(grammar, line), result)
        if (result._tag === 'Right') doesNotMatch(fc.stringify(result), /Symbol/)
        else doesNotMatch(result.left.message, /\p{Cc}|undefined/u)
        ok(result.left?.index === undefined || result.left.index in line)
      }
      parse(grammar, lines[0], { config })
      deepStrictEqual(JSON.stringify(config), untouched)
    },
  )
  fc.assert(property, settings(150))
  deepStrictEqual(prototypeKeys(), before)
})

test('a grammar that has read other lines reads the next as a fresh one does', () =>
  forEachLine(100, (grammar, line, { rebuilt }) =>
    deepStrictEqual(parse(grammar, line), parse(rebuilt({}).validate(), line)),
  ))

test('the order of distinct options does not matter', () => {
  const grammar = object({
    a: flag('-a'),
    v: counter('-v'),
    n: option('-n', integer()),
    s: option('--s', string()).many(),
  })
  const property = fc.property(
    fc.integer(),
    anyText,
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    (n, s, order) => {
      const groups = [['-a'], ['-vv'], ['-n', String(n)], [`--s=${s}`, '--s', 'last']]
      const line = order.flatMap((at) => groups[at])
      deepStrictEqual(parse(grammar, line).right, { a: true, v: 2, n, s: [s, 'last'] })
    },
  )
  fc.assert(property, settings(200))
})

test('an expanded line parses to the same result, and has nothing left to expand', async () => {
  let borrowing = 0
  await forEachLine(1000, (grammar, line) => {
    const [result, expanded] = [parse(grammar, line), expand(grammar, line)]
    if (result._tag === 'Left') return deepStrictEqual(expanded, result)
    if (expanded._tag === 'Left') return deepStrictEqual(expanded.left.kind, 'unrepresentable')
    deepStrictEqual(parse(grammar, expanded.right), result)
    deepStrictEqual(expand(grammar, expanded.right), expanded)
    if (expanded.right.length > line.length) borrowing++
  })
  ok(borrowing > 20, `only ${borrowing} lines borrowed`)
})

// The same type, but its answer comes later.
const twinTypes = new WeakMap()
function awaited(type) {
  if (!twinTypes.has(type)) twinTypes.set(type, { ...type, read: async (...given) => type.read(...given) })
  return twinTypes.get(type)
}

test('parseAsync agrees with parse, also where every type is async and every command is loaded on demand', async () => {
  const twins = new WeakMap()
  const hooks = { type: awaited, body: (grammar) => lazy(async () => grammar) }
  await forEachLine(200, async (grammar, line, { rebuilt }) => {
    const result = parse(grammar, line)
    deepStrictEqual(await parseAsync(grammar, line), result)
    if (!twins.has(grammar)) twins.set(grammar, await rebuilt(hooks).validateAsync())
    deepStrictEqual(await parseAsync(twins.get(grammar), line), result)
    // What has not loaded can be neither suggested nor known to be free of secrets, so only the verdict is the same.
    const { right, left } = await parseAsync(rebuilt(hooks), line)
    deepStrictEqual([right, left?.index], [result.right, result.left?.index])
  })
})

test('every page of help can be written, and names each visible option', () => {
  const property = fc.property(programs, ({ grammar, recipe }) => {
    const [manual, page] = [manPage(grammar), markdown(grammar)]
    for (const text of [manual, page]) doesNotMatch(text, /undefined|\[object|NaN/)
    const all = allIn(recipe)
    const hidden = all.filter((each) => hasModifier(each, 'hidden')).map(([, [names]]) => names)
    for (const [kind, [names]] of all) {
      if (!['flag', 'counter', 'option', 'prefixed'].includes(kind) || hidden.includes(names)) continue
      for (const name of names.split(', ')) ok(page.includes(name), `${name} is missing from\n${page}`)
    }
  })
  fc.assert(property, { ...settings(200), includeErrorInReport: true, endOnFailure: true })
})

test.run()
