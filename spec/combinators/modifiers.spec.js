import { deepStrictEqual, notStrictEqual, throws } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  custom,
  flag,
  GrammarError,
  integer,
  leftovers,
  list,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  rest,
  string,
} from 'argweave'
import { test } from 'uvu'
import { cases, fault, step, word } from '../support/cases.js'

const n = option('-n', integer())
const boom = () => {
  throw new Error('boom')
}

cases(test, 'required', n.default(1).required(), [['', fault('missing-option')]])
cases(test, 'required flag', flag('--yes').required(), [
  ['', fault('missing-option')],
  ['--yes', true],
])
cases(test, 'some', n.some(), [
  ['', fault('missing-option')],
  ['-n1 -n2', [1, 2]],
])
cases(test, 'many with a default', n.many().default([7]), [
  ['', [7]],
  ['-n1', [1]],
])
cases(
  test,
  'map sees the default before it',
  n.default(2).map((x) => x * 2),
  [['', 4]],
)
cases(test, 'map skips the default after it', n.map((x) => x * 2).default(2), [
  ['', 2],
  ['-n2', 4],
])
cases(test, 'refine', n.refine((x) => x % 2 === 0, 'must be even').many(), [
  ['-n 2 -n 3', fault('invalid-value', { index: 3, message: "Invalid value '3' for -n: must be even." })],
])
cases(
  test,
  'refine on an object',
  object({ a: n, b: option('-m', integer()) }).refine(({ a, b }) => a < b, '-n must be below -m'),
  [['-n2 -m1', fault('invalid-value', { message: 'Invalid arguments: -n must be below -m.' })]],
)
cases(
  test,
  'an optional object',
  object({ user: option('--user', string()), key: option('--key', string()) }).optional(),
  [
    ['', undefined],
    ['--user u', fault('missing-option', { message: /--key/ })],
  ],
)
cases(test, 'a map that throws', n.map(boom), [['-n1', fault('invalid-value', { message: /boom/ })]])
cases(test, 'a default that throws', n.default(boom), [
  ['', fault('invalid-value')],
  ['-n1', 1],
])
cases(test, 'a reader that throws', option('-x', custom('x', boom)), [
  ['-x1', fault('invalid-value', { message: /boom/ })],
])
cases(test, 'a reader that gives no Either', option('-x', custom('x', Number)), [
  ['-x1', fault('invalid-value', { message: /Either/ })],
])

const switches = object({
  a: flag('-a, --[no-]all').env('A'),
  b: option('-b', integer()).default(1),
  c: word('c').optional(),
})
cases(test, 'conflicts', switches.conflicts('a', 'b', 'c'), [
  ['-a', { a: true, b: 1 }],
  ['-b1 -a', fault('conflict', { index: 1, message: '-a cannot be used with -b.' })],
  ['-a x', fault('conflict', { message: '<c> cannot be used with -a.' })],
  ['--no-all -b2', { a: false, b: 2 }],
  ['-b2', { a: false, b: 2 }, { env: { A: 'no' } }],
  ['-b2', { a: false, b: 2 }, { env: { A: 'yes' } }],
])
cases(test, 'together', switches.together('a', 'b'), [
  ['', { a: false, b: 1 }],
  ['-a', fault('unmet-dependency', { index: 0, message: '-a needs -b.' })],
  ['-b1', { a: true, b: 1 }, { env: { A: '1' } }],
])
cases(test, 'requires', switches.requires('c', 'a', 'b'), [
  ['-a', { a: true, b: 1 }],
  ['x', fault('unmet-dependency', { message: '<c> needs --all and -b.' })],
])

test('absent keys are present, and nothing is shared between results', () => {
  const grammar = object({
    a: n.optional(),
    b: word('b').many(),
    c: option('-c', string())
      .many()
      .default(() => []),
  })
  const [first, second] = [parse(grammar, []).right, parse(grammar, []).right]
  deepStrictEqual(first, { a: undefined, b: [], c: [] })
  notStrictEqual(first.b, second.b)
  notStrictEqual(first.c, second.c)
})

