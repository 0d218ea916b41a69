import { deepStrictEqual, match, ok, rejects, strictEqual } from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import {
  chain,
  command,
  flag,
  integer,
  lazy,
  left,
  merge,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  right,
  sequence,
  string,
} from 'argweave'
import { CliError, run, UsageError } from 'argweave/node'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { test } from 'uvu'
import { argvOf } from '../../support/cases.js'
import { runInProcess } from '../../support/in-process.js'

let calls = []
test.before.each(() => {
  calls = []
})

const noting = (name, returned) => async (args) => {
  calls.push(await setImmediate([name, args]))
  return returned
}
const names = () => calls.map(([name]) => name)
const handled = (name, returned) => command(name).handle(noting(name, returned))
const app = (grammar, settings) => program('app', grammar, settings)

/** Runs the program with no `main`. */
async function running(program, line, settings) {
  let stderr = ''
  const streams = { stdout: { write() {} }, stderr: { write: (text) => (stderr += text) } }
  return {
    status: await run(program, { argv: argvOf(line), env: {}, embedded: true, ...streams, ...settings }),
    stderr,
  }
}
const FINE = { status: 0, stderr: '' }

test('a handler may stand on a command, on its grammar, or in a lazy module', async () => {
  const args = object({ to: positional('to', string()) })
  const handler = noting('go')
  for (const go of [
    command('go', args).handle(handler).alias('g'),
    command('go', args.handle(handler)),
    command(
      'go',
      lazy(async () => args.handle(handler)),
    ),
    command('go', lazy(async () => args).handle(handler)),
  ]) {
    calls = []
    deepStrictEqual(await running(app(oneOf(go, handled('stay'))), 'go home'), FINE)
    deepStrictEqual(calls, [['go', { to: 'home' }]])
  }
})

test('a program without commands is handled by its own handler, or that of its grammar', async () => {
  const grammar = object({ all: flag('-a') })
  deepStrictEqual(await running(app(grammar).handle(noting('program')), '-a'), FINE)
  deepStrictEqual(await running(app(grammar.handle(noting('grammar'))), ''), FINE)
  deepStrictEqual(calls, [
    ['program', { all: true }],
    ['grammar', { all: false }],
  ])
})

test('it changes no result, and runs for no parse, help or mistake', async () => {
  const tool = app(handled('go'))
  deepStrictEqual(parse(tool, ['go']), right({ command: 'go', args: {} }))
  for (const line of ['go --help', 'go -x', 'completion bash']) await running(tool, line)
  deepStrictEqual(calls, [])
})

test('handlers are awaited outermost first, and a chain from left to right', async () => {
  const db = command('db', chain(handled('seed'), handled('drop'))).handle(noting('db'))
  deepStrictEqual(await running(app(oneOf(db, handled('up'))).handle(noting('app')), 'db drop seed drop'), FINE)
  deepStrictEqual(names(), ['app', 'db', 'drop', 'seed', 'drop'])
})

test('a default command and a command in a sequence are handled too', async () => {
  await running(app(oneOf(handled('up').asDefault(), handled('down'))), '')
  await running(app(sequence('first', oneOf(handled('a'), handled('b')), 'then', handled('c'))), 'first b then c')
  deepStrictEqual(names(), ['up', 'b', 'c'])
})

test('the first failure stops the rest, and the hook after them', async () => {
  for (const [failing, status, stderr] of [
    [() => left('No.'), 1, 'No.\n'],
    [() => TE.left('No.'), 1, 'No.\n'],
    [() => Promise.reject(new CliError('No.', { exitCode: 7 })), 7, 'No.\n'],
    [() => left(new UsageError('No.', { path: ['b'] })), 2, "error: No.\nFor usage, try 'app b --help'.\n"],
  ]) {
    calls = []
    const steps = chain(handled('a', right(1)), command('b').handle(failing), handled('c'))
    const hooks = { before: noting('before'), after: noting('after') }
    deepStrictEqual(await running(app(steps), 'a b c', hooks), { status, stderr })
    deepStrictEqual(names(), ['before', 'a'])
  }
})

