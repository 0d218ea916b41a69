import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  choice,
  command,
  counter,
  custom,
  flag,
  integer,
  lazy,
  left,
  object,
  oneOf,
  option,
  positional,
  program,
  right,
  sequence,
  string,
} from 'argweave'
import { pattern } from 'argweave/console'
import { CliError, UsageError } from 'argweave/node'
import { test } from 'uvu'
import { consoleOf, printed, shell } from '../../support/console.js'
import { exec, fixture, golden, scratch } from '../../support/system.js'

const go = program('p', oneOf(command('go'), pattern('double :n', { n: integer() })))

/** Runs the script, with `go` handled as given. */
const withGo = (handler, script = 'go', settings = {}) =>
  consoleOf(go, ({ args }, session) => (args.n === undefined ? handler(session) : 2 * args.n), script, settings)

test('session.run gives the result of a line or of words', async () => {
  const main = async ({ run }) => [await run('doub 1'), await run(['double', '2']), await run('double 3 && double 4')]
  deepStrictEqual(await withGo(main, 'go', { pipes: true }), printed('6\n2\n4\n8\n'))
})

test('a bad line rejects session.run, with its error as the cause', async () => {
  const caught = await withGo(({ run }) => run(['double', '1 | go']).catch(({ cause }) => cause.kind))
  deepStrictEqual(caught, printed('invalid-value\n'))
  const { status, stderr } = await withGo(({ run }) => run('nope'))
  strictEqual(status, 2)
  match(stderr, /^error: standard input, line 1: Unknown command 'nope'/)
  match((await withGo(({ run }) => run('go'))).stderr, /nests more than 100 deep/)
})

test('what a line runs through session.run is undone with it', async () => {
  function main({ args: { n } }, { run, undoable }) {
    if (n !== undefined) return undoable({ undo: () => n, redo() {} })
    return run('double 1').then(() => run('double 2'))
  }
  deepStrictEqual(await consoleOf(go, main, 'go\nundo'), printed('2\n1\n'))
})

test('undo leaves the start-up file alone', () => {
  const { stdout, stderr } = shell('add 1\nundo\nundo\ntotal', { startup: join(scratch({ rc: 'add 5' }), 'rc') })
  deepStrictEqual([stdout, stderr], ['5\n5\n', 'standard input, line 3: Nothing to undo.\n'])
  match(shell('undo', { startup: join(scratch({ rc: 'add 5' }), 'rc') }).stderr, /Nothing to undo/)
})

test('what onError returns is printed, or if a number is the exit code', async () => {
  const crash = () => Promise.reject(new Error('bug'))
  for (const argv of [[], ['go']]) {
    const told = await withGo(crash, 'go', { argv, onError: ({ message }) => `Sorry: ${message}` })
    deepStrictEqual(told, { status: 1, stdout: 'Sorry: bug\n', stderr: '' })
    deepStrictEqual(await withGo(crash, 'go', { argv, onError: () => 7 }), { status: 7, stdout: '', stderr: '' })
  }
})

test('a Left is a failure, a Right is its value, and a task is run', async () => {
  const failed = { status: 1, stdout: '', stderr: 'standard input, line 1: boom\n' }
  deepStrictEqual(await withGo(() => left('boom'), 'go && double 1', { pipes: true }), failed)
  deepStrictEqual(await withGo(() => async () => left('boom')), failed)
  deepStrictEqual(await withGo(() => async () => right(5)), printed('5\n'))
  deepStrictEqual(await withGo(() => left('boom'), '', { argv: ['go'] }), { ...failed, stderr: 'boom\n' })
  deepStrictEqual(await withGo(() => 'ran', 'go', { beforeCommand: () => left('boom') }), failed)
  deepStrictEqual(await withGo(() => 'ran', 'nope', { onUnknownCommand: () => left('boom') }), failed)
})

