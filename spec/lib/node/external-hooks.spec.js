import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { command, flag, integer, lazy, left, merge, object, oneOf, option, program, string } from 'argweave'
import { CliError } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { root, scratch } from '../../support/system.js'

const folder = scratch({
  'tool-post': '#!/bin/sh\necho "post $*"; exit 3',
  'tool-ours': '#!/bin/sh\n# argweave-primary: tool\necho "$ARGWEAVE_PRIMARY_ARGS"',
  'tool.json': '{ "level": 7, "list": { "long": true } }',
})
const env = { PATH: folder }

/** Runs a line, and gives the calls of the grammar's functions beside the outcome. */
async function counted(line, external = true) {
  const calls = []
  const noting = (name, result) => (value) => {
    calls.push(name)
    return result ?? value
  }
  const grammar = object({
    level: option('--level', integer()).map(noting('map')).refine(noting('refine'), 'must not be 0').optional(),
    name: option('--name', string()).default(noting('default', 'Ada')),
    action: oneOf(command('list')).optional(),
  })
  return { ...(await runInProcess(program('tool', grammar), line, () => {}, { env, external })), calls }
}

for (const [line, status] of [
  ['--level 1 list', 0],
  ['--level 1 post', 3],
  ['--level 0 post', 2],
  ['--level 1 psot', 2],
  ['--level 1 --nope', 2],
  ['--level 1 --nope post', 2],
]) {
  for (const external of [true, { before() {} }]) {
    test(`each function runs once for '${line}', with external: ${typeof external}`, async () => {
      const outcome = await counted(line, external)
      deepStrictEqual([outcome.status, outcome.calls], [status, ['map', 'refine', 'default']])
    })
  }
}

test('a value before the word is judged by the primary, unless the subcommand reads it', async () => {
  const { stdout, stderr } = await counted('--level 0 post')
  strictEqual(stdout, '')
  match(stderr, /must not be 0/)
  deepStrictEqual(await counted('--level 1 ours'), {
    status: 0,
    stdout: '["tool-ours","--level","1"]\n',
    stderr: '',
    calls: [],
  })
})

test('a mistyped word gets its suggestion beside another fault', async () => {
  match((await counted('--level x psot')).stderr, /'x'.*Unknown command 'psot'.*Did you mean 'post'/s)
})

for (const [line, status, expected] of [
  ['post deploy', 3, []],
  ['-v post deploy --long', 3, []],
  ['--name deploy post', 3, []],
  ['help post', 3, []],
  ['-v deploy', 0, ['deploy']],
  ['--long post', 3, ['list']],
  ['', 0, ['list']],
]) {
  test(`only the lazy commands that '${line}' enters are loaded`, async () => {
    const loaded = []
    const lazyCommand = (name) =>
      command(
        name,
        lazy(async () => loaded.push(name) && object({ long: flag('--long') })),
      )
    const grammar = object({
      verbose: flag('-v'),
      name: option('--name', string())
        .refine(async (name) => name !== '', 'is empty')
        .optional(),
      action: oneOf(lazyCommand('deploy'), lazyCommand('list').asDefault()),
    })
    const outcome = await runInProcess(program('tool', grammar), line, undefined, { env, external: true })
    deepStrictEqual([outcome.status, outcome.stderr, loaded], [status, '', expected])
  })
}

test('the command for help is the one that the program names', async () => {
  const printed = async (helpCommand, line) =>
    (
      await runInProcess(program('tool', object({}), { helpCommand }), line, undefined, {
        env,
        external: true,
        completion: false,
      })
    ).stdout
  strictEqual(await printed(undefined, 'help post'), 'post --help\n')
  strictEqual(await printed('hilfe', 'hilfe post'), 'post --help\n')
  strictEqual(await printed(false, 'help post'), '')
})

test('hooks get the options of a merged root', async () => {
  const seen = []
  const grammar = merge(object({ verbose: flag('-v') }), object({ action: oneOf(command('list')) }))
  await runInProcess(program('tool', grammar), '-v post', undefined, {
    env,
    external: { before: (options) => seen.push(options) },
  })
  deepStrictEqual(seen, [{ verbose: true }])
})

const tool = program(
  'tool',
  object({
    verbose: flag('-v').env('VERBOSE'),
    level: option('--level', integer()).default(1),
    action: oneOf(command('list', { long: flag('--long') }).asDefault()),
  }),
)

