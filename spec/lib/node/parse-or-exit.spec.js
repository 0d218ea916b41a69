import { deepStrictEqual, match, ok, strictEqual, throws } from 'node:assert/strict'
import { command, flag, lazy, object, oneOf, option, program, string } from 'argweave'
import { parseOrExit } from 'argweave/node'
import { test } from 'uvu'
import { argvOf } from '../../support/cases.js'
import { runInProcess } from '../../support/in-process.js'
import { exec, fixture, node } from '../../support/system.js'

const flat = (line, env) => node([fixture('flat.js'), ...argvOf(line)], { env })
const piped = (tail, env) => exec('sh', ['-c', `"$0" "$1" ${tail}`, process.execPath, fixture('flat.js')], { env })

test('it gives the result, from the line or the environment', () => {
  deepStrictEqual(flat('--port 80'), { status: 0, stdout: '80\n', stderr: '' })
  deepStrictEqual(flat('--old', { PORT: '81' }), {
    status: 0,
    stdout: '81\n',
    stderr: 'warning: --old is deprecated: use nothing.\n',
  })
})

test('the script goes no further after the version or a mistake', () => {
  deepStrictEqual(flat('--version'), { status: 0, stdout: '1.2\n', stderr: '' })
  deepStrictEqual(flat(''), {
    status: 2,
    stdout: '',
    stderr: "error: Missing option --port (or set PORT).\nFor usage, try 'flat --help'.\n",
  })
})

test('a CliError from a reader keeps its exit code', () => {
  const { status, stderr } = flat('--port 1 --key lost')
  strictEqual(status, 66)
  match(stderr, /^error: .*--key: The key is lost\./)
})

test('text that is longer than a pipe holds arrives whole, however slow the reader', () => {
  const env = { DETAILS: '5000', SETTINGS: '{ "helpOnError": true }' }
  for (const tail of ['--help', '--nope 2>&1']) {
    const { stdout } = piped(`${tail} | (sleep 1; cat)`, env)
    strictEqual(stdout.split('fill the pipe').length, 5001)
    match(stdout, /the end.*Show the version\n$/s)
  }
})

test('it is quiet when the reader has gone', () => {
  deepStrictEqual(piped('--help | head -1', { DETAILS: '5000' }), { status: 0, stdout: 'flat 1.2\n', stderr: '' })
})

/** Calls it in this process, with `process.exit` replaced for that time. */
function exiting(grammar, line, { isTTY = false, ...settings } = {}) {
  const written = { stdout: '', stderr: '' }
  const into = (name) => ({ isTTY, write: (text) => (written[name] += text) })
  const { exit } = process
  process.exit = (status) => ({ status, ...written })
  try {
    return parseOrExit(grammar, {
      argv: argvOf(line),
      env: {},
      stdout: into('stdout'),
      stderr: into('stderr'),
      ...settings,
    })
  } finally {
    process.exit = exit
  }
}

const login = command('login', { password: option('--password', string()).secret() })
const app = program('app', oneOf(login, command('db', command('seed'))))

test('it says what run says, with the same settings', async () => {
  const all = [
    {},
    { helpOnError: true },
    { usageExitCode: 64 },
    { isTTY: true },
    { color: true },
    { onUsageError: () => 7 },
  ]
  for (const settings of all) {
    for (const line of ['--help', 'help db', 'db', '', 'logon', 'login --password hunter2 -x']) {
      const expected = await runInProcess(app, line, undefined, { ...settings, completion: false })
      deepStrictEqual(exiting(app, line, settings), expected)
    }
  }
})

test('onUsageError gets the error', () => {
  const kinds = []
  strictEqual(exiting(app, 'logon', { onUsageError: ({ kind }) => void kinds.push(kind) }).status, 2)
  deepStrictEqual(kinds, ['unknown-command'])
})

test('what only run can do is refused', () => {
  const refused = (grammar, line, message) => throws(() => exiting(grammar, line), { name: 'GrammarError', message })
  refused(flag('-v'), '', /Give parseOrExit\(\) a program/)
  refused(program('app db', object({}), { primary: program('app', object({})) }), '', /with run\(\)/)
  refused(
    program(
      'app',
      command(
        'go',
        lazy(async () => object({})),
      ),
    ),
    'go',
    /parseAsync|run/,
  )
  ok(exiting(program('app', option('--name', string()).prompt()), '').stderr.includes('Missing option --name'))
})

test.run()
