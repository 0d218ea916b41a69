import { deepStrictEqual, match, ok } from 'node:assert/strict'
import {
  bigint,
  boolean,
  chain,
  choice,
  command,
  counter,
  custom,
  date,
  duration,
  expand,
  flag,
  fromParsimmon,
  integer,
  json,
  lazy,
  left,
  list,
  literal,
  number,
  object,
  oneOf,
  option,
  pair,
  parse,
  positional,
  prefixed,
  program,
  rest,
  schema,
  sequence,
  string,
  url,
} from 'argweave'
import { englishMessages, formatError, formatHelp, manPage, markdown } from 'argweave/help'
import { path } from 'argweave/node'
import Parsimmon from 'parsimmon'
import { test } from 'uvu'
import {
  bar,
  baz,
  foo,
  fooOrBar,
  inBothLanguages,
  nested,
  shownSoFar,
  steps,
  text,
  throwing,
  valued,
  within,
  withoutFolder,
  word,
} from '../support/both-languages.js'
import { argvOf } from '../support/cases.js'
import { pseudo, unusedKeys } from '../support/pseudo-language.js'

const kindsSeen = new Set()

function refusal(messages, [grammar, line, { read = parse, settings, ...sources } = {}]) {
  const app = program('foo', grammar, { messages, version: '1', ...settings })
  const error = read(app, argvOf(line), sources).left
  for (const { kind } of [error, ...error.also]) kindsSeen.add(kind)
  const facts = [error, ...error.also].flatMap(({ expected }) => expected ?? [])
  return `${formatError(error, argvOf(line).slice(0, 400).map(String), { program: app })} ${facts.join(' ')}`
}

inBothLanguages('mistakes on the line', (messages) =>
  [
    [foo, '--fooo --zip'],
    [flag('-z'), '-zip'],
    [valued('--foo', custom('zot', throwing({}))), '--foo zip'],
    [foo, '\u2013foo'],
    [fooOrBar, 'fooo'],
    [fooOrBar, 'bar zip'],
    [fooOrBar, ''],
    [fooOrBar, '--baz foo'],
    [fooOrBar, '--baz'],
    [fooOrBar, '-- foo'],
    [object({ baz: baz.local(), action: command('bar') }), 'bar --baz'],
    [oneOf(command('foo', word('zot')).asDefault(), command('barzip')), 'barzi --baz'],
    [foo, 'zip'],
    [object({ bar: flag('--bar1'), baz: flag('--bar2') }), '--bar', { settings: { abbreviate: true } }],
    [valued('--foo'), '--foo'],
    [object({ foo: valued('--foo'), bar }), '--foo --bar'],
    [option('--foo', text, integer()), '--foo zip'],
    [option('--foo', text, integer()), '', { config: { foo: ['zip'] } }],
    [prefixed('foo=', text), ''],
    [prefixed('foo=', integer()), 'foo=zip'],
    [prefixed('-Zed', text), '-Zed'],
    [foo, '--foo=1'],
    [foo.once(), '--foo --foo'],
    [valued('--foo', integer()).secret(), '--foo zip'],
    [valued('--foo', integer()).env('FOO'), '', { env: { FOO: 'zip' } }],
    [valued('--foo').refine(() => false), '--foo zip'],
    [valued('--foo').map(throwing(1)), '--foo zip'],
    [
      valued('--foo')
        .secret()
        .map(throwing(new Error('zip'))),
      '--foo zip',
    ],
    [object({ foo }).refine(() => false), '--foo'],
    [object({ foo: valued('--foo').secret() }).map(throwing(new Error('zip'))), '--foo zip'],
    [object({ foo: valued('--foo').env('FOO', 'BAR'), bar: word('bar').env('BAZ') }), ''],
    [oneOf(object({ foo: valued('--foo'), bar: valued('--bar') }), object({ baz: word('baz') })), ''],
    [oneOf(...Array.from({ length: 12 }, (_, at) => command(`foo${at}`))), ''],
    [
      oneOf(...Array.from({ length: 12 }, (_, at) => object({ foo: valued(`--foo${at}`), bar: valued(`--bar${at}`) }))),
      '',
    ],
    [oneOf(valued('--foo', choice(['bar'])), valued('--foo', integer())), '--foo baz'],
    [object({ foo, bar }).conflicts('foo', 'bar'), '--foo --bar'],
    [object({ foo, either: oneOf(bar, baz) }).requires('foo', 'either'), '--foo'],
    [object({ foo, action: command('bar').without('--foo') }), '--foo bar'],
    [steps, 'foo bar zip'],
    [chain(command('foo', positional('zot', integer())), command('bar', positional('zot', number()))), 'foo bar 1.5'],
    [counter('--foo').env('FOO'), '', { env: { FOO: 'zip' } }],
    [steps, 'bar foo --baz'],
    [steps, 'foo bar -- bar', { read: expand }],
    [chain(command('foo', word('zot')), command('bar', word('zot'))), 'foo bar -- bar', { read: expand }],
    [nested, '( -zot zip'],
    [nested, '( zip'],
    [object({ foo: valued('--foo'), bar: valued('--bar').optional() }).many(), '--bar zip --bar zip'],
    [object({ foo: word('foo'), bar: word('bar').afterDashes() }), 'zip zed'],
    [sequence('foo', positional('zot', integer())), 'foo zip'],
    [valued('--foo').many({ min: 2 }), '--foo zip'],
    [valued('--foo').many({ max: 2 }), '--foo zip --foo zip --foo zip'],
    [object({ foo: sequence('foo', word('zot')), bar: command('bar') }), 'foo bar'],
    [object({ foo: valued('--foo'), bar: valued('--bar') }).many(), '--foo zip --bar zip --bar zip'],
    [
      sequence(object(Object.fromEntries(Array.from({ length: 40 }, (_, at) => [at, flag('--bar')]))), 'foo'),
      Array(20).fill('--bar'),
    ],
    [nested, Array(300).fill('(')],
    [foo, [1]],
    [foo, Array(2_000_001).fill('')],
    [foo, '--help'],
    [foo, '--version'],
  ].map((each) => refusal(messages, each)),
)

