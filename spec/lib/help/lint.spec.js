import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  constant,
  counter,
  custom,
  date,
  duration,
  flag,
  integer,
  lazy,
  list,
  literal,
  merge,
  number,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  rest,
  right,
  schema,
  sequence,
  string,
  url,
} from 'argweave'
import { helpPage, lint, lintAsync } from 'argweave/help'
import { path } from 'argweave/node'
import fc from 'fast-check'
import { test } from 'uvu'
import { z } from 'zod'
import { programs } from '../../fixtures/ordered-grammars.js'
import { programs as generated, settings } from '../../support/generate.js'

const text = string()
const word = (name, type = text) => positional(name, type)
const valued = (name, type = text) => option(name, type)
const found = (grammar, more) => lint(program('app', grammar, more))

function finds(title, grammar, pattern, path = []) {
  test(`finds ${title}`, () => {
    const findings = found(grammar)
    deepStrictEqual(
      findings.map((each) => each.path),
      [path],
      JSON.stringify(findings),
    )
    match(findings[0].message, pattern)
  })
}

const passes = (title, ...grammars) =>
  test(`passes ${title}`, () => {
    for (const grammar of grammars) deepStrictEqual(found(grammar), [])
  })

const dry = () => flag('-n, --dry-run')
const around = (outer, inner) => object({ outer, action: oneOf(inner, command('status')) })

finds(
  'a redeclared option',
  around(dry(), command('push', dry())),
  /^--dry-run is declared again in 'push'.*\.local\(\)/,
  ['push'],
)
finds('one further down', around(dry(), command('db', chain(command('drop', dry())))), /'drop --dry-run'/, [
  'db',
  'drop',
])
finds('one by its only name', around(dry(), command('push', flag('-n'))), /^-n is/, ['push'])
finds('a hidden one', around(dry().hidden(), command('push', lazy(dry)).hidden()), /--dry-run/, ['push'])
finds('a negation', around(flag('--[no-]color'), command('push', flag('--no-color'))), /^--no-color/, ['push'])
passes(
  'names that are shared on purpose',
  around(dry().local(), command('push', dry())),
  around(dry(), command('push', dry()).without('--dry-run')),
  around(dry(), command('push', valued('-n, --name'))),
  oneOf(command('a', dry()), command('b', dry())),
  oneOf(object({ dry: dry() }), command('b', dry())),
  command('ssh', valued('-h, --host')),
)

const stage = choice(['test', 'live'])

