import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import {
  choice,
  command,
  custom,
  flag,
  integer,
  json,
  lazy,
  list,
  object,
  oneOf,
  option,
  pair,
  parse,
  parseAsync,
  positional,
  prefixed,
  program,
  sequence,
  string,
} from 'argweave'
import { formatError } from 'argweave/help'
import { left } from 'fp-ts/lib/Either.js'
import { test } from 'uvu'
import { argvOf, word } from '../support/cases.js'

const password = option('-p, --password', string()).secret()
const app = program(
  'app',
  object({
    verbose: flag('-v, --verbose'),
    action: oneOf(
      command('passwd', { id: positional('id', integer()), fresh: word('new').secret() }),
      command('login', {
        password,
        port: positional('port', integer()).optional(),
        key: prefixed('key=', string()).secret().optional(),
      }),
      command('copy', sequence('with', password, word('pin').secret(), 'to', word('place'))),
      command('status', { host: option('--host', string()).optional() }),
    ),
  }),
)
const large = program(
  'app',
  oneOf(
    command(
      'deploy',
      lazy(async () => object({ password })),
    ),
  ),
)

const shown = (grammar, line) => {
  const { left } = parse(grammar, argvOf(line))
  return formatError(left, argvOf(line)) + JSON.stringify(left)
}

for (const [grammar, lines] of [
  [
    app,
    [
      'passwd 1 -Hunter1',
      'passwd 1 --Hunter1',
      'passwd Hunter1',
      'Hunter1 passwd 1',
      'paswd 1 Hunter1',
      'passwd 1 a Hunter1',
    ],
  ],
  [
    app,
    [
      'login --password= Hunter1',
      'login --password = Hunter1',
      'login --password -- Hunter1',
      'login -password Hunter1',
    ],
  ],
  [
    app,
    [
      'login --passwordHunter1',
      'login --password:Hunter1',
      'login password=Hunter1',
      'login --pw Hunter1',
      'login -p a -Hunter1',
    ],
  ],
  [
    app,
    [
      '-vpHunter1 login',
      '--password Hunter1 login',
      'status --host --password=Hunter1 x',
      'status key=Hunter1',
      'login —password Hunter1',
    ],
  ],
  [app, ['copy with -p Hunter1 Hunter1 from', 'copy with --password=Hunter1 to x']],
  [
    app,
    ['passwd Hunter1 1', 'status --password -- Hunter1', 'status --password = Hunter1', 'status -- -password Hunter1'],
  ],
  [
    program(
      'app',
      object({
        pass: flag('--pass'),
        count: positional('count', integer()).many(),
        inner: command(
          'go',
          lazy(async () => password),
        ),
      }),
    ),
    ['—password Hunter1', '--passw Hunter1', '--passw=Hunter1'],
  ],
  [
    program(
      'app',
      object({ mode: prefixed('-', string()), inner: command('go', option('--token', string()).secret()) }),
    ),
    ['-token Hunter1 go', '-token=Hunter1 go'],
  ],
  [
    program(
      'app',
      object({
        count: option('-H', integer()).optional(),
        tags: option('--tag', string()).variadic().optional(),
        user: positional('user', string()),
        password: positional('password', string()).secret().env('PASSWORD'),
      }),
    ),
    ['Hunter1 --bad', 'ada x -Hunter1', 'ada --tag=a Hunter1'],
  ],
  [
    object({
      colours: option('--colour', choice(['red', 'blue']))
        .variadic()
        .optional(),
      user: word('user'),
      pin: positional('pin', integer()).secret(),
    }),
    ['Hunter1 ada', 'ada 1 --colour=red Hunter1'],
  ],
  [
    object({ host: word('host'), quiet: flag('-q'), login: option('-p', string(), string()).secret() }).many(),
    ['a -p x y -qpHunter1'],
  ],
  [
    object({
      at: option('--at', string()).some(),
      quiet: flag('-q'),
      token: option('-t', string()).once().secret().optional(),
    }).many(),
    ['--at a -t b -qt Hunter1 -q -t c'],
  ],
  [object({ host: word('host'), pin: word('pin').secret() }).many(), ['a x Hunter1 y --bad']],
  [
    object({
      move: sequence('from', word('here'), 'to', word('there')).optional(),
      files: word('file').many().afterDashes(),
      action: command(
        'go',
        lazy(async () => password),
      ),
    }),
    ['og -- --password=Hunter1', 'from a b -- c --password=Hunter1'],
  ],
  [
    large,
    ['--password:Hunter1', 'deploy=x key=Hunter1', 'dploy --password Hunter1', '--password=Hunter1', 'dploy Hunter1'],
  ],
]) {
  for (const line of lines) test(`no secret is shown: ${line}`, () => doesNotMatch(shown(grammar, line), /unter1|'-H'/))
}