test('those are all the kinds of error', () => {
  const kinds = `ambiguous conflict help invalid-value limit-exceeded malformed-input missing-argument missing-command
    missing-option missing-value repeated-option unexpected-argument unexpected-value unknown-command unknown-option
    unmet-dependency unrepresentable version`
  deepStrictEqual([...kindsSeen].sort(), kinds.split(/\s+/))
})

const standard = (validate) => ({ '~standard': { version: 1, vendor: 'foo', validate } })

const TYPES = [
  [string({ pattern: /^\d$/ }), 'zip'],
  [integer(), 'zip', '', '1 0', '1,000', '1,5', '1.5', '\u22121', '9007199254740993'],
  [integer({ min: 1, max: 9 }), '0'],
  [integer({ min: 1 }), '0'],
  [number({ max: 1 }), '2', '1,5', '1e999', '-1e999', '1e-999'],
  [number(), 'zip', '1,2,3'],
  [bigint(), 'zip'],
  [boolean(), 'zip'],
  [choice(['foo', 'bar']), 'baz'],
  [list(integer()), '1,zip', '1,,2'],
  [pair(integer(), integer()), 'zip', '=1', 'zip=1', '1=zip'],
  [
    date(),
    'zip',
    '03/04/2024',
    '2024-13-01',
    '2023-02-29',
    '2024-01-01T25:00Z',
    '2024-01-01T10:00',
    '2024-01-01T10:00:00.0001Z',
    '2024-01-01T10:00+99:00',
  ],
  [duration(), 'zip', '1,5s', '1', '1zip', '1s1s', '0.1ms', '-1s', `${'9'.repeat(20)}w`],
  [url(), 'zip', ' zip://foo', 'zip://foo:bar'],
  [json(), '', '9007199254740993'],
  [path({ kind: 'file', mustExist: true, extensions: ['.zip'], dash: true }), '', 'foo\0.zip', 'foo', 'foo.zip'],
  [path({ kind: 'file' }), within('foo'), within('foo/bar.zip/baz')],
  [path({ kind: 'directory' }), within('foo/bar.zip')],
  [path({ mustExist: true }), 'zip'],
  [schema(standard(() => ({ issues: [{ message: 'zip', path: ['foo'] }] }))), 'zip'],
  [schema(standard(throwing(new Error('zip')))), 'zip'],
  [fromParsimmon('zot', Parsimmon.string('foo')), 'zip', 'foozip'],
  [custom('zot', () => left('zip')), 'zip'],
]

