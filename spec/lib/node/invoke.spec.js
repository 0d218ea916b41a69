import { deepStrictEqual, ok, rejects, strictEqual, throws } from 'node:assert/strict'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { command, flag, integer, object, oneOf, option, positional, program, rest, string } from 'argweave'
import { CliError, invoke } from 'argweave/node'
import { test } from 'uvu'
import { cleanEnv, needing, node, root, scratch } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

const cwd = scratch({
  crlf: '#!/bin/sh\r\necho hi\r\n',
  'crlf-env': '#!/usr/bin/env sh\r\necho hi\r\n',
  'crlf-flag': '#!/bin/sh -e\r\necho hi\r\n',
  orphan: '#!/no/such/python\n',
  plain: 'text',
})
const script = option('-c', string())
const sh = (text, settings) => invoke('sh', script, text, settings)

const sort = object({
  reverse: flag('-r'),
  key: option('-k', integer()).optional(),
  separator: option('-t', string()).optional(),
})
const git = object({
  folder: option('-C', string()),
  action: oneOf(
    command('init', { quiet: flag('--quiet') }),
    command('add', positional('file', string()).some()),
    command('ls-files'),
  ),
})

needing(test, 'git')('invoke drives real git and sort, and pipes one into the other', async () => {
  const folder = scratch({ '-x,3': '', 'a b,1': '', '$(c),2': '' })
  const call = (name, args) => invoke('git', git, { folder, action: { command: name, args } }, { env: cleanEnv })
  strictEqual((await call('ls-files', {})).status, 128)
  await call('init', { quiet: true })
  deepStrictEqual(await call('add', ['-x,3', 'a b,1', '$(c),2']), {
    status: 0,
    signal: undefined,
    stdout: '',
    stderr: '',
  })
  const order = { reverse: true, key: 2, separator: ',' }
  const finished = call('ls-files', {})
  await finished
  for (const input of [call('ls-files', {}), finished])
    strictEqual((await invoke('sort', sort, order, { input })).stdout, '-x,3\n$(c),2\na b,1\n')
})

test('an endless writer ends when its reader does', async () => {
  const input = invoke('yes', rest('words'), [])
  strictEqual((await invoke('head', option('-n', integer()), 2, { input })).stdout, 'y\ny\n')
})

test('invoke says why it cannot start', async () => {
  const absent = () => invoke(join(cwd, 'absent'), object({}), {})
  await rejects(absent(), (error) => error instanceof CliError && error.exitCode === 127)
  await rejects(invoke('sort', sort, { reverse: false }, { input: absent() }), /not found/)
  await rejects(invoke('sort', flag('-r').default(true), false), /No line gives/)
  strictEqual((await invoke('sort', sort, { reverse: true }, { input: 'a\nb\n' })).stdout, 'b\na\n')
})

for (const [file, settings, message] of [
  ['./crlf', { cwd }, /its #! line ends in a carriage return/],
  ['crlf', { env: { PATH: cwd } }, /its #! line ends in a carriage return/],
  ['./crlf-env', { cwd }, /its #! line ends in a carriage return/],
  ['./crlf-flag', { cwd }, /its #! line ends in a carriage return/],
  ['./orphan', { cwd }, /its interpreter '\/no\/such\/python' does not exist/],
  ['./plain', { cwd }, /permission was denied/],
  [cwd, {}, /it is a folder/],
  ['ls', { cwd: join(cwd, 'web') }, /the folder '.*web' does not exist/],
  ['ls', { cwd: join(cwd, 'plain') }, /plain' is not a folder/],
  ['ls', { stdin: { file: join(cwd, 'none') } }, /none' cannot be opened: there is no such file/],
  ['ls', { stdout: { file: join(cwd, 'logs/out') } }, /the folder '.*logs' does not exist/],
]) {
  test(`the real cause is named: ${message}`, () =>
    rejects(invoke(file, object({}), {}, settings), { name: 'CliError', message }))
}

test("the texts are the settings' or the program's", async () => {
  const messages = { processes: { notFound: (name) => `${name} fehlt.` } }
  await rejects(invoke('./x', object({}), {}, { messages }), { message: "'./x' fehlt." })
  await rejects(invoke('./x', program('x', object({}), { messages }), {}), { message: "'./x' fehlt." })
})

test('a program that a signal kills has failed, whichever signal it is', async () => {
  deepStrictEqual(await sh('kill -TERM $$'), { status: 143, signal: 'SIGTERM', stdout: '', stderr: '' })
  if (process.platform === 'linux')
    deepStrictEqual(await sh('kill -40 $$'), { status: 168, signal: 'SIG40', stdout: '', stderr: '' })
})

test('a process that the program leaves behind is not waited for', async () => {
  const { stdout } = await sh('sleep 600 >/dev/null 2>&1 & echo $!')
  ok(process.kill(Number(stdout)))
})

test('streams can be files', async () => {
  const folder = scratch({ in: 'b\na\n', log: 'a long old text\n' })
  const [input, log] = [{ file: join(folder, 'in') }, { file: join(folder, 'log') }]
  const result = await sh('sort; echo oops >&2', { stdin: input, stdout: log, stderr: log })
  deepStrictEqual(result, { status: 0, signal: undefined, stdout: '', stderr: '' })
  strictEqual((await sh('echo more; echo kept >&2', { stdout: { ...log, append: true } })).stderr, 'kept\n')
  await rejects(sh('sort', { stdin: log, stdout: log }), /both its input and its output/)
  await rejects(sh('sort', { stdout: log, stderr: { file: folder } }), /it is a folder/)
  strictEqual(readFileSync(log.file, 'utf8'), 'a\nb\noops\nmore\n')
  strictEqual((await sh('echo x', { stdout: { file: '/dev/null' } })).status, 0)
  throws(() => sh('sort', { stdin: input, input: '' }), /not both/)
})

test('bytes pass unchanged from an invocation that is running, wrapped or finished', async () => {
  const bytes = () => sh(String.raw`printf '\377\000'`)
  for (const input of [bytes(), (async () => await bytes())(), await bytes()])
    strictEqual((await sh('od -An -tx1', { input })).stdout.trim(), 'ff 00')
})

test('two copies of argweave pipe into each other as the output comes', async () => {
  const copy = scratch()
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(copy, name), { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'))
  const other = await import(join(copy, 'dist/node.js'))
  ok(other.invoke !== invoke)
  const input = other.invoke('sh', script, 'while echo y; do sleep 0.05; done')
  strictEqual((await sh('head -n 2', { input })).stdout, 'y\ny\n')
})

const attached = (text) => [
  process.execPath,
  '--input-type=module',
  '-e',
  `import { option, string } from 'argweave'
  import { invoke } from 'argweave/node'
  const { status } = await invoke('sh', option('-c', string()), process.argv[1], { stdio: 'inherit' })
  console.log('went on with', status)`,
  text,
]

needing(test, 'tmux')('an attached program has the terminal, and Ctrl-C is its to deal with', () => {
  const text = 'trap "echo caught" INT; test -t 1 && echo ready; until read name; do :; done; echo "hello $name"'
  return inTerminal(attached(text), { cwd: root }, async (terminal) => {
    await terminal.waitFor(/ready/)
    terminal.type('\x03')
    await terminal.waitFor(/caught/)
    terminal.type('Ada\r')
    await terminal.waitFor(/hello Ada\nwent on with 0/)
  })
})

test('a signal that ends an attached program ends its caller too', () => {
  const { status, stdout } = node(attached('kill -INT $PPID; exec sleep 60').slice(1), { cwd: root })
  deepStrictEqual([status, stdout], ['SIGINT', ''])
})

test.run()
