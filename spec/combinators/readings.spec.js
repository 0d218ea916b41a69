// Retrying, and the rules that say what a token may be, in the order of docs/rules.md.
import { deepStrictEqual, ok, strictEqual } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  flag,
  integer,
  lazy,
  leftovers,
  literal,
  object,
  oneOf,
  option,
  parse,
  parseAsync,
  parseWithOrigins,
  positional,
  program,
  rest,
  sequence,
  string,
  unparse,
} from 'argweave'
import { complete } from 'argweave/completion'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { argvOf, cases, expectResult, fault, step, word } from '../support/cases.js'

const text = string()
const w = word('w')
const valued = (name) => option(name, text)

cases(test, 'a repetition gives back', sequence(w.some(), w), [
  ['a b c', [['a', 'b'], 'c']],
  ['a', fault('missing-argument')],
])
cases(test, 'an optional gives back', sequence(w.default('none'), w), [['x', ['none', 'x']]])
cases(test, 'in every occurrence', sequence('cp', object({ from: word('from').some(), to: word('to') })).some(), [
  [
    'cp a b c cp d e',
    [
      { from: ['a', 'b'], to: 'c' },
      { from: ['d'], to: 'e' },
    ],
  ],
])
const convert = object({ steps: oneOf(word('input'), option('-blur', integer())).some(), output: word('output') })
cases(test, 'to a plain positional', convert, [
  ['a -blur 5 b', { steps: ['a', 5], output: 'b' }],
  ['a', fault('missing-argument', { name: 'output' })],
  ['a --nope=1 b', fault('unknown-option', { also: [] })],
])
cases(test, 'in every step', chain(command('cp', sequence(w.some(), w)), command('ls', sequence(w.many()))), [
  ['cp a b ls c cp d e f', [step('cp', [['a'], 'b']), step('ls', ['c']), step('cp', [['d', 'e'], 'f'])]],
])
cases(test, 'the latest choice first', sequence(oneOf(w, sequence(w, w)), w.some(), w), [
  ['a b c d', ['a', ['b', 'c'], 'd']],
])
cases(test, 'the greedy reading first', sequence(oneOf(sequence(w.many(), w), w), w.many()), [['a b', ['a', ['b']]]])
cases(test, 'a later alternative', oneOf(valued('--at'), sequence(valued('--at'), w)), [
  ['--at x', 'x'],
  ['--at x y', ['x', 'y']],
])
cases(
  test,
  'a value that may be left out',
  object({ jobs: oneOf(option('-j', integer()), flag('-j').required()).many(), all: w.many() }),
  [
    ['-j all', { jobs: [true], all: ['all'] }],
    ['all -j', { jobs: [true], all: ['all'] }],
    ['-j 4 all', { jobs: [4], all: ['all'] }],
  ],
)
cases(
  test,
  'a refine is no reason',
  sequence(
    w.some().refine((all) => all.length < 2, 'too long'),
    w.many(),
  ),
  [['a b', fault('invalid-value')]],
)
const beforeRest = object({ head: oneOf(positional('y', choice(['y']))).some(), rest: rest() })
cases(test, 'a rest gets only what has to be given back', beforeRest, [
  ['y y y --all', { head: ['y', 'y'], rest: ['y', '--all'] }],
])
cases(test, 'a rest gives nothing back', object({ run: sequence('run', rest()), last: word('last') }), [
  ['run x', fault('missing-argument', { name: 'last' })],
])
cases(test, 'beside leftovers', object({ cp: sequence(w.some(), w), other: leftovers() }), [
  ['-x a b', { cp: [['a'], 'b'], other: ['-x'] }],
])

const hosts = object({ host: valued('--host'), port: option('--port', integer()).default(80) })
cases(
  test,
  'the last one counts',
  sequence('go', object({ fast: flag('--[no-]fast'), id: valued('--id').once().optional() })),
  [
    ['go --fast --no-fast', { fast: false }],
    ['go --id a --id b', fault('repeated-option')],
  ],
)
cases(test, 'also for a lone option', sequence('go', flag('-f')), [['go -f -f', true]])
cases(test, 'but not where it could begin an occurrence', hosts.some(), [
  ['--host a --port 1 --port 2', fault('missing-option', { index: 4, name: '--host' })],
])
cases(test, 'nor where a later member takes it', sequence(valued('-n'), valued('-n').optional(), w.some(), w), [
  ['-n 1 -n 2 a b', ['1', '2', ['a'], 'b']],
])