inBothLanguages('what each type refuses', (messages) =>
  TYPES.flatMap(([type, ...texts]) =>
    texts.flatMap((typed) =>
      [valued('--foo', type), valued('--foo', type).secret()].map((grammar) =>
        withoutFolder(refusal(messages, [grammar, [`--foo=${typed}`]]).replace(/\n {2}.*/g, '')),
      ),
    ),
  ),
)

function everything(messages, settings) {
  const many = Object.fromEntries([1, 2, 3, 4, 5, 6].map((at) => [at, flag(`--foo${at}`)]))
  const shared = object({ foo: valued('--foo'), bar: valued('--bar'), baz: valued('--baz') })
  const long = sequence(...['foo', 'bar', 'baz'].map((name) => word(name.repeat(25))))
  const inner = oneOf(
    word('zip'),
    sequence(
      '-zip',
      lazy(() => inner),
    ),
    sequence(
      '(',
      lazy(() => outer),
      ')',
    ),
  )
  const outer = sequence(inner, sequence(oneOf(literal('zed', 'zot'), literal('-zed', '-zot')), inner).many())
  const items = object({
    foo: valued('--foo').default('zip').env('FOO', 'BAR').deprecated(),
    bar: valued('--bar')
      .implicit('zip')
      .default(() => '')
      .deprecated('zip'),
    baz: valued('--baz').verbatim().secret().default('zip'),
    qux: option('--qux=FOO BAR', integer(), choice(['foo', 'bar'])).many(),
    zed: valued('--zot').many({ max: 2 }),
    zot: counter('-z'),
    zip: oneOf(prefixed('zip=', text), flag('--zed')).describe('zip'),
    rest: rest('zot').verbatim(),
  })
  const action = oneOf(
    command('foo', items.conflicts('foo', 'zip').together('foo', 'bar').requires('baz', 'qux'))
      .asDefault()
      .alias('fooo'),
    command('bar', Object.fromEntries(TYPES.map(([type], at) => [at, valued(`--bar${at}`, type)]))).deprecated(),
    command('baz', chain(command('foo', many), command('bar', chain(command('baz')).isolated()))).deprecated('zip'),
    command('qux', outer).example('foo qux zip'),
    command(
      'zot',
      oneOf(sequence('foo', shared, long), sequence('bar', shared, long, rest('zip', { until: [';'] }), ';')),
    ),
    command(
      'zip',
      command(
        'zed',
        lazy(() => foo),
      ).asDefault(),
    ),
  )
  return program('foo', action, { messages, version: '1', footer: 'zip', ...settings })
}

const withoutMarkup = (roff) =>
  roff
    .replace(/^\.\w+/gm, '')
    .replace(/\\\[u(\w+)]/g, (_, code) => String.fromCodePoint(Number(`0x${code}`)))
    .replace(/\\\(..|\\e/g, '')
    .replaceAll('\\-', '-')

inBothLanguages('help, the manual page and Markdown', (messages) => [
  ...['', 'foo', 'bar', 'baz', 'baz foo', 'baz bar', 'qux', 'zot', 'zip'].map((line) =>
    formatHelp(everything(messages), argvOf(line), { width: 200 }),
  ),
  formatHelp(everything(messages, { commandTree: true, sortHelp: true })),
  withoutMarkup(manPage(everything(messages, { header: 'zip' }))),
  markdown(everything(messages)).replaceAll('```text', ''),
])

test('that was every text for mistakes on the line and for help', () => {
  const unused = [...unusedKeys('errors', shownSoFar()), ...unusedKeys('help', shownSoFar())]
  ok(unused.length === 0, `Add a case above that shows each of: ${unused.join(', ')}`)
})

test('texts that are not replaced stay English, and English can be built on', () => {
  const unknownOption = (facts) => `${englishMessages.errors.unknownOption(facts)} ${pseudo('Sorry.')}`
  const messages = { errors: { unknownOption }, help: { errorLabel: 'Fehler:', tryHelp: undefined } }
  const app = program('foo', foo, { messages })
  match(
    formatError(parse(app, ['-x']).left, ['-x'], { program: app }),
    /^Fehler: Unknown option '-x'\. \S+\n.*For usage/s,
  )
})

test.run()