test('a chosen command that nothing handles is a GrammarError, before any handler runs', async () => {
  const tool = app(chain(handled('up'), command('db', oneOf(handled('seed'), command('drop')))))
  const { status, stderr } = await running(tool, 'up db drop')
  strictEqual(status, 1)
  match(stderr, /^GrammarError: Nothing handles the command 'db drop'/)
  match((await running(app(flag('-a')), '')).stderr, /^GrammarError: Nothing handles the program/)
  deepStrictEqual(calls, [])
  deepStrictEqual(await running(tool, 'db seed'), FINE)
})

test('a handler further out handles it, but not that of an earlier step', async () => {
  const db = command('db', oneOf(command('seed'))).handle(noting('db'))
  deepStrictEqual(await running(app(db), 'db seed'), FINE)
  deepStrictEqual(calls, [['db', { command: 'seed', args: {} }]])
  strictEqual((await running(app(chain(handled('a'), command('b'))), 'a b')).status, 1)
  deepStrictEqual(await running(app(oneOf(command('a'), command('b')).optional()), ''), FINE)
})

test('resultOf gives a grammar of this command or around it, from any source', async () => {
  const verbose = flag('-v')
  const level = option('--level', integer())
    .map((level) => level * 10)
    .default(0)
  const globals = object({ verbose, level })
  const target = positional('target', string())
  const step = (name) =>
    command(name, { target }).handle((_, { resultOf }) => calls.push([verbose, level, globals, target].map(resultOf)))
  for (const settings of [{}, { autoShort: true, envPrefix: 'APP' }]) {
    calls = []
    const tool = app(merge(globals, object({ steps: chain(step('a'), step('b')) })), settings)
    deepStrictEqual(await running(tool, 'a x -v b y --level 2'), FINE)
    const outer = [true, 20, { verbose: true, level: 20 }]
    deepStrictEqual(calls, [
      [...outer, 'x'],
      [...outer, 'y'],
    ])
  }
})

test('resultOf refuses what stands elsewhere, and what is no grammar', async () => {
  const force = flag('--force')
  for (const wanted of [force, flag('--stranger'), '--force', undefined]) {
    const asking = command('a').handle((_, { resultOf }) => resultOf(wanted))
    const { status, stderr } = await running(
      app(chain(asking, command('b', { force }).handle(noting('b')))),
      'a b --force',
    )
    strictEqual(status, 1)
    match(stderr, /^GrammarError: .*resultOf/)
  }
})

test('a handler has the rest of the context', async () => {
  const go = command('go', { fast: flag('--fast') }).handle((_, context) => calls.push({ ...context }))
  await running(app(go), 'go --fast', { color: true })
  const [{ color, signal, originOf, next }] = calls
  deepStrictEqual([color, signal.aborted, originOf('args', 'fast').source, next], [true, false, 'argv', undefined])
})

test('main wraps the handlers, which run only when it calls next', async () => {
  const verbose = flag('-v')
  const tool = app(object({ verbose, steps: chain(handled('a', 1), handled('b', right(2))) }))
  await runInProcess(tool, 'a b', () => {})
  deepStrictEqual(calls, [])
  await runInProcess(tool, 'a b -v', async (_, { next, resultOf }) => {
    calls.push(['open', resultOf(verbose)])
    calls.push(['close', await next()])
  })
  deepStrictEqual(calls, [
    ['open', true],
    ['a', {}],
    ['b', {}],
    ['close', 2],
  ])
})

test('main may catch a failure, and try again', async () => {
  const tool = app(handled('go', left('No.')))
  const { status } = await runInProcess(tool, 'go', async (_, { next }) => {
    await rejects(next(), { name: 'CliError', message: 'No.' })
    await next().catch(() => {})
  })
  deepStrictEqual([status, names()], [0, ['go', 'go']])
})

test('run waits for a next() that main forgot to await', async () => {
  const { status, stderr } = await runInProcess(app(handled('go', left('No.'))), 'go', (_, { next }) => void next())
  deepStrictEqual([status, stderr, names()], [1, 'No.\n', ['go']])
})

test('settings may follow an absent main, and run needs none', async () => {
  await run(app(handled('go')), undefined, { argv: ['go'], embedded: true })
  ok(calls.length === 1)
})

test.run()