test('hooks run around a subcommand, with the options from every source', async () => {
  const seen = []
  const external = { before: (...all) => seen.push(all), after: async (...all) => seen.push(all) }
  const settings = { env: { ...env, VERBOSE: '1' }, config: { option: '--config' }, external }
  const outcome = await runInProcess(tool, ['--config', join(folder, 'tool.json'), 'post', 'a'], undefined, settings)
  deepStrictEqual(outcome, { status: 3, stdout: 'post a\n', stderr: '' })
  const options = { verbose: true, level: 7 }
  const call = { command: 'post', file: join(folder, 'tool-post'), args: ['a'] }
  deepStrictEqual(seen, [
    [options, call],
    [options, { ...call, status: 3 }],
  ])
})

test("a hook that throws stops the subcommand, but neither its help nor the program's own commands", async () => {
  function before() {
    throw new CliError('Log in first.', { exitCode: 4 })
  }
  for (const app of [tool, program('tool', oneOf(command('list')))]) {
    const outcome = (line) => runInProcess(app, line, undefined, { env, external: { before } })
    deepStrictEqual(await outcome('post'), { status: 4, stdout: '', stderr: 'Log in first.\n' })
    strictEqual((await outcome('help post')).stdout, 'post --help\n')
    strictEqual((await outcome('list')).status, 0)
  }
})

test("'help WORD' passes the primary's name for help, and runs no hook", async () => {
  const tool = program('tool', oneOf(command('list')), { helpOption: '-?, --usage' })
  const before = () => Promise.reject(new CliError('The hook ran.'))
  const { stdout, stderr } = await runInProcess(tool, 'help post', () => {}, { env, external: { before } })
  deepStrictEqual([stdout, stderr], ['post --usage\n', ''])
})

/** The hooks that a line runs. */
async function hooksRunBy(app, line, PATH = folder) {
  const ran = []
  const external = { before: () => ran.push('before'), after: () => ran.push('after') }
  const { stdout, stderr } = await runInProcess(app, line, undefined, { env: { PATH }, external })
  ok(stdout, stderr)
  return ran
}

const BOTH = ['before', 'after']

for (const [line, expected] of [
  ['post -h', []],
  ['post --version', []],
  ['-v post Hello --help', []],
  ['post --help Hello', []],
  ['post --version --json', []],
  ['help post Hello', []],
  ['--help post', []],
  ['-h post', []],
  ['post -- --help', BOTH],
  ['post --title=--help', BOTH],
  ['post -h db', BOTH],
  ['post --version 2', BOTH],
  ['post help', BOTH],
]) {
  test(`'${line}' runs ${expected.length} hooks`, async () => deepStrictEqual(await hooksRunBy(tool, line), expected))
}

test("the primary's own -h is no request for help, and its own name for the version is one", async () => {
  const app = program('tool', object({ human: flag('-h') }), { version: '1', versionOption: '-V' })
  deepStrictEqual([await hooksRunBy(app, 'post -h'), await hooksRunBy(app, 'post -V')], [BOTH, []])
})

const OURS = `#!${process.execPath}
// argweave-primary: tool
import { flag, object, option, program, rest, string } from '${join(root, 'dist/index.js')}'
import { run } from '${join(root, 'dist/node.js')}'
const grammar = object({ all: flag('-a'), text: option('-t', string()).optional(), words: rest('words') })
await run(program('tool-say', grammar, { primary: program('tool', object({}), { version: '1' }) }), console.log)`

for (const [line, expected] of [
  ['say -ah', []],
  ['say --version word', []],
  ['say -th', BOTH],
  ['say word --help', BOTH],
]) {
  test(`a subcommand of ours says itself whether '${line}' is a request`, async () => {
    deepStrictEqual(await hooksRunBy(tool, line, scratch({ 'tool-say.mjs': OURS })), expected)
  })
}

test('a hook that gives a Left stops the subcommand', async () => {
  const external = { before: () => left('Log in first.') }
  const outcome = await runInProcess(tool, 'post', undefined, { env, external })
  deepStrictEqual(outcome, { status: 1, stdout: '', stderr: 'Log in first.\n' })
})

test("a subcommand answers to its primary's names for the built-ins", async () => {
  const primary = program('tool', object({}), { version: '1.2', helpOption: '--usage', versionOption: '-V' })
  const post = program('tool-post', object({}), { primary })
  match((await runInProcess(post, '--usage')).stdout, /^Usage: tool-post/m)
  strictEqual((await runInProcess(post, '-V')).stdout, '1.2\n')
})

test.run()
