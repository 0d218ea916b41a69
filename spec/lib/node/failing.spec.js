import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { chain, command, flag, object, oneOf, program } from 'argweave'
import { CliError, UsageError } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { fixture } from '../../support/system.js'

const app = program(
  'app',
  object({
    verbose: flag('-v'),
    action: oneOf(
      command('db', oneOf(command('seed').alias('s'), command('drop'))).alias('d'),
      command('make', chain(command('clean'), command('build'))),
    ),
  }),
)
const throwing = (line, error, settings) => runInProcess(app, line, () => Promise.reject(error), settings)

test("a UsageError points to the current command's help", async () => {
  deepStrictEqual(await throwing('d s -v', new UsageError('No \u001b[2Jseeds.'), { onError: () => 9 }), {
    status: 2,
    stdout: '',
    stderr: "error: No \\x1b[2Jseeds.\nFor usage, try 'app db seed --help'.\n",
  })
})

test('in a chain of several steps it points to the chain, unless it is told the step', async () => {
  const hint = async (line, settings) =>
    /'(.*)'/.exec((await throwing(line, new UsageError('No.', settings))).stderr)[1]
  strictEqual(await hint('make build'), 'app make build --help')
  strictEqual(await hint('make clean build'), 'app make --help')
  strictEqual(await hint('make build clean build'), 'app make --help')
  strictEqual(await hint('make clean build', { path: ['make', 'clean'] }), 'app make clean --help')
})

test('a UsageError from a hook, with helpOnError', async () => {
  const before = () => Promise.reject(new UsageError('No.'))
  const { stderr } = await runInProcess(app, 'db drop', undefined, { before, helpOnError: true })
  match(stderr, /^error: No\.\n.*\nUsage: app db drop/s)
})

test('a CliError is coloured on a terminal, unless it brings its own colours', async () => {
  const shown = async (message, env = {}) =>
    (await throwing('db seed', new CliError(message), { isTTY: true, env })).stderr
  strictEqual(await shown('No.'), '\u001b[1;31mNo.\u001b[0m\n')
  strictEqual(await shown('No.', { NO_COLOR: '1' }), 'No.\n')
  strictEqual(await shown('\u001b[33mNo.\u001b[0m'), '\u001b[33mNo.\u001b[0m\n')
  strictEqual(await shown(''), '')
})

test('the causes are shown on request', async () => {
  const error = new CliError('No seeds.', { cause: new CliError('No link.', { cause: new Error('ECONNRESET') }) })
  const showCause = ({ verbose }) => verbose
  strictEqual((await throwing('db seed', error, { showCause })).stderr, 'No seeds.\n')
  const chained = /^No seeds\.\ncaused by: No link\.\ncaused by: Error: ECONNRESET\n +at /
  match((await throwing('db seed -v', error, { showCause })).stderr, chained)
  match((await throwing('db seed', error, { showCause: true })).stderr, chained)
  match(
    (await throwing('db seed', new UsageError('No.', { cause: 5 }), { showCause: true })).stderr,
    /\ncaused by: 5\n$/,
  )
})

test('a ring of causes ends', async () => {
  const error = new CliError('Again.')
  error.cause = error
  strictEqual((await throwing('db seed', error, { showCause: true })).stderr, 'Again.\ncaused by: Again.\n')
})

test('a CliError without the brand prints no stack, but still reaches onError', async () => {
  const error = Object.assign(new Error('Old.'), { name: 'CliError', exitCode: 6 })
  deepStrictEqual(await throwing('db seed', error), { status: 6, stdout: '', stderr: 'Old.\n' })
  strictEqual((await throwing('db seed', error, { onError: () => 9 })).status, 9)
})

test('a command that groups others shows its help when given alone', async () => {
  for (const [line, name] of Object.entries({ db: 'db', d: 'db', '-v db': 'db', make: 'make' })) {
    const { stdout: help } = await runInProcess(app, `${name} --help`)
    ok(help.includes(`Usage: app ${name}`))
    deepStrictEqual(await runInProcess(app, line), { status: 2, stdout: '', stderr: help })
  }
  match((await runInProcess(app, 'db -v')).stderr, /^error: Missing command/)
  match((await runInProcess(app, '-x db')).stderr, /^error: Unknown option/)
})

/** Sends SIGINT after each of these lines of output. */
async function interrupted(ending, cues, env) {
  const child = spawn(process.execPath, [fixture('patient.js'), ending], { env, stdio: ['ignore', 'pipe', 'ignore'] })
  const lines = []
  createInterface(child.stdout).on('line', (line) => lines.push(line) && cues.includes(line) && child.kill('SIGINT'))
  const [status, signal] = await once(child, 'close')
  return [lines.at(-1), status ?? signal]
}

for (const [ending, cues, expected, env = {}] of [
  ['returns', ['ready'], ['resolved 130', 'SIGINT']],
  ['aborts', ['ready'], ['resolved 130', 'SIGINT']],
  ['fails', ['ready'], ['resolved 4', 4]],
  ['succeeds', ['ready'], ['resolved 0', 0]],
  ['lingers', ['ready', 'aborted'], ['aborted', 'SIGINT']],
  ['spins', ['ready', 'aborted'], ['aborted', 'SIGINT']],
  ['returns', ['ready'], ['ready', 'SIGINT'], { PLAIN: '1' }],
]) {
  test(`Ctrl-C ${env.PLAIN ? 'without' : 'with'} abortOnInterrupt, when main ${ending}`, async () =>
    deepStrictEqual(await interrupted(ending, cues, env), expected))
}

test.run()