test('a CliError from a reader keeps its exit code', async () => {
  const host = custom('host', () => {
    throw new CliError('Unreachable.', { exitCode: 69 })
  })
  const app = program(
    'p',
    object({ via: option('--via', host).optional(), step: command('ping', positional('to', host)) }),
  )
  for (const line of ['ping a', 'set via a']) {
    const { status, stderr } = await consoleOf(app, String, line, { set: true })
    strictEqual(status, 69)
    match(stderr, /Unreachable/)
  }
})

test('a relative history file stays where the console started', async () => {
  const [folder, before] = [scratch({ 'inner/file': '' }), process.cwd()]
  process.chdir(folder)
  try {
    await withGo(() => process.chdir('inner'), 'go\rdouble 1\r', { isTTY: true, history: 'history' })
  } finally {
    process.chdir(before)
  }
  strictEqual(readFileSync(join(folder, 'history'), 'utf8'), 'go\ndouble 1\n')
  deepStrictEqual(readdirSync(join(folder, 'inner')), ['file'])
})

test('a UsageError points to the help of its command', async () => {
  const { status, stderr } = await withGo(() => Promise.reject(new UsageError('Not now.')))
  deepStrictEqual([status, stderr], [2, "error: standard input, line 1: Not now.\nFor usage, try 'help go'.\n"])
})

test('an exit code that a handler sets is kept, and with embedded only returned', async () => {
  strictEqual((await withGo(() => void Object.assign(process, { exitCode: 5 }))).status, 5)
  strictEqual(process.exitCode, undefined)
})

test('a closed pipe does not hide a bad line', () => {
  const source = `import { once } from 'node:events'
    import { command, oneOf, program } from 'argweave'
    import { repl } from 'argweave/console'
    const flood = async () => { for (;;) if (!process.stdout.write('y\\n'.repeat(9999))) await WAIT }
    repl(program('p', oneOf(command('flood'))), flood, { argv: [] })`
  for (const wait of ["once(process.stdout, 'drain')", "new Promise((go) => process.stdout.once('drain', go))"]) {
    const pipeline = `printf 'nope\\nflood\\n' | "$0" --input-type=module -e "$1" | head -1; exit \${PIPESTATUS[1]}`
    const { status, stdout, stderr } = exec('bash', ['-c', pipeline, process.execPath, source.replace('WAIT', wait)], {
      cwd: fixture('.'),
    })
    deepStrictEqual([status, stdout], [2, 'y\n'])
    doesNotMatch(stderr, /EPIPE/)
  }
})

test('a closed pipe ends an endless task, and is no failure', () => {
  const source = `import { command, oneOf, program } from 'argweave'
    import { repl } from 'argweave/console'
    await repl(program('p', oneOf(command('go'))), function* () { for (;;) yield 'y' }, { argv: ARGV })`
  const pipeline = `echo go | "$0" --input-type=module -e "$1" | head -1; exit \${PIPESTATUS[1]}`
  for (const argv of ['[]', "['go']"]) {
    const args = ['-c', pipeline, process.execPath, source.replace('ARGV', argv)]
    deepStrictEqual(exec('bash', args, { cwd: fixture('.') }), printed('y\n'))
  }
})

test('with argvAsLine, arguments behave as a line at the prompt', () => {
  const settings = { argvAsLine: true, startup: join(scratch({ rc: 'add 5' }), 'rc') }
  deepStrictEqual(shell('crash', settings, { args: ['tot'] }), printed('5\n'))
  deepStrictEqual(shell('', settings, { args: ['ec', "it's", '|', ''] }), printed("it's\n|\n\n"))
  const hooked = shell('', { argvAsLine: true }, { args: ['nope'], env: { HOOKS: '1' } })
  deepStrictEqual(hooked, printed('<beforeLoop>\n<onUnknownCommand>\n<afterLoop>\n'))
  const { status, stderr } = shell('', settings, { args: ['add', 'x'] })
  strictEqual(status, 2)
  match(stderr, /^error: Invalid value 'x'.*try 'shell add --help'/s)
  match(shell('', settings, { args: ['completion', 'bash'] }).stdout, /__complete/)
})

