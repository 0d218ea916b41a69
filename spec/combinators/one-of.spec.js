import { choice, command, constant, flag, integer, object, oneOf, option, positional, rest, string } from 'argweave'
import { test } from 'uvu'
import { cases, fault, step, word } from '../support/cases.js'

const text = (names) => option(names, string())
const user = text('--user')

cases(
  test,
  'shared names',
  oneOf(
    object({ by: constant('key'), user, key: text('--key').env('KEY') }),
    object({ by: constant('token'), user, token: text('--token').env('TOKEN') }),
  ),
  [
    ['--token t --user u', { by: 'token', user: 'u', token: 't' }],
    ['--user u --token t --key k', fault('conflict', { index: 4, message: '--key cannot be used with --token.' })],
    ['--token t', fault('missing-option', { message: 'Missing option --user.' })],
    ['--user u', fault('missing-option', { message: /--key, or --token/ })],
    ['--user u', { by: 'token', user: 'u', token: 't' }, { env: { TOKEN: 't' } }],
    ['--user u --token t', { by: 'token', user: 'u', token: 't' }, { env: { KEY: 'k' } }],
    ['--user u', { by: 'key', user: 'u', key: 'k' }, { env: { KEY: 'k' }, config: { token: 't' } }],
    ['--user u', fault('conflict', { message: /TOKEN.*KEY|KEY.*TOKEN/ }), { env: { KEY: 'k', TOKEN: 't' } }],
  ],
)

cases(test, 'the first that is complete', oneOf(object({ user, key: text('--key') }), object({ user })), [
  ['--user u', { user: 'u' }],
])

cases(
  test,
  'told apart by a value',
  oneOf(object({ mode: option('--mode', choice(['a'])) }), object({ mode: option('--mode', choice(['b'])), user })),
  [
    ['--mode b --user u', { mode: 'b', user: 'u' }],
    ['--mode b', fault('missing-option', { message: /--user/ })],
  ],
)

cases(test, 'by type', oneOf(positional('n', integer()), word('name')), [
  ['7', 7],
  ['x', 'x'],
])

cases(
  test,
  'an option or a word',
  object({ pattern: oneOf(text('-e'), word('pattern')), files: word('file').many() }),
  [
    ['a b', { pattern: 'a', files: ['b'] }],
    ['a -e b', { pattern: 'b', files: ['a'] }],
  ],
)

cases(test, 'a flag or a word', oneOf(flag('--stdin').required(), word('file')), [
  ['x', 'x'],
  ['--stdin x', fault('conflict', { message: '<file> cannot be used with --stdin.' })],
])

cases(
  test,
  'by count',
  oneOf(object({ a: word('a') }), object({ a: word('a'), b: word('b') }), object({ a: word('a'), r: rest('r') })),
  [
    ['1', { a: '1' }],
    ['1 2', { a: '1', b: '2' }],
    ['1 2 3 -x', { a: '1', r: ['2', '3', '-x'] }],
  ],
)

cases(
  test,
  'optional',
  oneOf(
    flag('--json').map(() => 'json'),
    flag('--yaml').map(() => 'yaml'),
  ).default('text'),
  [
    ['', 'text'],
    ['--yaml', 'yaml'],
    ['--yaml --json', fault('conflict')],
  ],
)

const go = command('go', { to: word('to').optional() })
cases(
  test,
  'commands among alternatives',
  oneOf(object({ a: flag('-a').required(), go }), object({ b: flag('-b'), go }), command('stop')),
  [
    ['go stop', { b: false, go: step('go', { to: 'stop' }) }],
    ['go -a', { a: true, go: step('go') }],
    ['-a stop', fault('conflict')],
  ],
)

cases(
  test,
  'no cap',
  oneOf(...Array.from({ length: 300 }, (_, at) => option(`--o${at}`, integer()).map((n) => n + at))),
  [['--o299 1', 300]],
)

cases(test, 'a default command among alternatives', oneOf(go.asDefault(), flag('-b')), [
  ['', fault('unknown-option'), { config: { go: { nope: 1 } } }],
])

test.run()
