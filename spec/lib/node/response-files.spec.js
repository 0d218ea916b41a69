import { deepStrictEqual, doesNotMatch, match } from 'node:assert/strict'
import { command, integer, lazy, object, oneOf, option, positional, program, string } from 'argweave'
import { test } from 'uvu'
import { refusalAmong, resultAmong } from '../../support/configured.js'

const app = program(
  'app',
  object({
    token: option('-t, --token', string()).secret().optional(),
    port: option('--port', integer()).optional(),
    action: oneOf(command('login', { password: positional('password', string()).secret() })).optional(),
  }),
)
const SECRET = /zq7/i

for (const [line, files, message] of [
  ['--token @zq7', {}, /@\*\*\*: there is no such file.*write --name=@value/],
  ['--tokn @zq7', {}, /no such file/],
  ['-t @zq7 --port 1', { 'zq7/a': '' }, /it is a folder/],
  [`-t @zq7${'x'.repeat(300)}`, {}, /ENAMETOOLONG/],
  ['login @zq7', {}, /no such file/],
  ['@a', { a: 'login\n@zq7' }, /a, line 2: @\*\*\*/],
  ['@a @zq7', { a: '--token' }, /no such file/],
  ['--token @zq7', { zq7: 'a "b' }, /@\*\*\*, line 1: a quote is never closed/],
  ['--token @zq7', { zq7: 'a --port x' }, /@\*\*\*, line 1: Invalid value 'x'/],
  ['--token @zq7', { zq7: '@zq7' }, /includes itself/],
  ['--token @zq7/a', { 'zq7/a': 'a --port 1 @b' }, /no such file/],
  ['--token a --port @gone', {}, /gone: there is no such file/],
]) {
  test(`a response file is not named after a secret: ${line.slice(0, 30)}, ${message}`, async () => {
    const refusal = await refusalAmong(files, app, line)
    match(refusal, message)
    doesNotMatch(refusal, SECRET)
  })
}

test('nor after a word that a secret positional missed, though a variable could stand in for it', async () => {
  const password = positional('password', string()).secret().env('PASSWORD')
  const refusal = await refusalAmong(
    {},
    program('app', object({ user: positional('user', string()), password })),
    '@zq7',
  )
  match(refusal, /@\*\*\*: there is no such file/)
})

test('a secret can still come from a response file', async () =>
  deepStrictEqual(await resultAmong({ vault: 'abc\n' }, app, '--token @vault'), { token: 'abc' }))

test('a no-break space is named as the cause', async () =>
  match(await refusalAmong({ a: '\n--port\u00a01' }, app, '@a'), /a, line 2: Unknown option .*no-break space/))

test('apostrophes on two lines are refused rather than paired, and a quoted value may span lines', async () => {
  const words = program('app', object({ m: option('-m', string()).optional(), all: positional('w', string()).many() }))
  match(await refusalAmong({ a: "x\nAnn's.txt\nBob's.txt\n" }, words, '@a'), /a, line 2: a quote opens inside a word/)
  match(await refusalAmong({ a: "Ann's.txt\n" }, words, '@a'), /a, line 1: a quote opens inside a word/)
  deepStrictEqual(await resultAmong({ a: `"Ann's.txt"\n-m"a\nb"` }, words, '@a'), { m: 'a\nb', all: ["Ann's.txt"] })
})

test('nor in a lazy command', async () => {
  const deploy = command(
    'deploy',
    lazy(async () => option('--token', string()).secret()),
  )
  match(await refusalAmong({}, program('app', deploy), 'deploy --token @zq7'), /@\*\*\*: there is no such file/)
  match(await refusalAmong({}, program('app', deploy), 'deploy @gone'), /gone: there is no such file/)
})

test.run()
