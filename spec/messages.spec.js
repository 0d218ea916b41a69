// Shows everything that an end user can see in a pseudo-language, and fails on any English that is left.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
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
import { pattern, repl } from 'argweave/console'
import { englishMessages, formatError, formatHelp, manPage, markdown } from 'argweave/help'
import { CliError, invoke, path, run, UsageError } from 'argweave/node'
import Parsimmon from 'parsimmon'
import { test } from 'uvu'
import { argvOf } from './support/cases.js'
import { runAmong } from './support/configured.js'
import { runInProcess } from './support/in-process.js'
import { pseudo, pseudoMessages, unusedKeys } from './support/pseudo-language.js'
import { scratch } from './support/system.js'

// All that these programs are called, and all that is typed to them, is made of these syllables.
const OUR_WORD = /^(?:foo|ba[rz]|qux|zot|zip|zed)/i
// What users type is the same in every language: built-in names, values, units and formats.
const TYPED =
  'help version completion exit undo redo resume set unset shell bash zsh fish nu auto always never true false ms json yaml toml'

function englishIn(text) {
  const words = stripVTControlCharacters(text).match(/[A-Za-z]{2,}/g) ?? []
  return [...new Set(words)].filter((found) => !OUR_WORD.test(found) && !TYPED.split(' ').includes(found.toLowerCase()))
}

let allShown = ''

/** Adds a test that each of the texts has English in English, and none in the pseudo-language. */
function inBothLanguages(title, textsIn) {
  test(title, async () => {
    for (const [at, text] of (await textsIn(undefined)).entries())
      ok(englishIn(text).length > 0, `case ${at} shows no English to begin with: ${text}`)
    const texts = await textsIn(pseudoMessages)
    allShown += texts.join('\n').replace(/\s+/g, ' ')
    const leaks = texts.flatMap((shown) => shown.split('\n')).filter((line) => englishIn(line).length > 0)
    ok(leaks.length === 0, leaks.map((line) => `${englishIn(line)} in: ${line}`).join('\n'))
  })
}

async function inTurn(cases, show) {
  const shown = []
  for (const each of cases) shown.push(await show(each))
  return shown
}

const text = string()
const word = (name) => positional(name, text)
const valued = (name, type = text) => option(name, type)
const [foo, bar, baz] = ['--foo', '--bar', '--baz'].map((name) => flag(name))
const fooOrBar = oneOf(command('foo', { baz }), command('bar', command('qux')))
const steps = chain(
  command('foo', positional('zot', integer()).some()),
  command('bar', { zot: word('zot').some(), baz }),
)
const nested = oneOf(
  valued('-zot'),
  sequence(
    '(',
    lazy(() => nested),
    ')',
  ),
)
const throwing = (thrown) => () => {
  throw thrown
}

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
const folder = scratch({ 'foo/bar.zip': '' })
const within = (name) => join(folder, name)
const withoutFolder = (shown) => shown.replace(/[^\s']*argweave-spe[^\s']*/g, '')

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
  const long = sequence(word('foofoofoofoofoo'), word('barbarbarbarbar'), word('bazbazbazbazbaz'))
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
  const outer = sequence(inner, sequence(literal('zed', 'zot'), inner).many())
  const items = object({
    foo: valued('--foo').default('zip').env('FOO', 'BAR').deprecated(),
    bar: valued('--bar')
      .implicit('zip')
      .default(() => '')
      .deprecated('zip'),
    baz: valued('--baz').verbatim().secret().default('zip'),
    qux: option('--qux=FOO BAR', integer(), choice(['foo', 'bar'])).many(),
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
  const unused = [...unusedKeys('errors', allShown), ...unusedKeys('help', allShown)]
  ok(unused.length === 0, `Add a case above that shows each of: ${unused.join(', ')}`)
})

inBothLanguages('run', (messages) => {
  const builtins = { config: { option: '--foo' }, color: { option: '--no-bar' } }
  const broken = lazy(() => Promise.reject(new CliError('zip')))
  const bin = scratch({ 'foo-bar': '#!/bin/sh\n' })
  const cases = [
    [baz, '--help', { config: builtins.config, color: { option: '--bar=ZOT' } }],
    [fooOrBar, '--help', builtins],
    [fooOrBar, 'help completion'],
    [fooOrBar, 'completion zip'],
    [fooOrBar, 'bar'],
    [fooOrBar, 'fooo', { helpOnError: true }],
    [baz, '--help', { external: true, env: { PATH: bin } }],
    [object({ foo: foo.deprecated(), bar: bar.deprecated('zip') }), '--foo --bar'],
    [prefixed('foo=', text).deprecated(), 'foo=zip'],
    [command('foo', broken), 'foo'],
    [broken, ''],
    [foo, '', {}, throwing(new UsageError('zip'))],
    [foo, '', { showCause: true }, throwing(new CliError('zip', { cause: 'zed' }))],
  ]
  return inTurn(cases, async ([grammar, line, settings, main]) => {
    const { stdout, stderr } = await runInProcess(program('foo', grammar, { messages }), line, main, settings)
    return (stdout + stderr).replace('--no-bar', '')
  })
})

