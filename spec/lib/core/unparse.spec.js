import { deepStrictEqual, ok, throws } from 'node:assert/strict'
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
  leftovers,
  list,
  literal,
  merge,
  object,
  oneOf,
  option,
  parse,
  positional,
  prefixed,
  program,
  rest,
  right,
  sequence,
  string,
  unparse,
} from 'argweave'
import { test } from 'uvu'
import { argvOf, expectResult, fault, step, word } from '../../support/cases.js'
import { findGrammar } from '../../support/find.js'

const text = (names) => option(names, string())
const x = word('x')
const two = chain(
  command('a', { x: x.optional(), n: option('-n', integer()).default(1) }),
  command('b', { x }),
  command('c', { x: x.optional() }),
)
const impossible = (message = /./) => fault('unrepresentable', { message })

for (const [title, grammar, value, expected] of [
  [
    'options',
    object({ v: counter('-v'), o: text('-o, --out'), k: text('-k') }),
    { v: 2, o: '', k: '2' },
    ['-v', '-v', '--out=', '-k', '2'],
  ],
  ['a dashed short value', text('-k'), '-k', ['-k-k']],
  [
    'defaults are left out',
    object({ a: text('--a').default('x'), m: flag('--[no-]m').default(true) }),
    { a: 'x', m: false },
    ['--no-m'],
  ],
  ['an earlier default is written', object({ a: x.default('d'), b: x.optional() }), { a: 'd', b: 'e' }, ['d', 'e']],
  [
    'a default that a constraint needs',
    object({ a: flag('-a'), b: text('--b').default('x') }).requires('a', 'b'),
    { a: true, b: 'x' },
    ['-a', '--b=x'],
  ],
  ['dashes', x.many(), ['', '-x', '--'], ['--', '', '-x', '--']],
  ['a word that names a command', two, [step('b', { x: 'a' })], ['b', '--', 'a']],
  ['a step kept from borrowing', two, [step('a', { n: 1 }), step('b', { x: 'y' })], ['a', '-n', '1', 'b', 'y']],
  [
    'variadic before a word',
    object({ r: text('--r').variadic(), x }),
    { r: ['-1', 'b'], x: 'c' },
    ['c', '--r=-1', 'b'],
  ],
  ['rest', object({ v: flag('-v'), r: rest('r') }), { v: true, r: ['-v', 'x'] }, ['-v', '--', '-v', 'x']],
  ['leftovers', object({ x, l: leftovers() }), { x: '-x', l: ['--y', 'z'] }, ['--y', '--', '-x', 'z']],
  [
    'an alternative',
    oneOf(object({ k: constant(1), a: flag('-a') }), object({ k: constant(2), b: flag('--[no-]b') })),
    { k: 2, b: false },
    ['--no-b'],
  ],
  [
    'an unnamed default',
    program('p', object({ x, c: command('c').asDefault() })),
    { x: 'help', c: step('c') },
    ['--', 'help'],
  ],
  [
    'alternatives that differ in absent keys',
    oneOf(object({ x, a: text('-a').optional() }), object({ x: text('-x') })),
    { x: 'y' },
    ['-x', 'y'],
  ],
  ['an inverse', option('--n', integer()).map(String, Number), '4', ['--n=4']],
  ['no inverse', option('--n', integer()).map(String), '4', impossible(/--n: its map has no inverse/)],
  ['a step that must borrow', two, [step('c'), step('b', { x: 'y' })], impossible(/'c' would borrow/)],
  ['a command name in an early step', two, [step('b', { x: 'a' }), step('c')], impossible()],
  ['a separator in an item', option('--l', list(string())), ['a,b'], impossible(/--l/)],
  ['no negation', flag('-a').default(true), false, impossible()],
  ['out of range', option('--n', integer({ max: 1 })), 2, impossible()],
  ['the wrong type', two, 'junk', impossible()],
]) {
  test(`unparse: ${title}`, () => expectResult(unparse(grammar, value), expected))
}

const tagged = (tag, grammar) =>
  grammar.map(
    (value) => [tag, value],
    ([, value]) => value,
  )
const settings = object({ seek: text('-ss').optional(), codec: text('-c').optional() })
const number = option('-n', integer())