test('lazy commands load when a line enters them, and async values are awaited once', async () => {
  const calls = []
  const slow = custom('slow', async (text) => calls.push(text) && right(text.toUpperCase()))
  const loading = (name, grammar) =>
    command(
      name,
      lazy(async () => calls.push(name) && grammar()),
    )
  const commands = oneOf(
    loading('deploy', () => positional('to', slow)),
    loading('broken', () => Promise.reject(new Error('gone'))),
    loading('unused', () => object({})),
  )
  const app = program(
    'app',
    lazy(async () => commands),
  )
  const { stdout, stderr } = await consoleOf(app, ({ args }) => args, 'help\ndep prod\ndeplyo\nbroken\ndeploy test')
  match(stdout, /unused.*\nPROD\nTEST\n$/s)
  match(stderr, /line 3: Unknown command.*line 4: The command 'broken' could not be loaded.*gone/s)
  deepStrictEqual(calls, ['deploy', 'prod', 'broken', 'test'])
})

test('without a terminal, a question takes its default or fails, and reads no line of the script', async () => {
  deepStrictEqual(await withGo(({ ask }) => ask('Name?', { default: 'Ada' })), printed('Ada\n'))
  deepStrictEqual(await withGo(({ ask }) => ask('Name?'), 'go\ndouble 1'), {
    status: 1,
    stdout: '2\n',
    stderr: "standard input, line 1: There is no terminal on which to ask 'Name?'.\n",
  })
  match(shell('greet').stderr, /Missing option --name/)
})

test('the steps of a task are shown, and then its result', async () => {
  function* count() {
    yield 1
    yield [2, 3]
    return 'done'
  }
  const after = []
  const afterCommand = (_, returned) => after.push(returned)
  deepStrictEqual(await withGo(count, 'go', { afterCommand }), printed('1\n2\n3\ndone\n'))
  deepStrictEqual(after, ['done'])
  deepStrictEqual(await withGo(count, '', { argv: ['go'] }), printed('1\n2\n3\ndone\n'))
})

test('a pipe hands a generator on unstarted', async () => {
  function* numbers() {
    yield* [1, 2]
    throw new Error('read too far')
  }
  const main = ({ command }, { input }) => (command === 'go' ? numbers() : [input.next().value, input.next().value])
  deepStrictEqual(await consoleOf(go, main, 'go | double 1', { pipes: true }), printed('1\n2\n'))
})

test('! and shell hand the raw line to the shell, if the setting is on', () => {
  deepStrictEqual(
    shell(`!echo "$X" | tr a b\nshell echo "it's" # c`, { shell: true }, { env: { X: 'a' } }),
    printed("b\nit's\n"),
  )
  const { status, stderr } = shell("!exit 3\n!echo it's\ntotal && shell ls", { shell: true })
  strictEqual(status, 3)
  match(stderr, /line 1: The shell ended with exit code 3.*line 2: The shell ended.*line 3: 'shell' must be/s)
  match(shell('!ls').stderr, /Unknown command '!ls'/)
})

const settable = program(
  'p',
  object({
    verbose: flag('-v, --verbose'),
    level: option('--level', integer())
      .refine((n) => n !== 13, 'is unlucky')
      .default(1)
      .env('LEVEL'),
    tags: option('--tag', choice(['a', 'b'])).many(),
    at: option('--at=X Y', integer(), string()).optional(),
    token: option('--token', string()).secret().optional(),
    step: oneOf(command('show')),
  }),
)
const setting = (script, env = {}) =>
  consoleOf(settable, ({ step, ...values }) => JSON.stringify(Object.values(values)), script, {
    set: true,
    pipes: true,
    env,
  })

test('set gives later lines typed values, which a line can override', async () => {
  const script =
    'set level -2 && show\nset -v\nset tag a b\nset --at 1 x\nset token=-t\nshow --level 3\nunset level\nshow'
  const expected = '[false,-2,[],null,null]\n[true,3,["a","b"],[1,"x"],"-t"]\n[true,9,["a","b"],[1,"x"],"-t"]\n'
  deepStrictEqual(await setting(script, { LEVEL: '9' }), printed(expected))
})

