import { deepStrictEqual } from 'node:assert/strict'
import {
  chain,
  command,
  constant,
  counter,
  flag,
  integer,
  json,
  list,
  object,
  oneOf,
  option,
  pair,
  parseWithOrigins,
  string,
} from 'argweave'
import { test } from 'uvu'
import { argvOf, cases, fault, step, word } from '../../support/cases.js'

const app = object({
  dry: flag('--[no-]dry').env('DRY').optional(),
  level: counter('-v, --verbose').env('LEVEL').optional(),
  action: oneOf(
    command('serve', { port: option('--port', integer()).env('PORT').default(80) }),
    command('lint'),
  ).optional(),
})
const port = (value) => ({ action: step('serve', { port: value }) })

cases(test, 'precedence', app, [
  ['serve --port 3', port(3), { env: { PORT: 'junk' }, config: { serve: { port: 1 } } }],
  ['serve', port(2), { env: { PORT: '2' }, config: { serve: { port: 1 } } }],
  ['serve', port(1), { env: { PORT: '' }, config: { serve: { port: '1' } } }],
  ['serve', port(80), { config: { serve: { port: null } } }],
  ['--no-dry -v', { dry: false, level: 1 }, { env: { DRY: 'on', LEVEL: '3' } }],
  ['', { dry: false, level: 3 }, { env: { DRY: 'False', LEVEL: '3' } }],
  ['', { dry: true, level: 2 }, { config: { dry: 'yes', verbose: 2 } }],
  ['lint', { action: step('lint') }, { env: { PORT: 'junk' }, config: { serve: { prot: 'junk' } } }],
  ['', fault('invalid-value', { source: 'env', index: undefined, message: /variable DRY/ }), { env: { DRY: 'maybe' } }],
  [
    'serve',
    fault('invalid-value', { source: 'config', message: /'serve.port'/ }),
    { config: { serve: { port: 1.5 } } },
  ],
  ['serve', fault('invalid-value', { message: /this is a list/ }), { config: { serve: { port: [1] } } }],
  ['serve', fault('invalid-value', { message: /map of options/ }), { config: { serve: 1 } }],
  ['serve', fault('unknown-option', { suggestions: ['port'] }), { config: { serve: { prot: 1 } } }],
  ['', fault('unknown-option', { suggestions: ['serve'] }), { config: { sevre: {} } }],
  ['', fault('unknown-option', { suggestions: ['dry'] }), { config: { 'no-dry': true } }],
  ['', fault('unknown-option'), { config: JSON.parse('{"__proto__":{"dry":true}}') }],
])

cases(test, 'inherited names are not variables', option('--x', string()).env('toString').optional(), [
  ['', undefined, { env: {} }],
])
cases(test, 'a positional', object({ a: word('a').env('A'), b: word('b') }), [
  ['2', { a: '1', b: '2' }, { env: { A: '1' } }],
  ['3 2', { a: '3', b: '2' }, { env: { A: '1' } }],
])

cases(
  test,
  'shapes of data',
  object({
    tags: option('--tag, --tags', string()).many().optional(),
    names: option('--names', list(string())).optional(),
    rows: option('--row', integer()).variadic().many().optional(),
    body: option('--body', json()).optional(),
    vars: option('--var', pair(string(), integer())).many().optional(),
  }),
  [
    ['', { tags: ['1', 'true'], names: ['a,b', 'c'] }, { config: { tag: [1, true], names: ['a,b', 'c'] } }],
    ['', { tags: ['a'], names: ['a', 'b'] }, { config: { tag: 'a', names: 'a,b' } }],
    ['', { rows: [[1, 2]] }, { config: { row: [1, 2] } }],
    ['', { rows: [[1], [2]], body: { a: [1] } }, { config: { row: [[1], [2]], body: { a: [1] } } }],
    [
      '',
      {
        vars: [
          ['a', 1],
          ['b', 2],
        ],
      },
      { config: { var: ['a=1', { b: 2 }] } },
    ],
    [
      '',
      {
        vars: [
          ['a', 1],
          ['b', 2],
        ],
      },
      { config: { var: { a: 1, b: 2 } } },
    ],
    ['', { tags: [], rows: [] }, { config: { tag: [], row: [] } }],
    ['', fault('invalid-value'), { config: { tag: [null] } }],
    ['', fault('conflict'), { config: { tag: 'a', tags: 'b' } }],
  ],
)

cases(test, 'an empty array overrides a default', option('--tag', string()).many().default(['x']), [
  ['', [], { config: { tag: [] } }],
])
cases(test, 'an empty array is not some', option('--tag', string()).some(), [
  ['', fault('missing-option'), { config: { tag: [] } }],
])

test('each value tells where it came from', () => {
  const text = (name) => option(`--${name}`, string()).env(name.toUpperCase()).default('')
  const args = { x: word('x'), c: text('c') }
  const grammar = object({
    a: text('a'),
    b: oneOf(object({ k: constant(1), b: text('b') }), object({ z: flag('-z') })),
    steps: chain(command('one', args), command('two', args)),
    last: command('last', { d: text('d') }).asDefault(),
  })
  const sources = { env: { B: '1', D: '1' }, config: { two: { c: '1' } } }
  const { originOf } = parseWithOrigins(grammar, argvOf('one two w --a 1'), sources).right
  deepStrictEqual(originOf('a'), { source: 'argv', index: 4 })
  deepStrictEqual(originOf('b', 'b'), { source: 'env', variable: 'B' })
  deepStrictEqual(originOf('steps', 0, 'args', 'x'), { source: 'borrowed', index: 2, from: 'two' })
  deepStrictEqual(originOf('steps', 0, 'args', 'c'), { source: 'default' })
  deepStrictEqual(originOf('steps', 1, 'args', 'c'), { source: 'config', key: 'two.c' })
  deepStrictEqual(originOf('last', 'args', 'd'), { source: 'env', variable: 'D' })
  deepStrictEqual([originOf('nope'), originOf('steps', 2)], [undefined, undefined])
})

test.run()
