import {
  chain,
  choice,
  command,
  expand,
  flag,
  integer,
  list,
  number,
  object,
  oneOf,
  option,
  positional,
  rest,
  sequence,
  string,
} from 'argweave'
import { test } from 'uvu'
import { argvOf, cases, expectResult, fault, step, word } from '../support/cases.js'

const parts = positional('parts', list(choice(['all', 'iso']))).optional()
const tags = option('-t, --tag', string()).many().optional()
const app = object({
  profile: option('-p', string()).optional(),
  steps: chain(
    command('info'),
    command('show', { kinds: positional('kinds', list(choice(['all', 'boxes']))).optional() }),
    command('clean', { parts, tags, cache: flag('--[no-]cache').optional() }),
    command('build', { parts, tags, cache: flag('-c, --[no-]cache').optional() }),
    command('test', { parts, tag: option('--tag', string()).optional() }).isolated(),
    command('lint', { parts, tag: option('--tag', string()).optional(), cache: flag('--cache').optional() }),
    command('deploy', { target: word('target'), run: flag('--run').optional() }),
    command('pack', { target: word('target') }),
  ),
})
const steps = (...list) => ({ steps: list })
const all = { parts: ['all'] }

cases(test, 'sharing', app, [
  ['clean build all -p x', { profile: 'x', ...steps(step('clean', all), step('build', all)) }],
  ['clean -p x info build all', { profile: 'x', ...steps(step('clean', all), step('info'), step('build', all)) }],
  [
    'build clean iso build all',
    steps(step('build', { parts: ['iso'] }), step('clean', { parts: ['iso'] }), step('build', all)),
  ],
  ['build all clean', steps(step('build', all), step('clean'))],
  ['clean --cache build all', steps(step('clean', { cache: true }), step('build', all))],
  ['clean build -ct a -t b', steps(...['clean', 'build'].map((name) => step(name, { cache: true, tags: ['a', 'b'] })))],
  [
    'lint clean build --no-cache -t a',
    steps(step('lint'), ...['clean', 'build'].map((name) => step(name, { cache: false, tags: ['a'] }))),
  ],
  ['clean test build all', steps(step('clean', all), step('test'), step('build', all))],
  ['clean test all', steps(step('clean', all), step('test', all))],
  ['clean pack all', steps(step('clean'), step('pack', { target: 'all' }))],
  ['pack deploy -- build', steps(step('pack', { target: 'build' }), step('deploy', { target: 'build' }))],
])

cases(test, 'messages', app, [
  ['show build iso', fault('invalid-value', { index: 2, path: ['show'], message: /borrowed from 'build'/ })],
  [
    'deploy x build --run',
    fault('unknown-option', { message: "Unknown option '--run' for 'build'; it belongs to 'deploy'." }),
  ],
  [
    'deploy build --run',
    fault('unknown-option', { index: 2, message: /'deploy --run -- build'/, also: ['missing-argument'] }),
  ],
  ['deploy build', fault('missing-argument', { path: ['deploy'], message: /'deploy -- build'/ })],
  ['--run deploy x', fault('unknown-option', { message: /belongs after 'deploy'/ })],
  ['clean build nope', fault('invalid-value', { path: ['clean'], also: [] })],
  ['pack x biuld', fault('unexpected-argument', { suggestions: ['build'] })],
])

cases(
  test,
  'shapes',
  chain(
    command('a', {
      n: positional('n', integer()).optional(),
      s: word('s').optional(),
      x: option('-x', choice([1, 2])).optional(),
    }),
    command('b', {
      n: positional('n', number()),
      m: positional('m', integer()),
      x: option('-x', integer()).optional(),
    }),
    command('c', { x: option('-x, --other', integer()) }),
  ),
  [
    ['a b 1 2 -x2', [step('a', { n: 1, x: 2 }), step('b', { n: 1, m: 2, x: 2 })]],
    ['a b 1.5 2', fault('invalid-value', { path: ['a'] })],
    ['a c -x1', [step('a'), step('c', { x: 1 })]],
  ],
)

const one = word('x').optional()
cases(test, 'an isolated chain', chain(command('a', one), command('b', one)).isolated(), [
  ['a b 1', [{ command: 'a' }, step('b', '1')]],
])

cases(
  test,
  'nested chains',
  chain(
    command('db', chain(command('drop', { one }), command('add', { one }))),
    command('add', { one }),
    command('end'),
  ),
  [
    [
      'db drop add 1 end add 2',
      [step('db', [step('drop', { one: '1' }), step('add', { one: '1' })]), step('end'), step('add', { one: '2' })],
    ],
    ['db drop db add 1', [step('db', [step('drop')]), step('db', [step('add', { one: '1' })])]],
  ],
)

cases(test, 'a set of commands in a chain', chain(oneOf(command('a'), command('b')).group('Set'), command('c')), [
  ['b c a', [step('b'), step('c'), step('a')]],
])

const files = word('files').many()
const wide = chain(command('a', { files }), command('b', { files }))
cases(test, 'limits', wide, [
  [[...Array(3000).fill('a'), 'b', ...Array(1000).fill('x')], fault('limit-exceeded')],
  [Array(2_000_001).fill('a'), fault('limit-exceeded')],
])

const rows = option('--row', string()).variadic().optional()
const script = word('script').optional()
const beforeRun = (first) => chain(command('first', first), command('run', { script }))
const numbers = sequence(positional('n', integer())).many()
for (const [grammar, line, expected] of [
  [app, 'clean build all -p x', 'clean all build all -p x'],
  [app, 'clean -p x build -ct a iso', 'clean iso --tag=a --cache -p x build -ct a iso'],
  [app, 'pack deploy -- x', 'pack x deploy -- x'],
  [app, 'pack deploy -- build', fault('unrepresentable', { index: 3, path: ['pack'] })],
  [app, 'pack deploy -- -x', fault('unrepresentable')],
  [app, 'pack', fault('missing-argument')],
  [chain(command('a', { rows }), command('b', { rows })), 'a b --row -x y', 'a --row=-x y b --row -x y'],
  [beforeRun({ script, args: rest().verbatim() }), 'first run x', fault('unrepresentable', { index: 2 })],
  [beforeRun({ script, args: rest() }), 'first run y', 'first y run y'],
  [beforeRun({ numbers, script }), 'first run 1', fault('unrepresentable', { index: 2 })],
  [beforeRun({ script, numbers }), 'first run 2', 'first 2 run 2'],
]) {
  test(`expand: ${line}`, () =>
    expectResult(expand(grammar, argvOf(line)), typeof expected === 'string' ? argvOf(expected) : expected))
}

test.run()
