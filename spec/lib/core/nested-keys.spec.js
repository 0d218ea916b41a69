import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import Ajv from 'ajv'
import { command, flag, integer, json, object, option, pair, parse, parseWithOrigins, string } from 'argweave'
import { configSchema } from 'argweave/help'
import { test } from 'uvu'
import { cases, fault, step } from '../../support/cases.js'

const text = (name) => option(name, string()).optional()
const app = object({
  auth: flag('--auth').optional(),
  user: text('--auth.user'),
  token: option('--auth.token', string()).secret().optional(),
  cert: text('--tls.client.cert'),
  env: option('--env', json()).optional(),
  envName: text('--env.name'),
  url: text('--db.url'),
  pool: text('--db.pool'),
  action: command('db', { pool: text('--pool'), port: option('--proxy.port', integer()).optional() }).optional(),
})

const ACCEPTED = [
  ['', { user: 'a' }, { auth: { user: 'a' } }],
  ['', { auth: true, user: 'a' }, { auth: true, 'auth.user': 'a' }],
  ['', { cert: 'a' }, { tls: { client: { cert: 'a' } } }],
  ['', { cert: 'a' }, { tls: { 'client.cert': 'a' } }],
  ['', { cert: 'a' }, { 'tls.client': { cert: 'a' } }],
  ['', {}, { tls: null, auth: { user: null } }],
  ['--auth.user b', { user: 'b' }, { auth: { user: 'a' } }],
  ['', { env: { name: 'a' } }, { env: { name: 'a' } }],
  ['db', { action: step('db', { port: 1 }) }, { db: { proxy: { port: 1 } } }],
  ['', { url: 'a' }, { db: { url: 'a', pool: 'b' } }],
  ['db', { url: 'a', action: step('db', { pool: 'b' }) }, { db: { url: 'a', pool: 'b' } }],
]
const REFUSED = [
  ['', fault('unknown-option', { text: 'auth.usr', suggestions: ['auth.user'] }), { auth: { usr: 'a' } }],
  ['', fault('unknown-option', { message: /start of an option's name, such as 'tls.client.cert'/ }), { tls: 1 }],
  ['db', fault('invalid-value', { message: /key 'db.proxy.port'/ }), { db: { proxy: { port: 'a' } } }],
]
const TWICE = [
  '',
  fault('conflict', { message: /both nested and with dots/ }),
  { auth: { user: 'a' }, 'auth.user': 'b' },
]

cases(
  test,
  'nested keys',
  app,
  [...ACCEPTED, ...REFUSED, TWICE].map(([line, expected, config]) => [line, expected, { config }]),
)

test('the schema agrees', () => {
  const isValid = new Ajv({ strict: true }).compile(configSchema(app))
  for (const [, , config] of ACCEPTED) strictEqual(isValid(config), true, JSON.stringify(config))
  for (const [, , config] of REFUSED) strictEqual(isValid(config), false, JSON.stringify(config))
})

test("JavaScript's own objects are refused rather than taken for empty maps or for text", () => {
  const vars = option('--var', pair(string(), string())).many()
  for (const config of [{ var: new Map([['a', 'b']]) }, { 'auth.user': () => 'a' }, { 'auth.user': /a/ }]) {
    match(parse(object({ app, vars }), [], { config }).left.message, /a function or a special object/)
  }
  strictEqual(parse(app, [], { config: { tls: new Set() } }).left.kind, 'unknown-option')
})

test('the origin has the dotted key', () => {
  const { originOf } = parseWithOrigins(app, [], { config: { auth: { user: 'a' } } }).right
  deepStrictEqual(originOf('user'), { source: 'config', key: 'auth.user' })
})

test('a nested secret that a slip has turned into a key is not shown', () => {
  for (const auth of [{ 'token:zq7': null }, { token: 'ab', zq7: null }, { token: { zq7: 1 } }]) {
    doesNotMatch(JSON.stringify(parse(app, [], { config: { auth } }).left), /zq7/)
  }
})

test.run()