test('a slip for an open name may be meant for a command that has not loaded', () => {
  const mixed = program(
    'app',
    object({
      to: flag('--to'),
      words: word('word').many(),
      deploy: command(
        'deploy',
        lazy(async () => object({ password })),
      ),
    }),
  )
  doesNotMatch(shown(mixed, '--tok Hunter1'), /Hunter1/)
})

test('what is plainly no secret is still shown', () => {
  match(shown(app, 'paswd 1 x'), /Unknown command 'paswd'/)
  match(shown(app, 'passwd 1 x --verbos'), /Unknown option '--verbos'/)
  match(shown(app, 'status --hots db'), /app status --hots db/)
  deepStrictEqual(parse(app, argvOf('status stray')).left.text, 'stray')
})

/** The line with what its error hides as `***`. */
async function echoOf(grammar, line, sources) {
  const argv = argvOf(line)
  const { secrets = [] } = (await parseAsync(grammar, argv, sources)).left
  for (const { index, from } of secrets) argv[index] = `${argv[index].slice(0, from)}***`
  return argv.join(' ')
}

const user = option('-u', string()).optional()
const tool = (more = {}) =>
  program(
    'tool',
    object({
      token: option('--token', string()).secret().optional(),
      action: oneOf(
        command('login', { user, password, force: flag('--force') }),
        command('connect', { user, password, host: word('host').optional() }),
        command('unlock', { user, password: password.env('PASSWORD') }),
        command('send', { to: word('host'), by: oneOf(option('--key', string()), password) }),
        command('serve', { port: option('-p', integer()).optional(), root: word('root').optional() }),
        ...Object.entries(more).map(([name, body]) => command(name, body)),
      ),
    }),
  )
const mixed = () =>
  program(
    'app',
    oneOf(
      command('status'),
      command(
        'deploy',
        lazy(async () => password),
      ),
    ),
  )

// Each line is written as its error should show it, with the hidden text in braces.
for (const [rule, make, lines] of [
  [
    'values',
    tool,
    [
      'login -p {abc} --bad',
      'login -u ann -p{abc} --bad',
      'serve --token={abc} a --bad',
      'serve --tokn {abc}',
      'serve --password {abc} a',
      'serve --api-key={abc} a',
      'serve --api-key {abc} a',
      'serve -p 80 a b',
      'serve -pabc',
      'login -p {abc} --forse now',
    ],
  ],
  [
    'words',
    tool,
    [
      'login -u ann {hunter2}',
      'login {hunter2} -u ann --force',
      'connect -u ann {hunter2}',
      'unlock -u ann {hunter2}',
      'logn -u {ann} {hunter2}',
      'login -p {my} {pass} {phrase} -u ann extra',
      'serve a --token {my} {pass} {phrase}',
      'connect db -p {abc} --bad',
      'send db --key k --bad',
      'serve a b',
      'sevre a',
      'frob a',
    ],
  ],
  [
    'a secret positional',
    () => tool({ passwd: { user, id: positional('id', integer()), fresh: word('new').secret() } }),
    ['passwd -u ann {abc} {1}', 'passwd {1} {abc} {--def}', 'chpw {1} {abc}', 'serve a b'],
  ],
  [
    'a lazy command',
    mixed,
    ['status a b', 'status -5 a', 'status --bad={a} b', 'status --bad {a} b', 'statsu a', 'frob a', 'deplyo {a}'],
  ],
  ['no secrets', () => object({ user }), ['--token abc def']],
]) {
  for (const line of lines) {
    test(`exactly this is hidden, for ${rule}: ${line}`, async () => {
      const echo = await echoOf(make(), line.replace(/[{}]/g, ''), { env: { PASSWORD: 'set' } })
      strictEqual(echo, line.replace(/{.*?}/g, '***'))
    })
  }
}