// Each line is written back just as it is given, or else as the line after it in its pair.
for (const [title, grammar, lines] of [
  [
    'find',
    findGrammar,
    [
      '. -maxdepth 2',
      'a b -maxdepth 2 -name *.ts -size -10c',
      '. ( -name a -o -name b ) ! -empty',
      '. -name ( -exec wc -name {} ; -empty',
      ['. ( ( -name a ) ) -a -not -empty', '. -name a ! -empty'],
      '. -name a -name=-size',
    ],
  ],
  [
    'git log',
    command('log', { count: prefixed('-', integer()).optional(), revisions: x.many(), paths: x.many().afterDashes() }),
    ['log main -- src', 'log -15 main', 'log -- -p --', ['log main --', 'log main']],
  ],
  [
    'docker',
    program('docker', command('run', { env: text('-e').many(), image: x, command: rest().verbatim() })),
    ['run node -e 1', 'run -e A node -- --help', 'run -- -odd -e 1'],
  ],
  [
    'ffmpeg',
    program(
      'ffmpeg',
      object({
        overwrite: flag('-y'),
        files: oneOf(tagged('in', sequence(settings, text('-i'))), tagged('out', sequence(settings, x))).some(),
      }),
      { clusters: false },
    ),
    ['-y -ss 1 -i a -i b -c copy out', '-c -5 -i a', '-c=-y -i a', '-i a -c copy -- -out'],
  ],
  [
    'rsync',
    object({ rules: oneOf(tagged('+', text('--include')), tagged('-', text('--exclude'))).many(), paths: x.many() }),
    ['--exclude=a --include=b --exclude=c src', '--include=b -- -src'],
  ],
  [
    'repeated groups',
    object({ host: text('--host').default('h'), port: option('--port', integer()).default(80) }).many(),
    [
      '--host=a --host=b --port=1',
      ['--host a --port 80 --port 2', '--host=a --host=h --port=2'],
      ['--port 80', '--host=h'],
    ],
  ],
  ['a tuple', option('--arg', string(), integer()).many(), ['--arg a 1 --arg -b -2', '--arg=--arg 1']],
  ['prefixes', object({ i: prefixed('if=', string()), x: prefixed('+', string()).many() }), ['if= +a +b', 'if=-x']],
  ['verbatim values', object({ v: flag('-v'), e: text('-e').verbatim().many() }), ['-v -e -v -e = -e --']],
  ['zero or more', object({ t: text('-t').variadic().implicit(), x }), ['w -t', 'w -t a b', 'w -t-a']],
  [
    'an implicit value',
    sequence(text('-c').implicit('on', { detached: true }), x.optional(), 'end'),
    ['-c end', '-c=on w end'],
  ],
  ['leftovers after --', object({ x: x.afterDashes(), others: leftovers() }), ['a -- b', '-- a --']],
  [
    'leftovers that follow the words on both sides of --',
    object({ words: x.some(), late: x.afterDashes(), others: leftovers() }),
    ['a b -- c d', 'a --e -- c d'],
  ],
  ['a wrapper', object({ i: flag('-i'), call: sequence(x, rest()) }), ['-i ls -i --', '-- -ls -i']],
  ['commands in order', sequence(command('a', { number }), literal('then', 'and'), command('b')), ['a -n 1 then b']],
  [
    'merge',
    merge(
      object({ number }).optional(),
      lazy(() => oneOf(object({ to: option('--to', choice(['file'])), x }), object({ to: text('--to') }))),
      text('--as').map(
        (as) => ({ as }),
        ({ as }) => as,
      ),
    ),
    ['-n 1 --to=file --as=a f', '--to=screen --as=a'],
  ],
]) {
  for (const line of lines) {
    const [given, written = given] = [line].flat().map(argvOf)
    test(`unparse: ${title}: ${given.join(' ')}`, () => {
      const result = parse(grammar, given)
      ok(result._tag === 'Right', result.left?.message)
      expectResult(unparse(grammar, result.right), written)
    })
  }
}

test('unparse: occurrences that would run together, and values that no recursion reaches', () => {
  expectResult(unparse(settings.many(), [{ seek: '1' }, { codec: 'c' }]), impossible())
  const nested = (depth, inner) => (depth === 0 ? inner : { is: 'not', of: nested(depth - 1, inner) })
  const line = (expression) => unparse(findGrammar, { paths: [], expression })
  deepStrictEqual(line(nested(190, { is: '-empty' })).right.length, 191)
  expectResult(line(nested(100, { is: 'junk' })), impossible())
  expectResult(line(nested(300, { is: '-empty' })), impossible())
})

test('unparse: the work grows in step with a list', () => {
  let reads = 0
  const counted = custom('counted', (given) => right(reads++ < 0 || given))
  const groups = object({ a: option('-a', counted).default('a'), b: option('-b', counted).default('b') }).many()
  const readsFor = (length) => {
    reads = 0
    const value = Array.from({ length }, (_, at) => (at % 2 ? { a: 'a', b: 'y' } : { a: 'x', b: 'b' }))
    ok(unparse(groups, value).right)
    return reads
  }
  ok(readsFor(400) < 4.5 * readsFor(100))
})

test('unparse: what is async is a GrammarError', () => {
  const slow = custom('slow', () => Promise.reject(new Error('unheard')))
  const later = lazy(async () => x)
  for (const grammar of [
    positional('x', slow),
    sequence('a', option('-s', slow)),
    x.refine(async () => true, ''),
    later,
  ]) {
    throws(() => unparse(grammar, 'x'), { name: 'GrammarError' })
  }
})

test.run()