cases(test, 'a literal that can no longer come', oneOf(sequence('remote', 'add', w), sequence('add', w.some())), [
  ['add remote', ['remote']],
  ['remote add add', 'add'],
])
cases(test, 'is a word for leftovers too', object({ to: literal('to'), other: leftovers() }), [
  ['to to', { to: 'to', other: ['to'] }],
])
cases(test, 'one that still can', sequence(w.some(), sequence('to', w).optional()), [
  ['a b to', fault('missing-argument')],
])
const mode = object({ mode: oneOf('start', 'stop').optional(), name: w.optional() })
cases(test, 'an abbreviated literal', program('app', sequence(oneOf('start', 'stop'), w), { abbreviate: true }), [
  ['sta x', ['start', 'x']],
  ['st x', fault('unexpected-argument', { suggestions: ['start', 'stop'] })],
])
cases(test, 'only where no other reading fits', program('app', mode, { abbreviate: true }), [
  ['sta', { name: 'sta' }],
  ['sta x', { mode: 'start', name: 'x' }],
])

const tidy = object({ rules: oneOf(valued('--keep'), valued('--skip')).many(), move: sequence(w, w), log: word('log') })
cases(test, "another part's option", tidy, [['a --skip x b c', { rules: ['x'], move: ['a', 'b'], log: 'c' }]])
const beforeItsRest = object({ run: sequence('run', flag('-f'), rest()), rules: sequence(valued('--skip')).some() })
cases(test, 'but not before a rest', beforeItsRest, [
  ['--skip x run --skip y z', { run: [false, ['--skip', 'y', 'z']], rules: ['x'] }],
  ['run --skip y z', fault('missing-option', { name: '--skip' })],
])
const marked = object({ marks: sequence(flag('-i').required()).many(), run: sequence(flag('-n').required(), rest()) })
cases(test, 'a rest keeps the option of another part', marked, [
  ['-i -n -i x', { marks: [true], run: [true, ['-i', 'x']] }],
])
cases(test, 'the same inside a sequence', sequence('go', tidy), [
  ['go a --skip x b c', { rules: ['x'], move: ['a', 'b'], log: 'c' }],
])
cases(
  test,
  'with its own word',
  object({ key: sequence(flag('-k').required(), w), move: sequence(w, w), log: word('log') }),
  [['a -k v b c', { key: [true, 'v'], move: ['a', 'b'], log: 'c' }]],
)
cases(
  test,
  'two groups that cross',
  object({ hosts: hosts.many(), users: object({ user: valued('-u'), id: valued('-i') }).many() }),
  [['--host a -u b --port 1 -i 2', { hosts: [{ host: 'a', port: 1 }], users: [{ user: 'b', id: '2' }] }]],
)
const coded = (name) => object({ file: valued(name), codec: valued('-c').optional() }).many()
cases(test, 'a shared option stays with the nearer group', object({ inputs: coded('-i'), outputs: coded('-o') }), [
  ['-i a -o b -c x', { inputs: [{ file: 'a' }], outputs: [{ file: 'b', codec: 'x' }] }],
])
cases(
  test,
  'and so do words',
  object({ add: sequence('add', w.some()), tags: sequence(flag('-t').required(), w.many()) }),
  [['add a -t b c', { add: ['a'], tags: [true, ['b', 'c']] }]],
)

cases(test, 'a tie goes to the first', oneOf(positional('id', integer()), sequence(w, w.default('latest'))), [
  ['7', 7],
  ['a', ['a', 'latest']],
  ['7 b', ['7', 'b']],
])

