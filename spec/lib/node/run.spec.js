import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { flag, object, option, parse, program } from 'argweave'
import { path, run } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { exec, fixture, node, scratch } from '../../support/system.js'

const runner = (line, env) => node([fixture('runner.js'), ...line.split(' ').filter(Boolean)], { env })
const ship = (line, env) => node([fixture('ship.js'), ...line.split(' ')], { env })
const ESCAPE = '\u001b'

test('the version goes to standard output', () =>
  deepStrictEqual(ship('--version'), { status: 0, stdout: '2.1.0\n', stderr: '' }))

test('an empty line where a command is needed prints the help as an error', () => {
  deepStrictEqual(runner(''), { status: 2, stdout: '', stderr: runner('--help').stdout })
  match(runner('--id x').stderr, /^error: Missing command/)
})

test('a setting adds the help to any usage error', () => {
  ok(ship('send', { SETTINGS: '{"helpOnError":true}' }).stderr.endsWith(ship('send -h').stdout))
})

test('a CliError prints just its message', () =>
  deepStrictEqual(runner('refuse'), { status: 7, stdout: '', stderr: 'No \\x1b[2Jway.\n' }))

test('any other exception prints its stack', () => {
  const { status, stderr } = runner('crash')
  strictEqual(status, 1)
  match(stderr, /^Error: bug\n +at /)
})

test("main's own exit code stands", () => strictEqual(runner('code').status, 5))

test('hooks', () => {
  strictEqual(runner('show', { HOOKS: '1' }).stdout, 'before\n{"words":[]}\nafter\n')
  deepStrictEqual(runner('crash', { HOOKS: '1' }), { status: 9, stdout: 'before\ncaught bug\n', stderr: '' })
  strictEqual(runner('refuse', { HOOKS: '1' }).status, 7)
})

test('a deprecated item warns once', () => {
  strictEqual(
    runner('old -xx old -x').stderr,
    "warning: 'old' is deprecated: use new.\nwarning: -x is deprecated: use -y.\n",
  )
})

test('output drains', () => ok(runner('flood crash').stdout.endsWith('\n199999\n')))

test('a closed pipe is quiet, and keeps the exit code that main set', () => {
  for (const [line, expected] of Object.entries({ flood: 0, tick: 0, '--help': 0, 'code flood': 5, 'code tick': 5 })) {
    const command = [process.execPath, fixture('runner.js'), ...line.split(' ')]
    const { status, stderr } = exec('bash', ['-o', 'pipefail', '-c', '"$@" | head -1', '-', ...command])
    deepStrictEqual([line, status, stderr], [line, expected, ''])
  }
})

test('it works in a process with injected surroundings', async () => {
  const written = []
  const terminal = { isTTY: true, columns: 50, write: (text) => written.push(text) }
  const app = program('a', object({}))
  strictEqual(await run(app, () => {}, { argv: ['-h'], env: {}, stdout: terminal }), 0)
  strictEqual(await run(app, () => {}, { argv: ['x'], env: { NO_COLOR: '1' }, stderr: terminal }), 2)
  strictEqual(process.exitCode, 2)
  process.exitCode = undefined
  deepStrictEqual(
    written.map((text) => text.includes(ESCAPE)),
    [true, false],
  )
})

test('path', () => {
  const folder = scratch({ file: '' })
  const read = (settings, text) => parse(option('-p', path(settings)), ['-p', text])
  const [file, absent] = [join(folder, 'file'), join(folder, 'absent')]
  strictEqual(read({ kind: 'file', mustExist: true }, file).right, file)
  strictEqual(read({ kind: 'directory' }, absent).right, absent)
  match(read({ mustExist: true }, absent).left.message, /does not exist/)
  match(read({ kind: 'file' }, folder).left.message, /it is a directory/)
  match(read({ kind: 'directory' }, file).left.message, /not a directory/)
  match(read({}, '').left.message, /empty/)
})

test("the built-ins and warnings use the program's own texts", async () => {
  const messages = {
    run: {
      completionSummary: 'Vervollständigung',
      shellPlaceholder: 'Hülle',
      configSummary: 'Einstellungen',
      filePlaceholder: 'DATEI',
      warningLabel: 'Achtung:',
      deprecated: (name) => `${name} ist veraltet.`,
    },
  }
  const app = program('a', object({ x: flag('-x').deprecated() }), { messages })
  const { stdout } = await runInProcess(app, '--help', undefined, { config: { option: '--config' } })
  match(stdout, /--config <DATEI> +Einstellungen.*--completion <HÜLLE> +Vervollständigung/s)
  strictEqual((await runInProcess(app, '-x')).stderr, 'Achtung: -x ist veraltet.\n')
})

test.run()