inBothLanguages('configuration and response files', (messages) => {
  const grammar = object({
    foo: valued('--foo, --fooo', integer()).optional(),
    bar: valued('--bar', list(pair(text, integer()))).optional(),
    baz: flag('-b, --[no-]baz'),
    dotted: flag('--baz.zip'),
    short: flag('-z'),
    count: counter('--zed'),
    file: valued('--zip', path({ mustExist: true })).optional(),
    beside: valued('--zip1', path({ mustExist: true, relativeTo: 'config' })).optional(),
    secret: valued('--zip2').secret().optional(),
    ordered: sequence(valued('--zip3'), 'zip').optional(),
    word: word('zot').optional(),
    action: command('qux', { bar: flag('--bar1') }).optional(),
  })
  const json = [
    { fooz: 1 },
    { foo: 'zip' },
    { foo: [1] },
    { foo: { bar: 1 } },
    { foo: 1, fooo: 1 },
    { bar: [['zip']] },
    { bar: { foo: 'zip' } },
    { zed: 'zip' },
    { qux: 1 },
    { qux: { foo: 1 } },
    { bar1: true },
    { 'qux.bar1': true },
    { baz: { zip: true } },
    { help: true },
    { zot: 1 },
    { z: true },
    { b: true },
    { 'no-baz': true },
    { '--foo': 1 },
    { zip: 'zed' },
    { zip: 'foo.json' },
    { zip1: 'zed' },
    { zip3: 1 },
    [],
  ]
  const yaml = [
    'foo: 1\nfoo: 2',
    'foo: !zip 1',
    'foo: *zip',
    'zip2: &zip',
    'foo: &zip [*zip]',
    '<<: 1',
    '// zip',
    'foo: 1\n---\nfoo: 2',
    Buffer.from([0x80, 0x81, 0xff]),
    `foo: ${'['.repeat(600)}${']'.repeat(600)}`,
  ]
  const cases = [
    ...json.map((data) => [{ 'bar/foo.json': JSON.stringify(data) }, '--quxx bar/foo.json qux']),
    ...yaml.map((content) => [{ 'foo.yaml': content }, '--quxx foo.yaml']),
    [{}, '--quxx zip.json'],
    [{ 'foo/bar': '' }, '--quxx foo'],
    [{}, '@zip'],
    [{ 'bar/foo.json': '{ "zip": "zed" }', 'bar/zed': '' }, '--quxx bar/foo.json'],
    [{}, '--zip2 @zip'],
    [{ foo: '"zip' }, '@foo'],
    [{ foo: '@foo' }, '@foo'],
    [{ foo: '--foo zip' }, '@foo'],
    [{ foo: '--foo\u00a01' }, '@foo'],
    [{ foo: '--foo\u20031' }, '@foo'],
    [Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`foo${at}`, `@foo${at + 1}`])), '@foo0'],
  ]
  return inTurn(cases, async ([files, line]) => {
    const { stderr } = await runAmong(files, program('foo', grammar, { messages }), line, {
      config: { option: '--quxx' },
    })
    return withoutFolder(stderr)
      .replace('no-baz', '')
      .replace(/U\+\w+/, '')
  })
})

test("a parser's own words are the only English about a malformed file, and can be left out", async () => {
  const sources = { ...pseudoMessages.sources, notValid: (format) => format }
  const values = { ...pseudoMessages.values, malformedJson: () => '' }
  const app = program('foo', valued('--foo', json()).optional(), { messages: { ...pseudoMessages, sources, values } })
  const files = { 'foo.json': '{ \u201cfoo\u201d: 1 }', 'foo.yaml': '```\nfoo: [', 'foo.toml': 'foo = ' }
  for (const line of [...Object.keys(files).map((name) => `--quxx ${name}`), '--foo {']) {
    const { status, stderr } = await runAmong(files, app, line, { config: { option: '--quxx' } })
    deepStrictEqual([status, englishIn(stderr)], [2, []])
  }
})

inBothLanguages('programs that cannot be started', (messages) => {
  const cwd = scratch({ foo: '', 'bar/zip': '', baz: '#!/zip/zed\n', qux: '#!/bin/sh\r\n' })
  const cases = [
    ['zipzed'],
    ['./foo'],
    ['./bar'],
    ['./baz'],
    ['./qux'],
    ['./baz', { cwd: 'zip' }],
    ['./baz', { cwd: join(cwd, 'foo') }],
    ['./baz', { stdin: { file: 'zip' } }],
    ['./baz', { stdin: { file: 'foo' }, stdout: { file: 'foo' } }],
  ]
  return inTurn(cases, ([file, settings]) =>
    invoke(file, foo, false, { cwd, messages, ...settings }).catch(({ message }) => withoutFolder(message)),
  )
})