const raw = word('raw').verbatim()
cases(test, 'verbatim in a part', object({ v: flag('-v'), same: sequence(raw, '=', raw) }), [
  ['-y = -v', { v: false, same: ['-y', '-v'] }],
  ['-v = = --', { v: true, same: ['=', '--'] }],
  ['-- = x', { v: false, same: ['--', 'x'] }],
  ['a = -v b', fault('unexpected-argument', { index: 3 })],
])
cases(test, 'verbatim outside one', object({ v: flag('-v'), raw, file: word('file').optional() }), [
  ['-y -v f', { v: true, raw: '-y', file: 'f' }],
  ['-- -v', { v: false, raw: '-v' }],
  ['--', { v: false, raw: '--' }],
  ['a -y', fault('unknown-option', { index: 1 })],
])
cases(test, 'verbatim in one alternative', oneOf(object({ file: w }), object({ raw })), [
  ['a', { file: 'a' }],
  ['-y', { raw: '-y' }],
])

const port = option('--port', integer()).env('PORT')
const env = { env: { PORT: '81' } }
cases(test, 'the environment fills a part', sequence('serve', port), [
  ['serve', 81, env],
  ['serve', fault('missing-option', { message: 'Missing option --port (or set PORT).' })],
  ['serve', fault('invalid-value', { source: 'env' }), { env: { PORT: 'x' } }],
])
cases(test, 'and begins none', object({ port, tls: flag('--tls') }).many(), [
  ['', [], env],
  ['--tls', [{ port: 81, tls: true }], env],
])
cases(
  test,
  'a filled positional needs nothing back',
  object({ all: lazy(() => w).some(), last: word('last').env('LAST') }),
  [
    ['a b', { all: ['a', 'b'], last: 'z' }, { env: { LAST: 'z' } }],
    ['a b', { all: ['a'], last: 'b' }, { env: {} }],
  ],
)

test('a prompt fills a part, and so does envPrefix', async () => {
  const results = []
  const app = program('app', sequence('serve', option('--port', integer()).prompt()), { envPrefix: 'APP' })
  for (const more of [{ env: {}, answers: { port: 7 } }, { env: { APP_PORT: '8' } }])
    await run(app, (result) => void results.push(result), { argv: ['serve'], embedded: true, ...more })
  deepStrictEqual(results, [7, 8])
})

cases(test, 'a true error', object({ f: valued('-f'), how: oneOf(flag('-d').required(), valued('-w')) }).some(), [
  ['-f a -d -w x', fault('missing-option', { index: 3, message: "'-w' begins another group, which lacks -f." })],
])
cases(
  test,
  'an optional flag is not missing',
  object({ a: sequence('a', flag('-f')), b: sequence('b', flag('-g')).optional() }),
  [['a -g', fault('unexpected-argument', { index: 1 })]],
)

const colours = oneOf(valued('--color')).many()
const tied = oneOf(object({ id: positional('id', integer()), colours }), oneOf(w).many())
cases(test, 'the first alternative wins a tie also when another part follows', tied, [
  ['1 --color y', { id: 1, colours: ['y'] }],
])
cases(test, 'and when another step is retried', chain(command('show', tied), command('mv', sequence(w.some(), w))), [
  ['show 1 mv a b', [step('show', { id: 1, colours: [] }), step('mv', [['a'], 'b'])]],
])

cases(
  test,
  'a positional for the words after -- may be declared first',
  sequence('go', object({ first: w.optional(), late: w.optional().afterDashes(), early: w })),
  [['go x -- y', { first: undefined, late: 'y', early: 'x' }]],
)

const bracketed = oneOf(valued('-n'), sequence('(', lazy(() => bracketed).many(), ')'))
cases(test, 'only a group that lacks something is blamed', bracketed.some(), [
  ['( -n a -n b', fault('missing-argument', { message: "The line ends too soon: expected -n, '(' or ')'." })],
  ['-n a ( -n b -n c', fault('missing-argument', { index: 2, message: /^'\(' begins another group/ })],
])

test('a part that is unfinished after another mistake is called unfinished', () => {
  const { also } = parse(sequence('(', w, ')'), argvOf('--no x (')).left
  deepStrictEqual(
    also.map(({ message }) => message),
    ['The line ends too soon: expected <w>.'],
  )
})