test('a grammar gives the same whole result however often it is used', () => {
  const grammar = object({ a: n.default(1), f: flag('-f'), constructor: word('b').many() })
  for (let turn = 0; turn < 10; turn++) {
    deepStrictEqual(parse(grammar, ['-fn2', 'x']).right, { a: 2, f: true, constructor: ['x'] })
    const { right: result } = parse(grammar, [])
    deepStrictEqual(result, { a: 1, f: false, constructor: [] })
    result.a = result.constructor.push('changed') + 1
  }
})

test('a grammar is a value: modifiers leave it alone, and a reader may parse with it', () => {
  n.optional().describe('x')
  deepStrictEqual(parse(n, []).left.kind, 'missing-option')
  const nested = custom('line', (text) => parse(grammar, text.split('+')))
  const grammar = object({ n, inner: option('--inner', nested).optional(), last: word('last') })
  deepStrictEqual(parse(grammar, ['-n1', '--inner=-n2+y', 'x']).right, {
    n: 1,
    inner: { n: 2, inner: undefined, last: 'y' },
    last: 'x',
  })
  deepStrictEqual(parse(chain(command('a', n), command('b', n)), ['a', '-n1', 'b', '-n2']).right, [
    step('a', 1),
    step('b', 2),
  ])
})

const nest = (depth) => (depth === 0 ? object({}) : command('c', nest(depth - 1)))
const unworkable = {
  'a name without dashes': () => flag('verbose'),
  'names split by a space': () => option('-p --port', integer()),
  'an empty name': () => flag('-v,'),
  'a name after the placeholder': () => option('--port=N, -p', integer()),
  'a flag with a value': () => flag('--port=N'),
  'a negated option': () => option('--[no-]x', string()),
  'a type that was not called': () => option('-x', string),
  'a command with a dash': () => command('-x'),
  'an alias with a space': () => command('x').alias('a b'),
  'an empty positional name': () => positional('', string()),
  'two options with one name': () => object({ a: flag('-a'), b: object({ c: flag('-a, --all') }) }),
  'a clash with a negation': () => object({ a: flag('--[no-]x'), b: flag('--no-x') }),
  'two commands with one name': () => oneOf(command('a'), command('b').alias('a')),
  'one command twice': () => chain(command('a'), command('a')),
  'two defaults': () => oneOf(command('a').asDefault(), command('b').asDefault()),
  'two arities': () => oneOf(flag('-a'), option('-a', string())),
  'a positional after rest': () => object({ a: rest('a'), b: word('b') }),
  'rest after many': () => object({ a: word('a').many(), b: rest('b') }),
  'two leftovers': () => object({ a: leftovers(), b: leftovers() }),
  'a chain of flags': () => chain(flag('-a')),
  'no alternatives': () => oneOf(),
  'no choices': () => choice([]),
  'a list of lists with one separator': () => list(list(string())),
  'an empty range': () => integer({ min: 2, max: 1 }),
  'a field that is no grammar': () => object({ a: '-a' }),
  'a prototype key': () => object({ ['__proto__']: flag('-a') }),
  'an unknown key in a constraint': () => object({ a: flag('-a') }).conflicts('a', 'b'),
  'a nested program': () => command('a', program('p', n)),
  'commands 65 deep': () => nest(65),
}
for (const [title, build] of Object.entries(unworkable)) {
  test(`GrammarError: ${title}`, () => throws(() => parse(build(), []), GrammarError))
}

test('a missing value type is refused, naming its owner', () => {
  throws(() => option('--port', string), { message: 'Give --port a value type, such as string().' })
  throws(() => positional('a\nb', string), { message: "Give positional 'a\\nb' a value type, such as string()." })
})

cases(test, 'commands 64 deep', nest(64), [[Array(63).fill('c'), fault('missing-command')]])

test('a subcommand is checked when entered, or by validate', () => {
  const app = program('app', oneOf(command('good'), command('bad', { a: flag('-a'), b: flag('-a') })))
  deepStrictEqual(parse(app, ['good']).right, step('good'))
  throws(() => parse(app, ['bad']), /declares -a twice/)
  throws(() => app.validate(), GrammarError)
})

test.run()
