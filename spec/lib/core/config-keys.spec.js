import { command, flag, integer, list, object, oneOf, option, prefixed, program, string } from 'argweave'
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

const spellings = object({
  at: option('--at=X Y', integer(), string()).env('AT').optional(),
  edges: option('--edge', list(integer()), integer()).many().optional(),
  approve: flag('-auto-approve').optional(),
  old: option('-name', string()).optional(),
  name: option('--name', string()).optional(),
  input: prefixed('if=', string()).env('IF').optional(),
  heap: prefixed('-Xmx', string()).optional(),
  only: option('--only', string()).variadic().implicit(['all']).env('ONLY').optional(),
  rules: oneOf(option('--include', string()), option('-x', string())).many().optional(),
})

cases(test, 'other spellings', spellings, [
  ['', { at: [1, 'top left'] }, { config: { at: [1, 'top left'] } }],
  ['', { at: [1, 'a'] }, { config: { at: '1 a' } }],
  ['', { at: [1, 'top left'], input: 'a', only: ['b c'] }, { env: { AT: ' 1 "top left"', IF: 'a', ONLY: 'b c' } }],
  ['', { at: [1, "#it's"] }, { env: { AT: "1 #it's" } }],
  ['', fault('invalid-value', { source: 'env' }), { env: { AT: '1' } }],
  ['', fault('invalid-value', { source: 'config' }), { config: { at: [1, 2, 3] } }],
  ['', fault('invalid-value', { source: 'config' }), { config: { at: [] } }],
  ['', fault('invalid-value', { message: /'x'.*'at'.*an integer/ }), { config: { at: ['x', 'y'] } }],
  ['', { edges: [[[1, 2], 3]] }, { config: { edge: [[1, 2], 3] } }],
  [
    '',
    {
      edges: [
        [[1], 2],
        [[3], 4],
      ],
    },
    {
      config: {
        edge: [
          [1, 2],
          [3, 4],
        ],
      },
    },
  ],
  ['', { edges: [], only: [] }, { config: { edge: [], only: [] } }],
  [
    '',
    { approve: true, name: 'a', input: 'b', heap: '2g' },
    { config: { 'auto-approve': true, name: 'a', if: 'b', Xmx: '2g' } },
  ],
  unknown('', { 'if=': 'a' }, /: 'if'/),
  unknown('', { include: ['a'] }, /depends on its place on the command line/),
  unknown('', { x: 'a' }, /depends on its place/),
])

test.run()
