import { command, flag, integer, object, oneOf, option, program, string } from 'argweave'
import { test } from 'uvu'
import { cases, fault, step, word } from '../../support/cases.js'

const app = program(
  'app',
  object({
    verbose: flag('-v, --[no-]verbose'),
    quiet: flag('-q'),
    level: option('--log.level', string()).optional(),
    action: oneOf(
      command('serve', { port: option('--port', integer()).optional(), root: word('root').optional() }),
      command('db', {
        url: option('--url', string()).optional(),
        task: command('seed', { rows: option('--rows', integer()).optional() }),
      }),
    ),
  }),
  { version: '1.0.0' },
)

const unknown = (line, config, message) => [line, fault('unknown-option', { message }), { config }]

cases(test, 'a key that sets nothing', app, [
  unknown('serve', { serve: { verbose: true } }, /^Unknown key 'serve.verbose' .* move it to the top level/),
  unknown('db seed', { db: { seed: { url: 'x' } } }, /move it under 'db'/),
  unknown('serve', { rows: 1 }, /move it under 'db.seed'/),
  unknown('serve', { 'serve.port': 1 }, /dotted key is not split, so nest 'port' under 'serve'/),
  unknown('serve', { log: { level: 'x' } }, /Write 'log.level' as one key/),
  unknown('serve', { help: true }, /only on the command line/),
  unknown('serve', { serve: { help: true } }, /only on the command line/),
  unknown('serve', { version: 2 }, /only on the command line/),
  unknown('serve', { '--verbose': true }, /without its dashes: 'verbose'/),
  unknown('serve', { v: true }, /long name .*'verbose'/),
  unknown('serve', { q: true }, /has no long name/),
  unknown('serve', { 'no-verbose': true }, /set 'verbose' to false/),
  unknown('serve', { serve: { root: '.' } }, /positional/),
  unknown('serve', { 'verbose\u00a0': true }, /no-break space/),
  ['serve', fault('unknown-option', { text: 'serve.prot' }), { config: { serve: { prot: 1 } } }],
  [
    'serve',
    { verbose: false, quiet: false, action: step('serve') },
    { config: { $schema: 'x', 'x-base': {}, serve: { 'x-note': 1 } } },
  ],
])

test.run()