test('set lists and shows values, but no secret', async () => {
  const list = 'verbose = false\nlevel = 1\ntag = b\nat = (not set)\ntoken = ***\n'
  deepStrictEqual(await setting('set token hunter2\nset tag b\nset\nset lev'), printed(`${list}1\n`))
  deepStrictEqual(await setting('set level', { LEVEL: '9' }), printed('9\n'))
})

test('set shows an async default, and a variable that envPrefix names', async () => {
  const options = { port: option('--port', integer()).default(async () => 80), host: option('--host', string()) }
  const app = program('p', object({ ...options, step: command('show') }), { envPrefix: 'APP' })
  const settings = { set: true, env: { APP_HOST: 'here' } }
  deepStrictEqual(
    await consoleOf(app, ({ host }) => host, 'set\nshow', settings),
    printed('port = 80\nhost = here\nhere\n'),
  )
})

test('the environment fills what an ordered part lacks', async () => {
  const app = program('p', sequence('serve', option('--port', integer()).env('PORT')))
  deepStrictEqual(await consoleOf(app, (port) => port, 'serve', { env: { PORT: '81' } }), printed('81\n'))
})

test('set refuses what the option would, and keeps the old value', async () => {
  const { stdout, stderr } = await setting('set level 2\nset level x\nset level 13\nset levle 3\nset at 1\nset level')
  strictEqual(stdout, '2\n')
  match(stderr, /line 2: Invalid value 'x'.*line 3: .*unlucky.*line 4: .*Did you mean 'level'.*line 5: Missing/s)
  match((await consoleOf(settable, String, 'set')).stderr, /Unknown command 'set'/)
})

test('set drops no option without a word', async () => {
  for (const line of ['set --level 2 --tag a', 'set level 2 -v', '-v set', 'se --level 2', 'unset level --tag a']) {
    const { stdout, stderr } = await setting(`set level 5\n${line}\nset level`)
    strictEqual(stdout, '5\n')
    match(stderr, /line 2: Name one option at a time/)
  }
  const counting = program('p', object({ loudness: counter('-v'), step: command('show') }))
  deepStrictEqual(await consoleOf(counting, ({ loudness }) => loudness, 'set -v\nshow', { set: true }), printed('1\n'))
})

test('set and unset are undone in their turn, but not those of the start-up file or of a console that was left', async () => {
  const script =
    'set level 2\nset level 3\nset level\nunset level\nundo\nset level\nundo\nundo\nset level\nredo\nset level'
  deepStrictEqual(await setting(script), printed('3\n3\n1\n2\n'))
  const main = (_, { undoable, enter }) => undoable({ undo: () => 'undone', redo() {} }) ?? enter(settable, String)
  const nested = await consoleOf(settable, main, 'undo\nshow\nset level 2\nexit\nundo\nset level', {
    set: true,
    startup: join(scratch({ rc: 'set level 7' }), 'rc'),
  })
  strictEqual(nested.stdout, 'undone\n7\n')
})

test('an abbreviation outlasts the undo and redo that a set brings in', async () => {
  const app = program('p', object({ loud: flag('--loud'), step: command('review') }))
  const script = 'set loud true\nre\nun loud\nr\nund\nre'
  deepStrictEqual(await consoleOf(app, ({ loud }) => loud, script, { set: true }), printed('true\nfalse\ntrue\n'))
})

test('a dotted name can be written with spaces', async () => {
  const net = { port: option('--net.port', integer()).default(1), tls: flag('--net.tls.on'), v: flag('-v') }
  const app = program('p', object({ ...net, step: command('show') }))
  const script = 'set net port 5\nset net tls on=true\nset net\nshow\nunset net port\nset net.port\nset net prot 2'
  const { stdout, stderr } = await consoleOf(app, ({ port }) => port, script, { set: true })
  strictEqual(stdout, 'net.port = 5\nnet.tls.on = true\n5\n1\n')
  match(stderr, /line 7: .*Did you mean 'port'/s)
})

