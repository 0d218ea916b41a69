import { deepStrictEqual, doesNotMatch, match } from 'node:assert/strict'
import {
  choice,
  command,
  flag,
  integer,
  lazy,
  object,
  oneOf,
  option,
  parse,
  positional,
  prefixed,
  program,
  sequence,
  string,
} from 'argweave'
import { formatError } from 'argweave/help'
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

test.run()
