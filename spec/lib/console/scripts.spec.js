import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { printed, shell } from '../../support/console.js'
import { golden, savedForms, scratch } from '../../support/system.js'

test('lines run in order, each awaited, with no prompt or colour', () => {
  deepStrictEqual(
    shell('echo a b\n# note\n\nec "c\nd" e\\\nf\ncount', {}, { env: { FORCE_COLOR: '1' } }),
    printed('a\nb\nc\nd\nef\n{ count: undefined }\n'),
  )
})

for (const [form, content] of Object.entries(savedForms('add 2\necho é\ntotal\n'))) {
  test(`a script with ${form}`, () => {
    deepStrictEqual(shell(content), printed('é\n2\n'))
    deepStrictEqual(shell('total', { startup: join(scratch({ rc: content }), 'rc') }), printed('é\n2\n2\n'))
  })
}

test('a bad line is reported with its number, and the rest still run', () => {
  const { status, stdout, stderr } = shell('add x\nrefuse\ncrash\necho on\necho "open\nmore')
  deepStrictEqual([status, stdout], [2, 'on\n'])
  match(
    stderr,
    /line 1: Invalid value 'x'.*'help add'.*line 2: No\.\n.*line 3: Error: bug\n +at .*line 5: A double quote/s,
  )
})

test('a setting stops at the first bad line, in a nested console too', () => {
  deepStrictEqual(shell('refuse\necho on', { stopOnError: true }), {
    status: 4,
    stdout: '',
    stderr: 'standard input, line 1: No.\n',
  })
  strictEqual(shell('open x\nnope\nexit\necho on', { stopOnError: true }).stdout, '')
})

test('bytes that are not text end a script, and say where', () => {
  const { status, stdout, stderr } = shell(Buffer.from('echo a\necho é\necho b\n', 'latin1'))
  deepStrictEqual([status, stdout], [2, 'a\n'])
  match(stderr, /line 2: .*cannot be decoded/)
})

test('a stray apostrophe is reported where it stands, however long the script', () => {
  const { status, stderr } = shell(`total\necho it's\n${'echo "a" \'b\' c\\\n'.repeat(200_000)}`)
  deepStrictEqual([status, stderr], [2, 'error: standard input, line 2: A single quote is never closed.\n'])
})

test('a continued line is read as it would be in one piece', () =>
  deepStrictEqual(shell(`echo a\\\n#'\nb' \\\n#'\necho "c\\\n'" d`), printed("a#\nb\nc'\nd\n")))

test('the start-up file may be under ~/', () =>
  deepStrictEqual(shell('total', { startup: '~/rc' }, { env: { HOME: scratch({ rc: 'add 2' }) } }), printed('2\n')))

test('with arguments it runs once', () => {
  deepStrictEqual(shell('echo no', {}, { args: ['echo', 'yes'] }), printed('yes\n'))
  strictEqual(shell('', {}, { args: ['nope'] }).status, 2)
})

test('help, by either name', () => {
  golden('console-help.txt', shell('help\n? add').stdout)
  strictEqual(shell('?').stdout, shell('h').stdout)
})

test('exit leaves a mode, then the console', () =>
  deepStrictEqual(shell('open db\nwhoami\nexit\ntotal\nexit\ntotal'), printed('db\n0\n')))

test('undo and redo appear once there is something to undo', () => {
  match(shell('undo').stderr, /Unknown command 'undo'/)
  deepStrictEqual(shell('add 1\nadd 2\nundo\nundo\nredo\nadd 4\nredo\ntotal'), {
    status: 1,
    stdout: '1\n0\n1\n5\n',
    stderr: 'standard input, line 7: Nothing to redo.\n',
  })
})

test('pipes hand values on, and nothing carries over', () => {
  const cwd = scratch()
  deepStrictEqual(
    shell("echo a '|' b|count\ncount\necho $HOME >'out file'", { json: true }, { cwd }),
    printed('{"count":3}\n{}\n'),
  )
  strictEqual(readFileSync(join(cwd, 'out file'), 'utf8'), '["$HOME"]\n')
  deepStrictEqual(shell('echo a | b', { pipes: false }), printed('a\n|\nb\n'))
})

test('a pipeline with a fault runs no part of itself', () => {
  const { stdout, stderr } = shell(
    'add 1 | nope\nadd 1 |\nadd 1 >\nadd 1 > a b\nadd 1 > no/such\ntotal',
    {},
    { cwd: scratch() },
  )
  strictEqual(stdout, '0\n')
  match(
    stderr,
    /Unknown command.*each side.*one file name.*one file name.*Cannot write no\/such: its folder does not exist/s,
  )
})

test('hooks', () => {
  const { stdout, stderr } = shell('total\n\nnope\ncrash', {}, { env: { HOOKS: '1' } })
  const expected =
    '<beforeLoop> <beforeCommand> <afterCommand> 0 <onEmptyLine> <onUnknownCommand> <beforeCommand> <onError> <afterLoop> '
  deepStrictEqual([stdout.replaceAll('\n', ' '), stderr], [expected, ''])
})

test('a secret stays out of errors', () =>
  doesNotMatch(shell('login --password hunter2 x\nlogn --password hunter2').stderr, /hunter2/))

test.run()
