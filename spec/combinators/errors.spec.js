import { deepStrictEqual, doesNotMatch, ok, strictEqual } from 'node:assert/strict'
import {
  chain,
  choice,
  command,
  custom,
  flag,
  integer,
  left,
  list,
  object,
  option,
  parse,
  positional,
  string,
} from 'argweave'
import { test } from 'uvu'
import { argvOf, cases, fault } from '../support/cases.js'

const grammar = object({
  host: option('--host', string()),
  port: option('--port', integer()),
  modes: option('--mode', list(choice(['fast', 'slow']))).optional(),
})

cases(test, 'order', grammar, [
  ['', fault('missing-option', { index: undefined, also: ['missing-option'] })],
  ['--port x --nope', fault('invalid-value', { index: 1, also: ['unknown-option', 'missing-option'] })],
  ['--host h --prot 1', fault('unknown-option', { suggestions: ['--port'], also: [] })],
  ['--host h --port', fault('missing-value', { also: [] })],
  ['--mode fast,slwo', fault('invalid-value', { suggestions: ['slow'] })],
  [Array(500).fill('--nope'), fault('unknown-option', { index: 0, also: Array(20).fill('unknown-option') })],
  [['--\u001b[2J\n\u202e'], fault('unknown-option', { message: "Unknown option '--\\x1b[2J\\n\\u202e'." })],
])

test('an error is plain data, and huge text is cut', () => {
  const { left: error } = parse(grammar, ['--port', 'x'.repeat(1e6), `--${'y'.repeat(1e6)}`])
  deepStrictEqual(JSON.parse(JSON.stringify(error)), error)
  ok(JSON.stringify(error).length < 1000)
})

test('an argv that is not strings is refused', () => {
  for (const argv of ['--host h', [1], [undefined], undefined])
    strictEqual(parse(grammar, argv).left.kind, 'malformed-input')
})

const echoing = custom('token', (text) => left(`${text} is wrong`))
const secretive = chain(
  command('login', { v: flag('-v'), token: option('-t, --token', echoing).secret().env('TOKEN').optional() }),
  command('pin', { pin: positional('pin', integer()).secret() }),
  command('show', { n: positional('n', integer()).optional() }),
)
for (const line of [
  'login --token hunter2',
  'login -vthunter2',
  'login -xthunter2',
  'login --tokn=hunter2',
  'login —token hunter2',
  'show --token hunter2',
  'show --tokn -hunter2',
  'show -thunter2',
  'show pin hunter2',
  'login --token my hunter2 hunter2',
  'pni hunter2',
  'login',
]) {
  test(`a secret stays out of the error: ${line}`, () => {
    const { left: error } = parse(secretive, argvOf(line), { env: { TOKEN: 'hunter2' } })
    doesNotMatch(JSON.stringify(error), /unter2|'-h'/)
    ok(error.message)
  })
}

test.run()
