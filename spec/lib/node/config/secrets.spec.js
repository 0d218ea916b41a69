import { doesNotMatch, match, ok } from 'node:assert/strict'
import { command, integer, json, object, oneOf, option, positional, program, string } from 'argweave'
import { test } from 'uvu'
import { refusalAmong, runAmong } from '../../../support/configured.js'

const app = program(
  'app',
  object({
    token: option('-t, --token', string()).secret().optional(),
    keys: option('--keys', json()).secret().optional(),
    port: option('--port', integer()).optional(),
    action: oneOf(command('login', { password: positional('password', string()).secret() })).optional(),
  }),
)
const SECRET = /zq7/i

const marks = [...'!*&%@`|>#{}[]"\',:?-=\\<.\t\n\u00a0', '!!', '!<', ': ', ', ', ' #', '"\\', '\n---', '\n%', '']
const spellings = marks.flatMap((mark) => [`${mark}zq7`, `zq7${mark}zq7`, `${mark}zq7${mark}zq7`])
const values = [
  ...spellings,
  '{zq7, zq7}',
  '{"zq7": 1, "zq7": 2}',
  '{zq7 = 1, zq7 = 2}',
  '[zq7',
  '!zq7!zq7 a',
  '&zq7 [*zq7]',
]

for (const [name, write] of [
  ['c.yaml', (value) => `port: 1\ntoken: ${value}\n`],
  ['c.yaml', (value) => `{port: 1, token: ${value}}`],
  ['c.yaml', (value) => `{port: 1, token:${value}}`],
  ['c.yaml', (value) => `keys:\n  ${value}`],
  ['c.json', (value) => `{"keys": ${value}}`],
  ['c.json', (value) => `{"token": "${value}"}`],
  ['c.toml', (value) => `token = ${value}`],
  ['c.toml', (value) => `token = "${value}"`],
]) {
  test(`no fault shows the secret in ${name}: ${JSON.stringify(write('…'))}`, async () => {
    let refused = 0
    for (const value of values) {
      const { stderr, status } = await runAmong({ [name]: write(value) }, app, `--config ${name}`)
      doesNotMatch(stderr, SECRET, `${JSON.stringify(write(value))} gave ${stderr}`)
      if (status === 2) refused++
    }
    ok(refused > 5)
  })
}

for (const [text, message] of [
  ['port: 1\ntoken: !zq7', /line 2: the tag '\*\*\*' cannot be honoured; remove it, or put the value in quotes/],
  ['token: a\ntoken: b', /the key 'token' appears twice/],
  ['token: a\nprot: 1', /Unknown key 'prot'.*Did you mean 'port'/],
  ['{token:zq7}', /Unknown key 'token:\*\*\*'/],
]) {
  test(`the cause is still named: ${message}`, async () =>
    match(await refusalAmong({ c: text }, app, '--config c'), message))
}

test('a secret that reads as an anchor is refused rather than left unset', async () => {
  const refusal = await refusalAmong({ 'c.yaml': 'port: &p\ntoken: &zq7' }, app, '--config c.yaml')
  match(refusal, /line 2: the anchor '\*\*\*' has no value; put the value in quotes/)
})

test.run()
