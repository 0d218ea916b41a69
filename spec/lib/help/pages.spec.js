// What a page lists, for large programs, lazy commands and renamed built-ins.
import { deepStrictEqual, doesNotMatch, match, ok, rejects, strictEqual, throws } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  duration,
  flag,
  integer,
  lazy,
  list,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  string,
  url,
} from 'argweave'
import {
  formatError,
  formatHelp,
  formatHelpAsync,
  helpPage,
  helpPageAsync,
  manPage,
  manPageAsync,
  markdown,
  markdownAsync,
} from 'argweave/help'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { exec, needing } from '../../support/system.js'

const text = string()
const outline = (app, path) =>
  Object.fromEntries(helpPage(app, path).sections.map(({ title, entries }) => [title, entries.map(({ term }) => term)]))
const entryOf = (grammar) => helpPage(program('app', grammar)).sections[0].entries[0]

/** A grammar that comes as a promise, and adds its name to `loaded` when it is asked for. */
const later = (loaded, name, grammar) =>
  lazy(async () => {
    loaded.push(name)
    return grammar
  })

test("a page shows what its default command takes, and that command's default", () => {
  const show = command('show', { long: flag('-l'), shadowed: flag('-v'), what: positional('what', text).optional() })
  const listing = command('list', { all: flag('--all'), how: oneOf(show.asDefault(), command('count')) })
  const app = program(
    'app',
    object({ verbose: flag('-v'), action: oneOf(listing.asDefault(), command('add', flag('-f'))) }),
  )
  deepStrictEqual(outline(app), {
    Commands: ['list', 'add', 'help'],
    Options: ['-v', '-h, --help'],
    "Options of 'list' (the default command)": ['--all'],
    "Arguments of 'list show' (the default command)": ['[what]'],
    "Options of 'list show' (the default command)": ['-l'],
  })
  ok(outline(app, ['list'])["Options of 'show' (the default command)"].includes('-l'))
  doesNotMatch(manPage(app) + markdown(app), /the default command/)
})

