import { deepStrictEqual, ok } from 'node:assert/strict'
import { parse } from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { forEachLine, pick, programsOf, recipe, several } from '../support/generate.js'
import { readByTheRules } from '../support/reference.js'

const type = pick('string', 'string', 'integer', 'choice')
const repeated = pick([['many']], [['some']])
const counts = pick([], [], [], [['optional']], [['default', 'none']], [['many']], [['some']])
const LITERALS = ['to', '!', '-and', ';']

const word = recipe('positional', fc.tuple(pick('word'), type), counts)
const leaf = fc.oneof(
  fc.tuple(pick('flag', 'counter'), pick(['-f'], ['-g, --go']), pick([])),
  recipe('option', fc.tuple(pick('-i', '-o, --out', '-name'), type), counts),
  word,
  recipe('literal', fc.uniqueArray(pick(...LITERALS), { minLength: 1, maxLength: 2 }), counts),
)

function partAround(inner, groupCounts) {
  const rests = [
    ['to', ['rest', ['rest'], []]],
    ['-and', ['rest', ['words', { until: [';'] }], []], ';'],
    [
      ['literal', ['!'], []],
      ['flag', ['-f'], []],
      ['rest', ['rest'], []],
    ],
  ]
  const members = fc.tuple(several(fc.oneof(inner, inner, pick(...LITERALS)), 3), pick(...Array(9).fill([]), ...rests))
  return fc.oneof(
    recipe(
      'sequence',
      members.map((lists) => lists.flat()),
      counts,
    ),
    fc.tuple(pick('object', 'object', 'oneOf', 'oneOf'), several(inner, 3), groupCounts),
    recipe('nested', fc.tuple(inner), groupCounts),
  )
}

const inside = (depth) =>
  depth === 0
    ? leaf
    : fc.oneof(leaf, leaf, partAround(inside(depth - 1), pick([], [], [['optional']], [['many']], [['some']])))

const plain = [
  recipe('flag', pick(['-v'])),
  recipe('option', fc.tuple(pick('-d, --depth'), type), pick([['optional']], [['many']])),
  word,
]
const roots = fc
  .tuple(several(partAround(inside(2), repeated), 2), ...plain.map((each) => fc.array(each, { maxLength: 1 })))
  .map((lists) => JSON.parse(JSON.stringify(lists.flat())))
  .chain((members) => recipe('object', fc.shuffledSubarray(members, { minLength: members.length })))

const NOISE = [
  'x',
  'z',
  '1',
  '-7',
  '--',
  '-fg',
  '-vf',
  '-fv',
  '-fix',
  '-vd1',
  '-o=x',
  '-f=',
  '--no',
  '(',
  ')',
  ...LITERALS,
]
const ordered = programsOf(roots, pick({}), NOISE)

test('the engine reads ordered parts as a plain reading of the rules does', async () => {
  const seen = { Left: 0, Right: 0 }
  await forEachLine(
    300,
    (grammar, line, made) => {
      const result = parse(grammar, line)
      deepStrictEqual(result.right, readByTheRules(made.recipe, line))
      seen[result._tag]++
    },
    ordered,
  )
  ok(seen.Left > 2000 && seen.Right > 2000, JSON.stringify(seen))
})

test.run()
