// The rules for ordered parts, in the order of docs/rules.md.
import { deepStrictEqual, ok, strictEqual, throws } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  constant,
  counter,
  custom,
  flag,
  integer,
  lazy,
  left,
  leftovers,
  literal,
  merge,
  object,
  oneOf,
  option,
  parse,
  parseAsync,
  parseWithOrigins,
  positional,
  prefixed,
  program,
  rest,
  right,
  sequence,
  string,
} from 'argweave'
import { complete } from 'argweave/completion'
import { test } from 'uvu'
import { argvOf, cases, expectResult, fault, step, word } from '../support/cases.js'

const text = string()
const number = (name = 'n') => positional(name, integer())

const move = sequence('from', word('source'), 'to', word('target'))
cases(test, 'a sequence', object({ v: counter('-v'), move, words: word('word').many() }), [
  ['from a to b', { v: 0, move: ['a', 'b'], words: [] }],
  ['x from -v a -vv to b y', { v: 3, move: ['a', 'b'], words: ['x', 'y'] }],
  ['from a to -- to', { v: 0, move: ['a', 'to'], words: [] }],
  ['from a', fault('missing-argument', { expected: ['to'], message: "The line ends too soon: expected 'to'." })],
  ['from a ot b', fault('unexpected-argument', { index: 2, suggestions: ['to'], also: [] })],
  ['from a to b from c to d', { v: 0, move: ['a', 'b'], words: ['from', 'c', 'to', 'd'] }],
  ['from -- a to b', fault('unexpected-argument', { index: 3, message: /The '--' before 'to' makes it a plain word/ })],
  ['to', fault('unexpected-argument', { index: 0, expected: ['from'] })],
  ['x', fault('missing-argument', { name: 'from' })],
])

cases(
  test,
  'results',
  object({
    none: sequence('a', 'b').optional(),
    one: sequence('c', word('w')).optional(),
    spelt: literal('-o', '-or').optional(),
  }),
  [['a b c x -or', { none: [], one: 'x', spelt: '-o' }]],
)

const pairs = object({ pairs: sequence(word('key'), number()).many(), last: word('last') })
cases(test, 'a failed attempt gives its words back', pairs, [
  [
    'a 1 b 2 c',
    {
      pairs: [
        ['a', 1],
        ['b', 2],
      ],
      last: 'c',
    },
  ],
  ['a 1 b x', fault('missing-argument', { name: 'n' })],
])

const brackets = object({ a: sequence(word('w'), '(', ')'), b: sequence(word('w'), option('--at', text)).many() })
cases(test, 'an attempt whose tokens another part read', brackets, [
  ['x --at s', fault('missing-argument', { name: 'w' })],
])

cases(
  test,
  'an earlier positional gets its word between occurrences',
  object({ script: word('script'), items: oneOf(option('-I', text), word('file')).many() }),
  [
    ['-I a run x -I b y', { script: 'run', items: ['a', 'x', 'b', 'y'] }],
    ['run', { script: 'run', items: [] }],
  ],
)

const flags = oneOf(
  flag('-a').map(() => 'a'),
  option('-n, --number', integer()),
  prefixed('+', text),
)
cases(
  test,
  'spellings inside',
  program('app', object({ v: counter('-v'), list: flags.many(), file: word('file').optional() }), { abbreviate: true }),
  [
    ['-avn1 x --number=2 +p -va --num 3', { v: 2, list: ['a', 1, 2, 'p', 'a', 3], file: 'x' }],
    ['-a -n', fault('missing-value', { index: 1 })],
    ['-a=1', fault('unexpected-value', { index: 0 })],
    ['-az', fault('unknown-option', { index: 0 })],
  ],
)

const server = merge(
  object({ host: option('--host', text), tags: option('--tag', text).many() }),
  object({
    tls: object({ on: flag('--tls'), key: option('--key', text).optional() })
      .requires('on', 'key')
      .optional(),
  }),
)
cases(test, 'a repeated object', server.some(), [
  [
    '--tag x --tls --host a --key k --tag y --host b',
    [
      { host: 'a', tags: ['x', 'y'], tls: { on: true, key: 'k' } },
      { host: 'b', tags: [] },
    ],
  ],
  ['--host a --tls', fault('unmet-dependency', { index: 2, names: ['--tls', '--key'] })],
  ['--key k --key l --host a', fault('missing-option', { index: 2, message: "Missing option --host before '--key'." })],
  ['--tls', fault('missing-option', { message: 'Missing option --host.', expected: ['--host', '--tag', '--key'] })],
  ['', fault('missing-option', { name: '--host' })],
])