finds(
  'a misspelt choice',
  valued('-s', stage).default('lvie'),
  /^The default 'lvie' of -s would be refused.*Write 'live'\.$/,
)
finds('a number out of bounds', valued('-n', integer({ min: 1 })).default(0), /refused.*at least 1/)
finds('a fraction', valued('-n', integer()).default(1.5), /refused/)
finds('text against a pattern', word('id', string({ pattern: /^\d+$/ })).default('x'), /of <id> would be refused/)
finds('text for a number', valued('-p', integer()).default('8080'), /would convert that text\. Write 8080\.$/)
finds('text for a duration', valued('-t', duration()).default('5s'), /Write 5000\.$/)
finds('text for a list', valued('-l', list(text)).default('a,b'), /Write \['a', 'b'\]\.$/)
finds('text for a URL', valued('-u', url()).default('https://example.com'), /Write new URL\('https:/)
finds('text for a date', valued('-d', date()).default('2024-01-02'), /Write new Date\(/)
finds('text for a flag', flag('-f').default('false'), /Write false\.$/)
finds('text for a counter', counter('-v').default('2'), /Write 2\.$/)
finds('a path that is not expanded', valued('-o', path()).default('~/out'), /Write the converted value/)
finds("a slip among a schema's choices", valued('-s', schema(z.enum(['test', 'live']))).default('lvie'), /Write 'live'/)
finds("a number beyond a schema's bounds", valued('-n', schema(z.coerce.number().min(1))).default(0), /refused/)
finds('text that a schema converts', valued('-n', schema(z.coerce.number())).default('80'), /Write 80\./)
finds('the wrong case', valued('-s', choice(['Live'], { ignoreCase: true })).default('live'), /Write 'Live'/)
finds('a slip in a repetition', valued('-s', stage).many().default(['test', 'lvie']), /'lvie'/)
finds(
  'one in a list',
  valued('-s', list(stage))
    .variadic()
    .default([['test'], ['lvie']]),
  /'lvie'/,
)
finds('one in a tuple', option('--at', text, integer()).default(['1', '2']), /Write 2\./)
finds('one in an implicit value', valued('-s', stage).implicit('lvie'), /^The implicit value 'lvie'/)
finds('one before a map', valued('-s', stage).default('lvie').map(String), /'lvie'/)
finds('one in a sequence', command('go', sequence('to', word('s', stage).default('lvie'))), /'lvie'/, ['go'])
passes(
  'defaults that stand apart, or cannot be compared',
  valued('-n', integer()).default('auto'),
  valued('-n', integer({ min: 1 })).default(Infinity),
  valued('-n', number()).default(null),
  valued('-n', schema(z.coerce.number().min(1))).default('auto'),
  valued('-n', schema(z.coerce.number().min(1))).default(5),
  valued('-n', choice([1, 2])).default('auto'),
  valued('-t', duration()).default(5000),
  valued('-s', stage).default('live'),
  valued('-s', stage).default(() => ok(false)),
  valued('-s', stage)
    .map((each) => each.toUpperCase())
    .default('LIVE'),
  valued('-n', integer()).map(String).many().default(['1']),
  valued('-o', path({ mustExist: true })).default('not-on-this-machine'),
  valued(
    '-c',
    custom('c', () => ok(false)),
  ).default('x'),
)

test('a secret default is not shown', () => {
  for (const type of [integer(), stage]) {
    const [{ message }] = found(valued('--pin', type).secret().default('4711'))
    doesNotMatch(message, /4711/)
  }
})

finds(
  'a flag that is always on',
  flag('--color').default(true),
  /no line can turn it off\. Write flag\('--\[no-\]color'\)/,
)
finds("commander's way to negate", flag('--no-color').default(true), /flag\('--\[no-\]color'\)/)
finds('a short one', flag('-c').default(true), /\.negation\(\)/)
passes(
  'flags that can be off, or that tell alternatives apart',
  flag('--[no-]color').default(true),
  flag('-c').negation('-C').default(true),
  flag('-c').env('COLOR').default(true),
  flag('--quiet')
    .map((quiet) => !quiet)
    .default(true),
  oneOf(flag('-a').required(), flag('-b').required()),
)

const [files, out] = [word('files').many(), word('out').optional()]

finds(
  'an optional after a repetition',
  object({ files, v: flag('-v'), out }),
  /^<out> never gets a word, since <files>/,
)
finds('a second repetition', merge(object({ files }), object({ more: word('more').many() })), /^<more>/)
finds('an optional group', object({ files, to: object({ out: word('out') }).optional() }), /^<out>/)
finds('the same in a sequence', sequence('go', files, word('last'), out), /^<out>/)
finds('a word after a rest', sequence(rest(), out), /^<out>.*<args>/)
passes(
  'positionals that a line can fill',
  object({ out, files }),
  object({ files: word('files').many({ max: 2 }), out }),
  sequence(files, word('raw').verbatim().optional()),
  object({ files, out: word('out') }),
  object({ files, more: word('more').some() }),
  object({ files, out: out.afterDashes() }),
  object({ files, to: object({ force: flag('-f'), out: word('out') }).optional() }),
  sequence(word('files').some(), word('out')),
  sequence(word('n', integer()).many(), out),
  sequence(files, 'to', out),
  sequence(files, word('n', integer()), out),
)

finds(
  'a number after any word',
  oneOf(word('name'), word('id', integer())),
  /alternative 2 \(<id>\) is never chosen, since alternative 1 \(<name>\)/,
)
finds(
  'an integer after a number',
  oneOf(valued('-n', number()), valued('-n', integer({ min: 1 }))),
  /narrower one first/,
)
finds('fewer choices', oneOf(valued('-s', stage), valued('-s', choice(['live']))), /alternative 2/)
finds(
  'fewer options',
  oneOf(object({ a: valued('-a'), v: flag('-v') }), object({ a: valued('-a'), tag: constant(1) })),
  /alternative 2/,
)
finds('fewer words', oneOf(word('files').some(), object({ a: word('a'), b: word('b') })), /alternative 2/)
finds(
  'a shorter sequence',
  oneOf(sequence('go', word('a'), out), literal('x'), sequence('go', word('b'))),
  /alternative 3/,
)
finds('tighter bounds', oneOf(word('a').some(), word('b').many({ min: 2, max: 3 })), /alternative 2/)
finds('a text that stands twice', oneOf('on', 'off', 'on'), /alternative 3 \('on'\)/)
finds(
  'a constant after a flag',
  oneOf(flag('--json'), constant('text')),
  /gives nothing\. Mark that one \.required\(\)/,
)
passes(
  'alternatives that some line chooses',
  oneOf(word('id', integer()), word('name')),
  oneOf(word('name').refine(Boolean, 'empty'), word('other')),
  oneOf(valued('--at'), sequence(valued('--at'), word('w'))),
  oneOf(word('a'), sequence(word('a'), word('b'))),
  oneOf(word('a').mapEither(right), word('b')),
  oneOf(word('a'), word('b').optional()),
  oneOf(word('a'), word('b').env('B')),
  oneOf(word('a'), 'all'),
  oneOf(word('a'), word('b').verbatim()),
  oneOf(word('a').many({ min: 2 }), word('b')),
  oneOf(word('a').many({ min: 1, max: 2 }), word('b').some()),
  oneOf(flag('--json'), flag('--yaml')),
  oneOf(flag('--json').required(), constant('text')),
  oneOf(object({ a: flag('-a'), b: flag('-b') }).conflicts('a', 'b'), object({ a: flag('-a'), b: flag('-b') })),
)

test('passes the well-known tools', () => {
  for (const app of Object.values(programs)) deepStrictEqual(lint(app), [])
})

test('a grammar that commands share is judged once, and one that holds itself comes to an end', () => {
  const shared = valued('-s', stage).default('lvie')
  strictEqual(found(oneOf(command('a', shared), command('b', shared))).length, 1)
  const steps = object({
    v: flag('-v'),
    next: oneOf(
      command('stop'),
      command(
        'again',
        lazy(() => steps),
      ),
    ),
  })
  deepStrictEqual(found(steps), [])
})

test('lintAsync loads commands and awaits types, where lint throws rather than skip them', async () => {
  const upper = custom('name', async (name) => right(name.toUpperCase()))
  const build = () =>
    program(
      'app',
      around(
        dry(),
        command(
          'push',
          lazy(async () => dry()),
        ),
      ),
    )
  const withAsyncType = program('app', valued('-u', upper).default('ann'))
  for (const app of [build(), withAsyncType])
    throws(() => lint(app), { name: 'GrammarError', message: /awaiting form/ })
  deepStrictEqual((await lintAsync(build()))[0].path, ['push'])
  match((await lintAsync(withAsyncType))[0].message, /Write 'ANN'/)
})

test('it copes with any grammar', () =>
  fc.assert(
    fc.property(generated, ({ grammar }) => ok(Array.isArray(lint(grammar)))),
    settings(100),
  ))

const TOKENS = ['x', '1', 'go', '-f', '-o=1']
const linesUpTo = (length) =>
  length === 0 ? [[]] : [[], ...linesUpTo(length - 1).flatMap((line) => TOKENS.map((token) => [token, ...line]))]
const LINES = linesUpTo(3)

const leaf = fc
  .tuple(
    fc.constantFrom(
      word('w'),
      word('w'),
      word('n', integer()),
      word('c', choice(['1'])),
      valued('-o'),
      valued('-o', integer()),
      flag('-f'),
      literal('go'),
    ),
    fc.constantFrom([], [], ['optional'], ['many'], ['some'], ['many', { min: 2 }], ['many', { max: 2 }]),
  )
  .map(([grammar, [modifier, bounds]]) => (modifier ? grammar[modifier](bounds) : grammar))
const members = fc.array(leaf, { minLength: 1, maxLength: 2 })
const part = fc.oneof(
  leaf,
  members.map((each) => sequence(...each)),
  members.map((each) => object({ ...each })),
)
const inPlace = fc.constantFrom(
  (grammar) => grammar,
  (grammar) => sequence(grammar),
  (grammar) => sequence(grammar, word('z').optional()),
  (grammar) => sequence(grammar, word('z')),
)

/** Where lint reports the pattern, no line may reach the marked part. */
function neverReached(arbitrary, pattern) {
  let reported = 0
  function check(grammar) {
    try {
      program('app', grammar).validate()
    } catch {
      return
    }
    if (!found(grammar).some(({ message }) => pattern.test(message))) return
    reported++
    const reaching = LINES.find((line) => /reached/.test(JSON.stringify(parse(grammar, line).right)))
    ok(!reaching, reaching && `${reaching.join(' ')} on ${helpPage(program('app', grammar)).usage.join(' ')}`)
  }
  const { seed, numRuns } = settings(1500)
  for (const grammar of fc.sample(arbitrary, { seed, numRuns })) check(grammar)
  ok(reported > 20, `only ${reported} were reported`)
}

test('an alternative that it calls hidden is chosen by no line', () =>
  neverReached(
    fc.tuple(part, part, inPlace).map(([first, second, place]) =>
      place(
        oneOf(
          first,
          second.map(() => 'reached'),
        ),
      ),
    ),
    /alternative 2/,
  ))

test('a positional that it calls starved is filled by no line', () => {
  const marked = word('marked')
    .map(() => 'reached')
    .optional()
  const group = fc.constantFrom(
    (all) => sequence(...all),
    (all) => object({ ...all }),
  )
  neverReached(
    fc
      .tuple(members, fc.array(leaf, { maxLength: 1 }), group, inPlace)
      .map(([before, after, join, place]) => place(join([...before, marked, ...after]))),
    /^<marked>/,
  )
})

test.run()
