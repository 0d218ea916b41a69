import { deepStrictEqual, match, ok, rejects, strictEqual } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { command, flag, integer, object, oneOf, option, positional, rest, string } from 'argweave'
import { CliError, invoke } from 'argweave/node'
import { test } from 'uvu'
import { cleanEnv, exec, needing, root, scratch } from '../../support/system.js'

const cwd = scratch({
  'blog-show': '#!/bin/sh\ntouch ran; printf "[%s]" "$@"; cat; echo oops >&2; exit 3',
  'blog-die': '#!/bin/sh\nkill -TERM $$',
  'blog-post': '#!/bin/sh\necho shadowed',
  'blog-up/x': '#!/bin/sh\necho escaped',
  'blog-data': 'not executable',
})
const example = (name, ...args) =>
  exec(join(root, 'docs/examples/blog', name), args, { cwd, input: 'in', env: { PATH: `${cwd}:${process.env.PATH}` } })
const blog = (...args) => example('blog', ...args)
const offered = (...args) => JSON.parse(blog('__complete', 'json', ...args).stdout.split('\n')[2])

test('help, suggestions and completion know the executables, and run none that declares nothing', () => {
  match(
    blog('--help').stdout,
    /External commands:\n {2}die\n {2}post +Publish a post\n {2}show\n {2}stats +Count readers\n/,
  )
  match(blog('shwo').stderr, /Unknown command 'shwo'.*Did you mean 'show'/s)
  match(blog('help', 'psot').stderr, /Did you mean 'post'/)
  deepStrictEqual(offered('s'), [{ value: 'show' }, { value: 'stats', description: 'Count readers' }])
  deepStrictEqual(offered('', '-v', 'post', '--status'), [{ value: 'draft' }, { value: 'public' }])
  deepStrictEqual(offered('--', 'show'), [])
  ok(!existsSync(join(cwd, 'ran')))
})

test('the rest of the line, the streams and the exit code pass through', () => {
  deepStrictEqual(blog('-v', 'show', '--help', '$(x) y', '--', ''), {
    status: 3,
    stdout: '[--help][$(x) y][--][]in',
    stderr: 'oops\n',
  })
  strictEqual(blog('die').status, 'SIGTERM')
})

test('a path, a file that is not executable, and a word after a mistake are not run', () => {
  for (const args of [['up/x'], ['data'], ['--nope', 'show'], ['--', 'show']])
    deepStrictEqual([blog(...args).status, blog(...args).stdout], [2, ''])
})

test("a subcommand inherits its primary's options and version", () => {
  const expected = { status: 0, stdout: "{ verbose: true, title: 'Untitled', status: 'draft' }\n", stderr: '' }
  deepStrictEqual([blog('-v', 'post'), blog('post', '-v'), example('blog-post', '-v')], [expected, expected, expected])
  strictEqual(example('blog-post', '--version').stdout, '1.2.0\n')
  strictEqual(blog('help', 'post').stdout, example('blog-post', '--help').stdout)
})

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

test.run()