test("the root's help loads no command, and says where the rest is", async () => {
  const loaded = []
  const actions = oneOf(
    command('list', later(loaded, 'list', flag('--all'))).asDefault(),
    command('db', later(loaded, 'db', command('seed'))),
  )
  const app = program('app', actions, { commandTree: true })
  const { stdout } = await runInProcess(app, '--help')
  match(stdout, /The arguments of 'list', the default command, are in its own help\.\nA command's own help may list/)
  strictEqual(await formatHelpAsync(app), formatHelp(app))
  deepStrictEqual(loaded, [])
})

test('the awaiting forms load what they show, and the others throw rather than leave it out', async () => {
  const build = (loaded) =>
    program(
      'app',
      oneOf(
        command('db', later(loaded, 'db', command('seed', later(loaded, 'seed', flag('--fresh'))))),
        command('ui', later(loaded, 'ui', flag('--dark'))),
      ),
    )
  for (const show of [manPage, markdown, (app) => formatHelp(app, ['db']), (app) => helpPage(app, ['db', 'seed'])])
    throws(() => show(build([])), { name: 'GrammarError', message: /awaiting form/ })
  const loaded = []
  match(await formatHelpAsync(build(loaded), ['db', 'seed'], { width: 40 }), /Usage: app db seed \[--fresh\]/)
  deepStrictEqual(loaded, ['db', 'seed'])
  deepStrictEqual((await helpPageAsync(build([]), ['ui'])).usage, ['app', 'ui', '[--dark]'])
  match(await markdownAsync(build([])), /--fresh.*--dark/s)
  match(await manPageAsync(build([]), { date: new Date(0) }), /1970-01-01.*fresh.*dark/s)
  await rejects(helpPageAsync(build([]), ['db', 'nope']), RangeError)
})

test("a lazy command's page has the description of its grammar", () => {
  const app = program(
    'app',
    command(
      'go',
      lazy(() => object({ far: flag('--far') }).describe('Leave', 'For good.')),
    ),
  )
  const { summary, details, rules } = helpPage(app, ['go'])
  deepStrictEqual([summary, details, rules], ['Leave', 'For good.', []])
})

const tree = oneOf(
  command('up', {
    zone: flag('-z'),
    to: positional('to', text),
    from: positional('from', text),
    all: flag('-x, --All'),
    dry: flag('--dry'),
  }),
  command('db', oneOf(command('seed').alias('s'), command('drop', chain(command('all'))), command('x').hidden())),
  command('secret', command('inner')).hidden(),
)

test('a setting lists the whole tree of commands', () => {
  const app = program('app', tree, { commandTree: true })
  deepStrictEqual(outline(app).Commands, ['up', 'db', 'db seed, s', 'db drop', 'db drop all', 'help'])
  deepStrictEqual(outline(app, ['db']).Commands, ['seed, s', 'drop', 'drop all'])
  deepStrictEqual(helpPage(app).rules, [])
})

test('another sorts by name, but leaves positionals in their order', () => {
  const app = program('app', tree, { commandTree: true, sortHelp: true })
  deepStrictEqual(outline(app).Commands, ['db', 'db drop', 'db drop all', 'db seed, s', 'help', 'up'])
  const { Arguments, Options } = outline(app, ['up'])
  deepStrictEqual(
    [Arguments, Options],
    [
      ['<to>', '<from>'],
      ['-x, --All', '--dry', '-z'],
    ],
  )
})

test('commands that hold themselves are listed to an end', () => {
  const steps = oneOf(
    command('stop'),
    command(
      'again',
      lazy(() => steps),
    ),
  )
  const app = program('app', steps, { commandTree: true }).validate()
  deepStrictEqual(outline(app).Commands, ['stop', 'again', 'again stop', 'again again', 'help'])
  strictEqual(markdown(app).match(/^## app /gm).length, 4)
})

test('implicit values are shown as they would be typed', () => {
  const wait = () => option('--wait', duration())
  deepStrictEqual(entryOf(wait().implicit(90_000).default(0)).facts, ['default: 0s', 'without a value: 1m30s'])
  strictEqual(entryOf(wait().implicit(1000, { detached: true })).implicit, '1s')
  strictEqual(entryOf(wait().variadic().implicit([1000, 2000])).implicit, '1s 2s')
  strictEqual(entryOf(wait().variadic().implicit()).implicit, undefined)
  strictEqual(entryOf(option('--key', text).implicit('hunter2').secret()).implicit, 'hidden')
})

test('a default is shown by its label, and one of another type as it is', () => {
  const never = () => ok(false)
  strictEqual(entryOf(option('--jobs', integer()).default(never, { label: 'one a core' })).default, 'one a core')
  strictEqual(entryOf(option('--jobs', integer()).default(never)).default, 'computed')
  for (const type of [integer(), duration(), url(), list(text), choice(['a'])]) {
    strictEqual(entryOf(option('--x', type).default('auto')).default, 'auto')
    strictEqual(entryOf(option('--x', type).default(null)).default, undefined)
  }
  const either = oneOf(option('-a', text), option('-b', text)).default(never, { label: 'the last used' })
  deepStrictEqual(helpPage(program('app', object({ either }))).rules, ['-a or -b: [default: the last used]'])
})

test("descriptions lose the source code's indentation, and keep their own", () => {
  const detailsOf = (details) => entryOf(flag('-a').describe('A', details)).details
  strictEqual(detailsOf('\n    One\n      two\n\n    three\n  '), 'One\n  two\n\nthree')
  strictEqual(detailsOf('One\r\n\t\ttwo\r\n\t\t\tthree'), 'One\ntwo\n\tthree')
  strictEqual(detailsOf('Modes:\n        - a\n        - b'), 'Modes:\n- a\n- b')
  for (const kept of ['Modes:\n  a  first\n  b  second', 'Modes\n  - a', '- a\n  goes on', '  one\n  two'])
    strictEqual(detailsOf(kept), kept)
  const indented = '\n      Text\n      more\n    '
  const settings = { header: indented, footer: indented }
  const page = helpPage(program('app', flag('-a'), settings).describe(indented, indented).example(indented, indented))
  const [{ line, note }] = page.examples
  deepStrictEqual([page.header, page.footer, page.summary, page.details, line, note], Array(6).fill('Text\nmore'))
})

needing(test, 'mandoc')('an item of a list hangs in the manual page too', () => {
  const input = manPage(program('app', flag('-a').describe('Modes:', `- ${'word '.repeat(20)}\n- last\nAfter.`)))
  strictEqual(exec('mandoc', ['-Tlint'], { input }).stdout, '')
  match(exec('mandoc', ['-Tascii'], { input }).stdout, /\n( +)- word.*\n\1 {2}word.*\n\1- last\n\1After\./)
})

test('all of the variables are listed, and a negation of another name', () => {
  deepStrictEqual(entryOf(flag('-a').env('A', 'B')).facts, ['env: A, B'])
  strictEqual(entryOf(flag('-c, --[no-]color').negation('-C')).term, '-c, --color / -C, --no-color')
})

test('a command does not list an option that it does without, and nor do those inside it', () => {
  const action = oneOf(command('a', command('inner')).without('--verbose'), command('b'))
  const app = program('app', object({ verbose: flag('-v, --verbose'), action }))
  for (const path of [['a'], ['a', 'inner']]) deepStrictEqual(outline(app, path)['Inherited options'], ['-h, --help'])
  deepStrictEqual(outline(app, ['b'])['Inherited options'], ['-v, --verbose', '-h, --help'])
})

test('help and the way to it follow the names of the built-ins', () => {
  function hint(settings, grammar = command('go'), argv = ['go', '--nope']) {
    const app = program('app', grammar, settings)
    const [alone, withProgram] = [{}, { program: app }].map((style) => formatError(parse(app, argv).left, argv, style))
    strictEqual(alone, withProgram)
    return /For usage, try '(.*)'/.exec(alone)?.[1]
  }
  strictEqual(hint({ helpOption: '-?, --aide' }), 'app go --aide')
  strictEqual(hint({ helpOption: false, helpCommand: 'aide' }), 'app aide go')
  strictEqual(hint({ helpOption: false, helpCommand: false }), undefined)
  strictEqual(hint({ helpOption: false }, flag('-a'), ['-b']), undefined)
  const bare = program('app', command('go').without('--help'))
  match(formatError(parse(bare, ['go', '-x']).left, ['go', '-x'], { program: bare }), /try 'app help go'/)
  const renamed = { version: '1', helpOption: '-?', versionOption: '-V, --version', helpCommand: 'aide' }
  deepStrictEqual(outline(program('app', command('go'), renamed)), {
    Commands: ['go', 'aide'],
    Options: ['-?', '-V, --version'],
  })
})

test("a primary's options are inherited in any language, and a group of that title is not", () => {
  const primary = program('app', object({ verbose: flag('-v').group('Logging') }))
  const messages = { help: { inheritedOptions: 'Geerbt' } }
  const own = object({ force: flag('-f').group('Inherited options') })
  const { sections } = helpPage(program('app go', own, { primary, messages }))
  deepStrictEqual(
    sections.map(({ title, owner }) => [title, owner]),
    [
      ['Inherited options', 'self'],
      ['Options', 'self'],
      ['Geerbt', 'parent'],
    ],
  )
})

test("a group's description stands under its heading, in every form of help", () => {
  const output = object({ json: flag('--json'), raw: flag('--raw') })
    .group('Output')
    .describe('How to print', 'Pick one.')
  const data = oneOf(command('dump'), command('load')).group('Data').describe('Move records')
  const app = program('app', object({ output, data }))
  match(
    formatHelp(app),
    /\nData:\n {2}Move records\n\n {2}dump\n.*\nOutput:\n {2}How to print Pick one.\n\n {2}--json\n/s,
  )
  match(markdown(app), /\n## Output\n\nHow to print Pick one.\n\n- `--json`/)
  match(manPage(app), /\n.SH "OUTPUT"\nHow to print Pick one.\n.TP\n/)
  deepStrictEqual(helpPage(app).rules, [])
})

test('it names its items where the heading has others too, and is not lost to that of its command', () => {
  const pair = object({ a: flag('-a'), b: flag('-b') })
    .group('Modes')
    .describe('The old ones')
  const descriptionIn = (app, path) => helpPage(app, path).sections[0].description
  strictEqual(descriptionIn(program('app', object({ pair, c: flag('-c').group('Modes') }))), '-a and -b: The old ones')
  strictEqual(descriptionIn(program('app', command('go', pair).describe('Leave')), ['go']), 'The old ones')
  strictEqual(descriptionIn(program('app', command('go', pair)), ['go']), undefined)
})

test('a manual lists the external commands that it is told of, unless the program has that command', async () => {
  const external = [{ name: 'post', summary: 'Write a post' }, { name: 'stats' }, { name: 'list', summary: 'Shadowed' }]
  const blog = program('blog', command('list'))
  const page = await manPageAsync(blog, { external })
  match(page, /.SH "EXTERNAL COMMANDS"\n.TP\n.B "\\&post"\nWrite a post\n.TP\n.B "\\&stats"\n/)
  doesNotMatch(page, /Shadowed|BLOG POST/)
  match(await markdownAsync(program('blog', flag('-v')), { external }), /\[COMMAND\].*- `post`: Write a post/s)
  throws(() => manPage(blog, { external: true }), /a list of commands/)
})

test('in a manual, each command inherits just what reaches it', () => {
  const action = oneOf(command('a'), command('b').without('-v'), command('c', flag('-q')), command('d'))
  const app = program('app', object({ v: flag('-v'), q: flag('-q'), action }), { helpOption: false })
  const inherited = markdown(app).split('### Inherited options').slice(1)
  deepStrictEqual(
    inherited.map((text) =>
      text
        .split('\n#')[0]
        .match(/(?<=- `)-\w/g)
        .join(),
    ),
    ['-v,-q', '-q', '-v', '-v,-q'],
  )
})

test.run()
