import { deepStrictEqual, ok } from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { parse } from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { forEachLine, pick, programsOf, recipe, several } from '../support/generate.js'
import { readGreedily } from '../support/reference.js'
import { allReadings } from '../support/reference-readings.js'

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

/** Checks the result against every reading of the line, and says which kind of line it was. */
function check(result, greedy, readings) {
  if (!readings) return 'tooAmbiguous'
  if (readings.length === 0) {
    deepStrictEqual([result, greedy], [undefined, undefined], 'no reading fits')
    return 'refused'
  }
  const giving = (value) => readings.filter((reading) => isDeepStrictEqual(reading.value, value))
  ok(giving(result).length > 0, `${JSON.stringify(result)} is no reading, unlike ${JSON.stringify(readings[0].value)}`)
  ok(!greedy || giving(greedy).length > 0, 'the greedy reading is not listed')
  if (result === undefined) return 'refused'
  if (giving(result).some(({ isInterleaved }) => isInterleaved)) return 'interleaved'
  deepStrictEqual(result, greedy ?? readings.find(({ isInterleaved }) => !isInterleaved).value)
  return greedy ? 'greedy' : 'retried'
}

test('a line is accepted exactly when a reading fits, and gives the one that the rules prefer', async () => {
  const seen = { refused: 0, greedy: 0, retried: 0, interleaved: 0, tooAmbiguous: 0 }
  await forEachLine(
    200,
    (grammar, line, { recipe: root }) => {
      seen[check(parse(grammar, line).right, readGreedily(root, line), allReadings(root, line))]++
    },
    ordered,
  )
  const { refused, greedy, retried, interleaved, tooAmbiguous } = seen
  ok(Math.min(refused, greedy) > 1500 && Math.min(retried, interleaved) > 30, JSON.stringify(seen))
  ok(tooAmbiguous < greedy / 10, JSON.stringify(seen))
})

test.run()
