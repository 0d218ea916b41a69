import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { command, custom, flag, integer, object, oneOf, option, program } from 'argweave'
import { CliError, UsageError } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'

const serve = command('serve', { port: option('--port', integer()).optional() })
const app = program('app', object({ json: flag('--json'), action: oneOf(serve, command('db', command('seed'))) }), {
  version: '1.0',
})
const refusing = () => Promise.reject(new UsageError('No.'))
const MISTAKES = [
  ['serve --prot', 'unknown-option'],
  ['serve --port x', 'invalid-value'],
  ['db', 'missing-command'],
  ['completion csh', 'invalid-value'],
  ['serve @absent', 'malformed-input'],
  ['serve', 'malformed-input'],
]
const running = (line, settings) => runInProcess(app, line, refusing, { responseFiles: true, ...settings })

test('usageExitCode is the code of every usage error, and of nothing else', async () => {
  for (const [line] of MISTAKES) {
    deepStrictEqual(await running(line, { usageExitCode: 64 }), { ...(await running(line)), status: 64 })
  }
  strictEqual((await running('--help', { usageExitCode: 64 })).status, 0)
  const failing = () => Promise.reject(new CliError('No.', { exitCode: 2 }))
  strictEqual((await runInProcess(app, 'serve', failing, { usageExitCode: 64 })).status, 2)
  strictEqual((await running('db', { usageExitCode: 256 })).status, 1)
})

test('onUsageError takes every usage error in place of its being printed', async () => {
  for (const [line, kind] of MISTAKES) {
    const seen = []
    const settings = { onUsageError: (error) => void seen.push(error.kind), helpOnError: true, showCause: true }
    deepStrictEqual(await running(line, settings), { status: 2, stdout: '', stderr: '' })
    deepStrictEqual(seen, [kind])
  }
})

test('a number from onUsageError is the exit code, and it may be async or throw', async () => {
  strictEqual((await running('x', { usageExitCode: 64, onUsageError: async () => 0 })).status, 0)
  strictEqual((await running('x', { usageExitCode: 64, onUsageError: () => 'text' })).status, 64)
  for (const line of ['x', 'serve']) {
    const onUsageError = () => Promise.reject(new CliError('Own words.', { exitCode: 5 }))
    deepStrictEqual(await running(line, { onUsageError }), { status: 5, stdout: '', stderr: 'Own words.\n' })
  }
})

test('a CliError from a function of the grammar keeps its exit code', async () => {
  const lost = () => {
    throw new CliError('It is lost.', { exitCode: 66 })
  }
  const port = option('--port', integer())
  for (const [grammar, line] of [
    [option('--port', custom('port', lost)), '--port 1'],
    [
      option(
        '--port',
        custom('port', async () => lost()),
      ),
      '--port 1',
    ],
    [port.map(lost), '--port 1'],
    [port.refine(async () => lost(), 'no'), '--port 1'],
    [object({ port }).map(lost), '--port 1'],
    [port.default(lost), ''],
    [port.default(async () => lost()), ''],
  ]) {
    const { status, stderr } = await runInProcess(program('app', grammar), line, undefined, { usageExitCode: 64 })
    match(stderr, /It is lost\./)
    strictEqual(status, 66)
  }
  const throwing = (error) =>
    program(
      'app',
      port.map(() => {
        throw error
      }),
    )
  for (const error of [new UsageError('No.'), new Error('No.')]) {
    strictEqual((await runInProcess(throwing(error), '--port 1', undefined, { usageExitCode: 64 })).status, 64)
  }
})

test('help and the version are no usage errors', async () => {
  for (const line of ['--help', 'help serve', '--version']) {
    deepStrictEqual(await running(line, { onUsageError: () => 9 }), await running(line))
  }
})

test('helpOnError does not point to the help that it prints', async () => {
  for (const line of ['serve --prot', 'serve']) {
    const { stderr } = await running(line, { helpOnError: true })
    match(stderr, /^error: .*\n\napp serve\n.*Usage: app serve/s)
    doesNotMatch(stderr, /For usage/)
  }
})

test.run()