/** Streams that pass for a terminal. `converse` types each text once the screen has shown what comes before it. */
function terminal() {
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} })
  let [screen, read] = ['', 0]
  const output = { isTTY: true, columns: 200, rows: 8, write: (shown) => (screen += shown) }
  async function converse(exchanges) {
    for (const [awaited, typed] of exchanges) {
      for (let patience = 6000; !screen.includes(awaited, read); await setTimeout(5))
        ok(patience-- > 0, `no ${awaited} in ${screen}`)
      read = screen.length
      stdin.write(typed)
    }
  }
  return {
    streams: { stdin, stdout: output, stderr: output, env: { NO_COLOR: '1' }, argv: [] },
    converse,
    screen: () => screen,
  }
}

inBothLanguages('prompts', (messages) => {
  const say = (messages ?? englishMessages).run
  const cases = [
    [valued('--foo', integer()), ['--foo', '\r'], [say.answerNeeded, '?\r'], ['--foo', '\u00151\r']],
    [valued('--foo').default('zip'), ['--foo', '\r']],
    [valued('--foo').secret().optional(), ['--foo', '\r']],
    [valued('--foo').some(), ['--foo', '1\r'], [say.anotherHint, '\r']],
    [option('--foo', text, text), ['--foo', '1\r'], [say.partHint(2, 2), '2\r']],
    [foo, ['--foo', '?\r'], [say.yesOrNoNeeded, `\u0015${say.yes}\r`]],
    [valued('--foo', choice(['foo', 'bar'])).optional(), ['--foo', '\r']],
    [valued('--foo', choice(['foo', 'bar'])).many(), ['--foo', '\r']],
  ]
  return inTurn(cases, async ([grammar, ...exchanges]) => {
    const { streams, converse, screen } = terminal()
    const [status] = await Promise.all([
      run(program('foo', grammar.prompt(), { messages }), () => {}, { ...streams, embedded: true }),
      converse(exchanges),
    ])
    strictEqual(status, 0)
    return screen()
  })
})

const commands = object({
  foo: valued('--foo', integer()).optional(),
  secret: valued('--bar').secret().optional(),
  action: oneOf(pattern('foo :zot'), ...Array.from({ length: 400 }, (_, at) => command(`bar${'zip'.repeat(9)}${at}`))),
})

function handle({ action }, session) {
  if (action.args.zot === 'qux') session.undoable({ undo() {}, redo() {} })
  return action.args.zot === 'zed' ? session.ask('zed') : 'zip'
}

async function runConsole(messages, settings) {
  await repl(program('foo', commands, { messages }), handle, {
    pipes: true,
    lastResult: true,
    set: true,
    shell: true,
    embedded: true,
    ...settings,
  })
}

inBothLanguages('the console, on a script', (messages) =>
  inTurn(
    [
      '?',
      'help foo',
      'fooo',
      'foo',
      'help set',
      'set',
      'set foo zip',
      'set zip',
      'set foo 1 --bar zip',
      'foo qux\nredo\nundo\nundo\n?',
      'set foo 1\nset',
      '!exit 3',
      'foo zip | shell zip',
      'foo _',
      'foo zed',
      '> foo',
      'foo zip | foo zip < bar',
      'foo zip < zip',
      '--bar zip|zed',
      '--bar "zip',
      'foo "zip',
      "foo 'zip",
      'foo zip\\',
      'foo zip |',
      'foo zip > bar baz',
      'foo zip > /zip/zed',
      'foo\u00a0zip',
    ],
    async (line) => {
      let shown = ''
      const output = { write: (more) => (shown += more) }
      await runConsole(messages, { stdin: Readable.from([line]), stdout: output, stderr: output, env: {}, argv: [] })
      return shown.replace(/U\+\w+/, '')
    },
  ),
)

inBothLanguages('the console, in a terminal', async (messages) => {
  const say = (messages ?? englishMessages).console
  const { streams, converse, screen } = terminal()
  const exchanges = [
    ['foo>', 'foo zip\r'],
    ['foo>', '\u0012'],
    [say.search(''), '9'],
    [say.failedSearch('9'), '\u0007'],
    ['foo>', 'bar\t'],
    ['barzip', '\t'],
    ['barzip', '\u0015exit\r'],
  ]
  // The system's own words for a fault are handed to a text, which need not show them.
  const own = messages && { ...messages, sources: { ...messages.sources, systemFault: () => pseudo('fault') } }
  await Promise.all([runConsole(own, { ...streams, history: within('foo/bar.zip/baz') }), converse(exchanges)])
  return [withoutFolder(screen())]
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
