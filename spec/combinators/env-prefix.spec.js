import { deepStrictEqual, doesNotMatch, match, strictEqual, throws } from 'node:assert/strict'
import {
  chain,
  command,
  counter,
  flag,
  integer,
  lazy,
  object,
  oneOf,
  option,
  parse,
  parseAsync,
  parseWithOrigins,
  positional,
  prefixed,
  program,
  right,
  string,
} from 'argweave'
import { configSchema, formatHelp } from 'argweave/help'
import { test } from 'uvu'
import { cases, fault, step } from '../support/cases.js'

const text = (names) => option(names, string()).optional()
const port = option('-p, --port', integer()).env('PORT').default(80)
const grammar = object({
  dryRun: flag('--[no-]dry-run').optional(),
  verbose: counter('-v, --verbose').optional(),
  user: text('--auth.user'),
  logLevel: text('--logLevel'),
  codec: text('-codec'),
  short: text('-s'),
  input: prefixed('if=', string()).optional(),
  action: oneOf(
    command('serve', { port }),
    command('db', command('roll-back', { port, to: positional('to', string()).optional() })),
  ).optional(),
})
const app = program('app', grammar, { envPrefix: 'APP' })
const serving = (port) => ({ action: step('serve', { port }) })

cases(test, 'envPrefix', app, [
  ['', { dryRun: true, verbose: 2 }, { env: { APP_DRY_RUN: 'yes', APP_VERBOSE: '2' } }],
  ['--no-dry-run', { dryRun: false }, { env: { APP_DRY_RUN: 'yes' } }],
  ['', { user: 'a', logLevel: 'b', codec: 'c' }, { env: { APP_AUTH_USER: 'a', APP_LOG_LEVEL: 'b', APP_CODEC: 'c' } }],
  ['', {}, { env: { APP_S: 'a', APP_IF: 'b', APP_HELP: '1', APP_SERVE_PORT: 'x' } }],
  ['serve', serving(1), { env: { APP_SERVE_PORT: '1' }, config: { serve: { port: 2 } } }],
  ['serve', serving(2), { env: { APP_SERVE_PORT: '1', PORT: '2' } }],
  ['serve', serving(80), { env: { APP_PORT: '1' } }],
  ['serve', fault('invalid-value', { message: /variable APP_SERVE_PORT/ }), { env: { APP_SERVE_PORT: 'x' } }],
  [
    'db roll-back',
    { action: step('db', step('roll-back', { port: 3 })) },
    { env: { APP_SERVE_PORT: '1', APP_DB_ROLL_BACK_PORT: '3', APP_DB_ROLL_BACK_TO: 'a' } },
  ],
])

cases(
  test,
  'envPrefix in a chain',
  program('app', chain(command('a', port), command('b', port)), { envPrefix: 'X_' }),
  [['a b', [step('a', 1), step('b', 2)], { env: { X_A_PORT: '1', X_B_PORT: '2' } }]],
)

test('help and origins name the variable', () => {
  match(formatHelp(app, [], { width: 200 }), /--\[no-\]dry-run.*APP_DRY_RUN/)
  match(formatHelp(app, ['serve'], { width: 200 }), /PORT, APP_SERVE_PORT/)
  const { originOf } = parseWithOrigins(app, [], { env: { APP_DRY_RUN: '1' } }).right
  deepStrictEqual(originOf('dryRun'), { source: 'env', variable: 'APP_DRY_RUN' })
})

test('the grammar itself is left as it was', () => doesNotMatch(formatHelp(program('app', grammar)), /APP_/))

test('a lazy command gets its variables when it loads, and not before', async () => {
  let loads = 0
  const serve = command(
    'serve',
    lazy(async () => ++loads && object({ port })),
  )
  const late = program('app', oneOf(serve, command('stop')), { envPrefix: 'APP', autoShort: true })
  const env = { APP_SERVE_PORT: '1' }
  await parseAsync(late, ['stop'], { env })
  strictEqual(loads, 0)
  deepStrictEqual(await parseAsync(late, ['serve'], { env }), right(step('serve', { port: 1 })))
})

test('a command that contains itself has the same variables at every level', () => {
  const again = command('again', { port, next: lazy(() => again).optional() })
  const endless = program('app', again, { envPrefix: 'APP' }).validate()
  const { args } = parse(endless, ['again', 'again'], { env: { APP_AGAIN_PORT: '1' } }).right
  deepStrictEqual([args.port, args.next.args.port], [1, 1])
  strictEqual(configSchema(endless).title, 'app')
})

test("a git-style subcommand's inherited options keep the primary's variables", () => {
  const primary = program('blog', object({ quiet: flag('--quiet') }), { envPrefix: 'BLOG' })
  const post = program('post', object({ title: text('--title') }), { primary, envPrefix: 'BLOG_POST' })
  const env = { BLOG_QUIET: '1', BLOG_POST_TITLE: 'a' }
  deepStrictEqual(parse(post, [], { env }), right({ quiet: true, title: 'a' }))
})

test('a prefix that no shell could write is refused', () => {
  for (const envPrefix of ['', 'my-app', '1A', true]) throws(() => program('app', grammar, { envPrefix }), /envPrefix/)
})

test.run()
