import { choice, counter, flag, integer, leftovers, number, object, option, positional, rest, string } from 'argweave'
import { test } from 'uvu'
import { cases, fault, word } from '../support/cases.js'

const text = (names) => option(names, string()).optional()
const none = { v: 0, q: false, words: [] }

cases(
  test,
  'tokens',
  object({
    v: counter('-v'),
    q: flag('-q, --quiet'),
    jobs: option('-j, --jobs', integer()).optional(),
    out: text('-o|--out|--output=FILE'),
    words: word('words').many(),
  }),
  [
    ['--out x', { ...none, out: 'x' }],
    ['--output=a=b', { ...none, out: 'a=b' }],
    ['-ox', { ...none, out: 'x' }],
    ['-o=x', { ...none, out: 'x' }],
    ['-o==x', { ...none, out: '=x' }],
    ['-vqvj4', { v: 2, q: true, jobs: 4, words: [] }],
    ['-vj 4', { ...none, v: 1, jobs: 4 }],
    ['--out= x', { ...none, out: '', words: ['x'] }],
    ['-o a -o b', { ...none, out: 'b' }],
    [['-', '', '-3', '-.5', '-1e3', "'a'"], { ...none, words: ['-', '', '-3', '-.5', '-1e3', "'a'"] }],
    ['x -- -q -- --out', { ...none, words: ['x', '-q', '--', '--out'] }],
    ['-o --nope', { ...none, out: '--nope' }],
    ['-o -j4', { ...none, out: '-j4' }],
    ['-o —quiet', { ...none, out: '—quiet' }],
    ['-o --', fault('missing-value', { index: 0 })],
    ['-o -vq', fault('missing-value', { index: 0, also: [] })],
    ['--out --jobs=1', fault('missing-value', { message: /--out=VALUE/ })],
    ['-o -j=1', fault('missing-value')],
    ['--quiet=no', fault('unexpected-value', { index: 0 })],
    ['x -vq=1', fault('unexpected-value', { index: 1 })],
    ['-vx', fault('unknown-option', { message: "Unknown option '-x' in '-vx'." })],
    ['-quiet', fault('unknown-option', { suggestions: ['--quiet'] })],
    ['-5m', fault('unknown-option')],
    ['---', fault('unknown-option')],
    ['--=x', fault('unknown-option')],
    ['-j x -j 1', fault('invalid-value', { index: 1, source: 'argv' })],
    ['–quiet', fault('unknown-option', { suggestions: ['--quiet'] })],
    ['——out=x', fault('unknown-option', { suggestions: ['--out'] })],
    ['−vq', fault('unknown-option', { suggestions: ['-vq'] })],
    ['—other —', { ...none, words: ['—other', '—'] }],
    ['-- —quiet', { ...none, words: ['—quiet'] }],
  ],
)

cases(test, 'a digit as an option', object({ four: flag('-4'), n: positional('n', number()).many() }), [
  ['-4 -5', { four: true, n: [-5] }],
  ['-45', fault('unknown-option')],
])

cases(test, 'any script', object({ a: flag('-é'), b: text('-😀, --名前') }), [
  ['-é😀x', { a: true, b: 'x' }],
  ['--名前 y', { a: false, b: 'y' }],
])

cases(
  test,
  'flags',
  object({ milk: flag('-m, --[no-]milk').default(true), hot: flag('--[no-]hot').optional().once() }),
  [
    ['', { milk: true }],
    ['--no-milk --no-hot', { milk: false, hot: false }],
    ['--no-milk -m', { milk: true }],
    ['--hot --no-hot', fault('repeated-option', { index: 1 })],
  ],
)

const when = option('-c, --color', choice(['always', 'never']))
cases(test, 'implicit', object({ color: when.implicit('always').optional(), file: word('file').optional() }), [
  ['--color never', { color: 'always', file: 'never' }],
  ['-cnever', { color: 'never' }],
  ['--color=', fault('invalid-value')],
])
cases(test, 'detached', object({ color: when.implicit(true, { detached: true }).many(), v: flag('-v') }), [
  ['--color never -c -v -c', { color: ['never', true, true], v: true }],
])

cases(
  test,
  'variadic',
  object({
    rows: option('--row', integer())
      .map((n) => n * 2)
      .variadic()
      .many(),
    words: word('w').many(),
  }),
  [
    [
      '--row 1 -2 --row=3 4 -- 5',
      {
        rows: [
          [2, -4],
          [6, 8],
        ],
        words: ['5'],
      },
    ],
    ['--row', fault('missing-value')],
    ['--row 1 x y', fault('invalid-value', { index: 2, also: ['invalid-value'] })],
  ],
)

cases(test, 'positionals', object({ a: word('a').optional(), b: word('b').many(), c: word('c') }), [
  ['1', { b: [], c: '1' }],
  ['1 2', { a: '1', b: [], c: '2' }],
  ['1 2 3 4', { a: '1', b: ['2', '3'], c: '4' }],
  ['', fault('missing-argument', { message: 'Missing argument <c>.' })],
])

cases(test, 'rest', object({ v: flag('-v'), image: word('image'), args: rest('args') }), [
  ['node -v ls -v -- x', { v: true, image: 'node', args: ['ls', '-v', '--', 'x'] }],
  ['node -- -la', { v: false, image: 'node', args: ['-la'] }],
  ['node -la', fault('unknown-option')],
])

cases(test, 'leftovers', object({ v: flag('-v'), file: word('file'), others: leftovers() }), [
  ['-vx a --y=1 b -- -v', { v: false, file: 'a', others: ['-vx', '--y=1', 'b', '-v'] }],
])

test.run()