cases(
  test,
  'an ordered part that is needed',
  object({ force: flag('-f'), move: move.optional() }).requires('force', 'move'),
  [['-f', fault('unmet-dependency', { message: "-f needs 'from'.", names: ['-f', 'from'] })]],
)

const outputs = oneOf(
  object({ format: option('--format', choice(['json'])), pretty: flag('--pretty') }),
  object({ format: option('--format', choice(['csv'])), delim: option('--delim', text) }),
)
cases(test, 'alternatives chosen by a value', outputs.many(), [
  [
    '--format csv --delim , --format json',
    [
      { format: 'csv', delim: ',' },
      { format: 'json', pretty: false },
    ],
  ],
  ['--format cvs', fault('invalid-value', { index: 1, expected: ['json', 'csv'], suggestions: ['csv'] })],
])
cases(test, 'namesakes after a word', sequence(word('w'), oneOf(option('-n', integer()), option('-n', text))), [
  ['a -n 1', ['a', 1]],
  ['a -n x', ['a', 'x']],
])
cases(test, 'the first alternative that reads a token', sequence('x', oneOf(flag('-a'), number(), constant('none'))), [
  ['x 1', 1],
  ['x -a', true],
  ['x', false],
])
cases(test, 'a word declined by its type', object({ v: flag('-v'), call: sequence(number().many(), rest()) }), [
  [
    '-v 1 2 x -y',
    {
      v: true,
      call: [
        [1, 2],
        ['x', '-y'],
      ],
    },
  ],
  ['1 -v --', { v: false, call: [[1], ['-v', '--']] }],
  ['', { v: false, call: [[], []] }],
])
cases(test, 'after the dashes', sequence(word('a').many(), word('b').many().afterDashes()), [
  ['x -- -y', [['x'], ['-y']]],
])
cases(test, 'rival parts', oneOf(sequence('a', number()), sequence('a', number(), 'b').map(String), word('w')), [
  ['a 1', 1],
  ['a 1 b', '1'],
  ['c', 'c'],
])

const term = oneOf(
  number(),
  option('--var', text),
  sequence(
    '(',
    lazy(() => sum),
    ')',
  ),
)
const sum = oneOf(
  sequence(
    term,
    '+',
    lazy(() => sum),
  ),
  term,
)
const nested = (depth) => [...Array(depth).fill('('), '1', ...Array(depth).fill(')')]
cases(test, 'recursion', sum, [
  ['( 1 + --var x ) + 2', [[1, 'x'], 2]],
  ['--var x', 'x'],
  [nested(200), 1],
  [nested(201), fault('limit-exceeded')],
  ['( 1', fault('missing-argument', { expected: ['+', ')'] })],
  ['1 + x', fault('invalid-value', { index: 2, expected: ['an integer', '--var', '('] })],
])

const build = command('build', { force: flag('-f') })
cases(test, 'repeated commands keep their scope', program('app', oneOf(build, command('test')).many()), [
  ['build build -f test', [step('build', { force: false }), step('build', { force: true }), step('test')]],
  ['', []],
  ['build --help', fault('help', { path: ['build'] })],
])
cases(test, 'commands inside an order', sequence('[', chain(build, command('test').alias('t')), ']'), [
  ['[ build -f t ]', [step('build', { force: true }), step('test')]],
])

const global = object({
  rules: oneOf(option('--in', text), option('--out', text).local()).many(),
  mode: literal('fast').optional(),
  go: command('go', word('w')),
})
cases(test, 'inside a subcommand', global, [
  ['--out a go --in b fast', { rules: ['a', 'b'], go: step('go', 'fast') }],
  ['fsat go x', fault('unknown-command', { suggestions: ['fast'] })],
  ['go x --out a', fault('unknown-option')],
])

const filters = { f: oneOf(option('-x', text).env('X'), flag('-y')).many() }
cases(test, 'neither borrowed nor filled', chain(command('a', filters), command('b', filters)), [
  ['a b -x 1', [step('a', { f: [] }), step('b', { f: ['1'] })], { env: { X: '2' } }],
])

test('what cannot work says what to do', () => {
  const refused = (grammar, message) => throws(() => parse(grammar, []), { name: 'GrammarError', message })
  const first = sequence(
    flag('-a'),
    lazy(() => first),
    'x',
  )
  const itself = object({ inner: lazy(() => itself) })
  const endless = () => sequence('(', lazy(() => endless()).optional(), lazy(() => endless()).optional())
  refused(first, /starts with itself/)
  refused(itself, /starts with itself/)
  refused(endless(), /in a constant/)
  refused(object({ a: flag('-a'), b: sequence('x', flag('-a')) }), /-a is both a plain option and inside/)
  refused(object({ b: literal('-a'), a: flag('-a') }), /-a is both/)
  refused(sequence('x', leftovers()), /beside the ordered part/)
  throws(() => program('a', flag('-a')).many(), { name: 'GrammarError' })
})