test("inside a command, an outer part's words are neither expected nor offered", async () => {
  const outer = oneOf(positional('mode', choice(['fast'])), 'slow', valued('--at')).many()
  const grammar = object({ outer, step: command('go', oneOf('up', 'down')) })
  strictEqual(
    parse(grammar, ['go', 'fast']).left.message,
    "Unexpected argument 'fast' for 'go': expected 'up', 'down' or --at.",
  )
  deepStrictEqual(
    (await complete(grammar, ['go'], '')).map(({ value }) => value),
    ['up', 'down', '--at'],
  )
})

test('origins, completion and unparse follow a retry', async () => {
  const { originOf } = parseWithOrigins(sequence(w.some(), w, port), ['a', 'b'], env).right
  deepStrictEqual(
    [originOf(1), originOf(2)],
    [
      { source: 'argv', index: 1 },
      { source: 'env', variable: 'PORT' },
    ],
  )
  const grammar = sequence(w.some(), positional('mode', choice(['fast'])), literal('now'))
  deepStrictEqual((await complete(grammar, ['a', 'fast'], '')).map(({ value }) => value).sort(), ['fast', 'now'])
  deepStrictEqual(unparse(convert, { steps: ['a', 5], output: 'b' }).right, argvOf('a -blur 5 b'))
})

test("a retry calls each of the user's functions once", async () => {
  const calls = []
  const spy = w.map((value) => calls.push(value) && value)
  expectResult(await parseAsync(sequence(spy.some(), spy), ['a', 'b']), [['a'], 'b'])
  deepStrictEqual(calls, ['a', 'b'])
})

test('a long line, and a deep one whose alternatives start alike, are retried within the bound', () => {
  strictEqual(parse(convert, Array(50_000).fill('x')).right.steps.length, 49_999)
  const term = oneOf(
    w,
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
  const { left } = parse(sum, [...Array(100).fill('('), 'x', ...Array(101).fill(')')])
  deepStrictEqual([left.kind, left.index], ['unexpected-argument', 201])
  ok(parse(sum, ['x', 'y', ...Array(100_000).fill('(')]).left)
})

const retried = (grammar) => sequence(oneOf(sequence('go', 'go'), 'go'), 'go', grammar)
const numbered = sequence(w.some(), positional('last', integer()))
cases(test, 'a rest that comes first wins in a retry too', retried(oneOf(rest(), numbered)), [
  ['go go x 1', ['go', ['x', '1']]],
])
const [short, long] = [sequence(valued('-n'), w).map(() => 'short'), option('-n', text, text)]
cases(test, 'and so does an option with more values', retried(oneOf(sequence(short, 'no'), long, short)), [
  ['go go -n a b', ['go', ['a', 'b']]],
])

test('the preferred reading wins at every length of line', () => {
  // These jump to the end of the line, whereas `numbered` goes word by word.
  const jumping = [sequence(w, rest('rest', { until: [';'] }), ';', 'never'), sequence(w, w, rest())]
  const [walkFirst, jumpFirst] = [oneOf(numbered, ...jumping), oneOf(...jumping, numbered)]
  for (let length = 3; length < 200; length++) {
    const line = Array.from({ length }, (_, at) => String(at))
    const read = (grammar) => parse(retried(grammar), ['go', 'go', ...line]).right[1]
    deepStrictEqual(read(walkFirst), [line.slice(0, -1), length - 1])
    deepStrictEqual(read(jumpFirst), ['0', '1', line.slice(2)])
  }
})

test('many optional positionals, and many groups, stay within the bound too', () => {
  const each = (make) => object(Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`k${at}`, make(at)])))
  strictEqual(
    parse(
      sequence(
        each(() => w.optional()),
        w,
      ),
      Array(15).fill('x'),
    ).right[1],
    'x',
  )
  const groups = each((at) => object({ a: valued(`--a${at}`), b: valued(`--b${at}`).optional() }).many())
  const line = [...Array.from({ length: 8 }, (_, at) => `--a${at}=1`), '--b0=2']
  deepStrictEqual(parse(groups, line).right.k0, [{ a: '1', b: '2' }])
})

test.run()