test('help -v lists every command with its parameters', async () => {
  const add = command('add', positional('url', string()).describe('Where')).describe('Add one')
  const commands = oneOf(
    command(
      'remote',
      lazy(async () =>
        oneOf(
          add,
          command(
            'drop',
            lazy(async () => flag('--force')),
          ),
        ),
      ),
    ),
    command(
      'broken',
      lazy(() => Promise.reject(new Error('gone'))),
    ),
    command('secret').hidden(),
    pattern('go :steps?', { steps: integer() }).group('Moves'),
  )
  const app = program('p', object({ verbose: flag('-v'), step: commands }))
  const helpFor = async (line) => (await consoleOf(app, String, line, { set: true, pipes: true })).stdout
  const page = await helpFor('help -v')
  golden('console-overview.txt', page)
  for (const line of ['? -v', 'he --verbose']) strictEqual(await helpFor(line), page)
  match(await helpFor('help remote -v'), /^Commands:\n {2}add <url> +Add one\n {4}<url> +Where/m)
  strictEqual(await helpFor('remote -v --help'), await helpFor('help remote'))
})

test('the help of a built-in command leaves out the options of the root, which it does not need', async () => {
  const app = program('p', object({ site: option('--site', string()), step: command('show') }))
  const helpFor = async (name) => (await consoleOf(app, String, `help ${name}`, { set: true })).stdout
  strictEqual(await helpFor('exit'), 'exit\nLeave this console\n\nUsage: exit\n')
  match(await helpFor('set site'), /^Usage: set site \[value\]$/m)
  doesNotMatch(await helpFor('set'), /--site/)
  match(await helpFor('show'), /^Usage: --site <string> show$/m)
})

test('nested results print as a tree', async () => {
  const loop = { name: 'loop', inner: { depth: 1 } }
  loop.inner.outer = loop
  const results = [
    [{ name: 'web', ports: [80, 443], owner: { name: 'Ada', notes: 'a\nb' }, none: [], at: new Date(0) }],
    ['fruit', ['apple', ['red']], 'nuts'],
    new Map([['a', new Set([1])]]),
    loop,
    [{ flat: 1 }],
  ]
  const expected = [
    '- name: web\n  ports:\n    - 80\n    - 443\n  owner:\n    name: Ada\n    notes:\n      a\n      b\n  none: []\n  at: 1970-01-01T00:00:00.000Z\n',
    'fruit\n  apple\n    red\nnuts\n',
    'a:\n  - 1\n',
    'name: loop\ninner:\n  depth: 1\n  outer: [Object]\n',
    '{ flat: 1 }\n',
  ]
  for (const [at, result] of results.entries()) deepStrictEqual(await withGo(() => result), printed(expected[at]))
})

test('format renders what it likes, and leaves the rest', async () => {
  const format = (value, { width }) => (typeof value === 'number' ? `${value} of ${width}` : undefined)
  deepStrictEqual(await withGo(() => 'text', 'go\ndouble 2', { format, json: true }), printed('"text"\n4 of 80\n'))
})

test('? follows the names that the program gives its help', async () => {
  const ask = async (settings) => (await consoleOf(program('p', oneOf(command('go')), settings), String, '?')).stdout
  match(await ask({ helpCommand: 'hilfe' }), /hilfe, \? +Show help/)
  match(await ask({ helpCommand: false, helpOption: '--usage' }), /--usage +Show help/)
})

test('the catalogue words what a console says', async () => {
  const messages = { console: { standardInput: 'Eingabe', openSingleQuote: 'Offen.', exitSummary: 'Ende' } }
  const { stdout, stderr } = await consoleOf(program('p', oneOf(command('go')), { messages }), String, "help\ngo '")
  match(stdout, /exit +Ende/)
  strictEqual(stderr, 'error: Eingabe, line 2: Offen.\n')
})

test.run()