test('a recursive grammar can be described as a whole, or made by a function', () => {
  const list = () => sequence('[', oneOf(number(), lazy(list)).many(), ']')
  for (const grammar of [list(), list().group('Lists').hidden()])
    expectResult(parse(grammar, argvOf('[ 1 [ 2 ] ]')), [1, [2]])
})

test('a long line on which every attempt fails is read, judging each word once', () => {
  let tests = 0
  const counted = custom('any', (token) => ++tests && right(token))
  const item = positional('item', counted)
  const grammar = oneOf(sequence(item.many(), 'end'), sequence(item, rest('r', { until: [';'] }), ';'), item).many()
  const line = Array(50_000).fill('x')
  strictEqual(parse(grammar, line).right.length, line.length)
  strictEqual(tests, line.length)
})

test('2,000 alternatives that each hold the whole compile once', () => {
  const any = oneOf(
    ...Array.from({ length: 2000 }, (_, at) =>
      sequence(`k${at}`, lazy(() => any).optional()).map((inner) => [at, inner]),
    ),
  )
  expectResult(parse(any, ['k1999', 'k0']), [1999, [0, undefined]])
})

test('a long object is matched from its middle as from its start', () => {
  const mixed = object({ a: option('-a', text).many(), b: option('-b', text).many() })
  const line = Array(10_000).fill(['-a', '1', '-b', '2']).flat()
  const single = oneOf(option('-a', text), option('-b', text))
  strictEqual(parse(oneOf(sequence(mixed, 'end'), single).many(), line).right.length, 20_000)
  const [, { a, b }] = parse(sequence(oneOf(sequence(mixed, 'end'), sequence(single, mixed))), line).right
  deepStrictEqual([a.length, b.length], [9999, 10_000])
})

test('an async type decides where a run ends, and is asked once for each word', async () => {
  const asked = []
  const small = custom('small', async (token) =>
    asked.push(token) && token < 5 ? right(Number(token)) : left('too large'),
  )
  const grammar = sequence(positional('n', small).many(), word('w').many())
  expectResult(await parseAsync(grammar, argvOf('1 2 7 3')), [
    [1, 2],
    ['7', '3'],
  ])
  deepStrictEqual(asked, [...new Set(asked)])
  throws(() => parse(grammar, ['1']), { name: 'GrammarError', message: /parseAsync/ })
})

test('origins lead into ordered parts', () => {
  const { originOf } = parseWithOrigins(
    object({ servers: server.many(), move }),
    argvOf('from a to b --host h --tag x --tag y'),
  ).right
  const paths = [
    ['move', 1],
    ['servers', 0, 'host'],
    ['servers', 0, 'tags', 0],
    ['servers', 0, 'tls'],
    ['servers', 1],
  ]
  deepStrictEqual(
    paths.map((keys) => originOf(...keys)),
    [
      { source: 'argv', index: 3 },
      { source: 'argv', index: 5 },
      { source: 'argv', index: 7 },
      { source: 'default' },
      undefined,
    ],
  )
})

test('a line is read the same whatever the grammar read before it', () => {
  const target = oneOf(sequence(rest('words', { until: [';'] }), ';'), literal('all'))
  const grammar = object({ kill: sequence('-k', target), action: command('go').optional() })
  deepStrictEqual(parse(grammar, argvOf('-k all')).right.kill, 'all')
  deepStrictEqual(parse(grammar, argvOf('go -k all but ;')).right.kill, ['all', 'but'])
})

test('completion offers what may come next', async () => {
  const kind = option('-type', choice(['f', 'd']))
  const one = oneOf(
    kind,
    sequence(
      '(',
      lazy(() => any),
      ')',
    ),
    sequence('-exec', rest('command', { until: [';'] }), ';'),
  )
  const any = sequence(one, sequence('-o', one).many())
  const find = object({ depth: option('-maxdepth', integer()).optional(), test: any.optional() })
  for (const [line, expected] of [
    ['', ['-type', '(', '-exec', '-maxdepth']],
    ['( -type', ['f', 'd']],
    ['( -type f', ['-o', ')', '-maxdepth']],
    ['( -maxdepth 1 -type f )', ['-o']],
    ['-exec ls', [';']],
  ]) {
    const offered = await complete(find, argvOf(line), '')
    deepStrictEqual({ line, offered: offered.map(({ value }) => value).sort() }, { line, offered: expected.sort() })
  }
  ok((await complete(find, ['('], '-type=')).some(({ value }) => value === '-type=d'))
})

test.run()
