import { chain, command, flag, integer, leftovers, object, oneOf, option, program, string } from 'argweave'
import { test } from 'uvu'
import { cases, fault, step, word } from '../support/cases.js'

const text = (names) => option(names, string()).optional()

const remote = command('remote', {
  url: word('url').optional(),
  action: oneOf(command('add', { name: word('name'), host: text('-h') }), command('prune', { level: text('--level') })),
})
const git = program(
  'git',
  object({
    dir: text('-C'),
    level: option('--level', integer()).optional(),
    pager: text('--pager').local(),
    action: oneOf(remote, command('db:seed').alias('seed'), command('show', { what: word('what').many() })),
  }),
  { version: '1' },
)
const inRemote = (action, url) => step('remote', { action, url })

cases(test, 'scope', git, [
  ['remote add x -C d', { dir: 'd', action: inRemote(step('add', { name: 'x' })) }],
  ['-C show show', { dir: 'show', action: step('show', { what: [] }) }],
  ['remote --level 1 prune --level x', { level: 1, action: inRemote(step('prune', { level: 'x' })) }],
  ['remote add x -h y', { action: inRemote(step('add', { name: 'x', host: 'y' })) }],
  ['--pager p seed', { pager: 'p', action: step('db:seed') }],
  ['seed --pager p', fault('unknown-option', { message: /before the subcommand/, also: [] })],
  ['show seed remote help', { action: step('show', { what: ['seed', 'remote', 'help'] }) }],
  ['remote add x u -h y', { action: inRemote(step('add', { name: 'x', host: 'y' }), 'u') }],
  ['remote add x u v', fault('unexpected-argument', { index: 4, path: ['remote', 'add'] })],
  ['remote u ad', fault('unknown-command', { suggestions: ['add'], path: ['remote'], also: [] })],
  ['remote', fault('missing-command', { path: ['remote'], message: /'add' or 'prune'/ })],
  ['-- show', fault('unexpected-argument', { also: ['missing-command'] })],
  ['constructor', fault('unknown-command')],
  ['sho', fault('unknown-command', { suggestions: ['show'] })],
])

cases(test, 'requests', git, [
  ['-h remote', fault('help', { path: [], index: 0 })],
  ['remote --nope -h add', fault('help', { path: ['remote'] })],
  ['-C --help', fault('help')],
  ['nope --help', fault('help')],
  ['--version -h', fault('help')],
  ['seed --version', fault('version')],
  ['help', fault('help', { path: [] })],
  ['-C d help remote add', fault('help', { path: ['remote', 'add'] })],
  ['help seed', fault('help', { path: ['db:seed'] })],
  ['help help', fault('help', { path: [] })],
  ['remote u help add', fault('help', { path: ['remote', 'add'] })],
  ['help remot', fault('unknown-command', { index: 1, suggestions: ['remote'] })],
])

cases(test, 'a program without commands or version', program('grep', word('pattern')), [
  ['help', 'help'],
  ['x --version', fault('unknown-option')],
])
cases(test, 'a swap in a short name', oneOf(command('ls'), command('sh')), [
  ['sl', fault('unknown-command', { suggestions: ['ls'] })],
])
cases(test, 'no program, no help', object({}), [['--help', fault('unknown-option')]])

cases(test, "the root's positionals", object({ host: word('host').optional(), action: command('ping') }), [
  ['h ping', { host: 'h', action: step('ping') }],
  ['ping h', fault('unexpected-argument')],
])

cases(
  test,
  'a default command',
  program(
    't',
    object({
      v: flag('-v'),
      action: oneOf(command('open', { s: flag('-s'), files: word('f').many() }).asDefault(), command('quit')),
    }),
  ),
  [
    ['', { v: false, action: step('open', { s: false, files: [] }) }],
    ['-v quit', { v: true, action: step('quit') }],
    ['-vs a quit', { v: true, action: step('open', { s: true, files: ['a', 'quit'] }) }],
    ['-- quit', { v: false, action: step('open', { s: false, files: ['quit'] }) }],
    ['--help', fault('help', { path: [] })],
  ],
)
cases(
  test,
  'defaults within defaults',
  command('a', command('b', { x: flag('-x'), others: leftovers() }).asDefault()).asDefault(),
  [
    ['-x', step('a', step('b', { x: true, others: [] }))],
    ['-y', step('a', step('b', { x: false, others: ['-y'] }))],
  ],
)

cases(
  test,
  'two sets of commands',
  object({ one: oneOf(command('a'), command('b')), many: chain(command('x')).optional() }),
  [
    ['x a x', { one: step('a'), many: [step('x'), step('x')] }],
    ['a b', fault('unknown-command')],
  ],
)

cases(
  test,
  'abbreviations',
  program(
    't',
    object({
      verbose: flag('--verbose'),
      verb: text('--verb'),
      color: flag('--color, --colour'),
      steps: chain(
        command('start', { what: word('what').optional() }),
        command('status'),
        command('st'),
        command('stash').hidden(),
      ),
    }),
    { abbreviate: true },
  ),
  [
    ['--verbo --col --verb x st', { verbose: true, verb: 'x', color: true, steps: [step('st')] }],
    ['stat star stat', { verbose: false, color: false, steps: [step('status'), step('start', { what: 'stat' })] }],
    ['--ver st', fault('ambiguous', { suggestions: ['--verbose', '--verb'] })],
    ['sta', fault('ambiguous', { suggestions: ['start', 'status'], also: [] })],
    ['--verb --col st', fault('missing-value')],
    ['--he', fault('help')],
    ['he stat', fault('help', { path: ['status'] })],
    [[''], fault('unknown-command')],
  ],
)

cases(
  test,
  'autoShort',
  program(
    't',
    object({ host: text('--host'), port: text('--port'), go: command('go', { path: text('--path'), o: flag('-o') }) }),
    {
      autoShort: true,
    },
  ),
  [['-s h -p 1 go -a x -o', { host: 'h', port: '1', go: step('go', { path: 'x', o: true }) }]],
)

test.run()