test('a word left over is hidden when the secret would have been asked for', () => {
  const login = program('app', command('login', { user, password: password.prompt() }))
  const shared = program('app', object({ password: password.prompt(), step: command('login', { user }) }))
  for (const grammar of [login, shared]) doesNotMatch(shown(grammar, 'login -u ann Hunter1'), /Hunter1/)
})

const throwing = (reason) => (value) => {
  throw new Error(reason(value))
}
const WAYS_TO_REFUSE = [
  (reason) =>
    option(
      '-p',
      custom('password', (text) => left(reason(text))),
    ).secret(),
  (reason) => password.refine(() => false, reason),
  (reason) => password.map(throwing(reason)),
  (reason) => password.mapEither((text) => left(reason(text))),
  (reason) =>
    password.many().refine(
      () => false,
      (all) => reason(all[0]),
    ),
  (reason) =>
    object({ password }).refine(
      () => false,
      (args) => reason(args.password),
    ),
]
const messageOf = (grammar, argv, sources) => parse(grammar, argv, sources).left.message

test('a harmless reason is kept', () => {
  for (const refusing of WAYS_TO_REFUSE) {
    for (const secret of ['hunter2', 'cat9', 'a', 'x y']) {
      const grammar = refusing(() => 'use at least 9 characters')
      match(messageOf(grammar, ['-p', secret]), /: use at least 9 characters\.$/)
    }
  }
  match(messageOf(option('--pin', integer({ min: 1000 })).secret(), ['--pin', '42']), /of at least 1000/)
})

test('a reason that repeats the secret, or part of it, is hidden', () => {
  const repeats = [
    (text) => text,
    (text) => text.toUpperCase(),
    (text) => `x${text.slice(1, 5)}x`,
    (text) => text.slice(0, 3),
    (text) => `'${text[0]}'`,
    (text) => `${text.slice(0, 2)}...`,
    (text) => `***${text.slice(-2)}`,
    (text) => text.split('-')[1],
    encodeURIComponent,
  ]
  for (const refusing of WAYS_TO_REFUSE) {
    for (const repeat of repeats) {
      const grammar = refusing((text) => `no ${repeat(text)} here`)
      match(messageOf(grammar, ['-p', 'Hunter-42']), /: (expected a valid \w+|they could not be read)\.$/)
    }
  }
})

test('so is one that repeats what the secret became, its default, its data or its choices', () => {
  const keys = choice(['Hunter1'])
  for (const [grammar, argv, sources] of [
    [password.map(atob).map(JSON.parse), ['-p', btoa('Hunter1')]],
    [password.map((text) => Buffer.from(text, 'base64')).map(JSON.parse), ['-p', btoa('Hunter1')]],
    [password.default('Hunter1').refine(() => false, String), []],
    [object({ password: password.default('Hunter1') }).refine(() => false, JSON.stringify), []],
    [option('--keys', list(integer())).secret(), [], { config: { keys: [1, 'Hunter1'] } }],
    [option('--key', json()).secret(), ['--key', 'Hunter1']],
    ...[keys, list(keys), pair(string(), keys)].map((type) => [option('-k', type).secret(), ['-k', 'a=b']]),
  ]) {
    const { left: error } = parse(grammar, argv, sources)
    strictEqual(error.kind, 'invalid-value')
    doesNotMatch(JSON.stringify(error), /Hunter1/)
  }
})

test.run()
