import { deepStrictEqual, ok } from 'node:assert/strict'
import { choice, command, flag, integer, object, oneOf, option, parse, positional, program, string } from 'argweave'
import { test } from 'uvu'
import { cases, fault, word } from '../support/cases.js'

const serve = object({
  port: option('-p, --port', integer()).once(),
  mode: option('-m, --mode', choice(['dev', 'live'])).optional(),
  token: option('--token', integer()).secret().optional(),
  json: flag('-j, --json'),
  yaml: flag('-y, --yaml'),
  key: option('--key', string()).optional(),
  root: word('root'),
})
  .conflicts('json', 'yaml')
  .requires('key', 'token')
const app = program('app', oneOf(command('serve', serve), command('status')), { abbreviate: true })

cases(test, 'facts', app, [
  ['serve x', fault('missing-option', { name: '--port', expected: ['--port'] })],
  ['serve -p1', fault('missing-argument', { name: 'root', expected: ['root'] })],
  ['', fault('missing-command', { expected: ['serve', 'status'] })],
  ['serve x -p', fault('missing-value', { name: '--port', expected: ['an integer'] })],
  ['serve x -p1 -mfast', fault('invalid-value', { name: '--mode', text: 'fast', expected: ['dev', 'live'] })],
  ['serve x -p1 --token abc', fault('invalid-value', { name: '--token', text: undefined })],
  ['serve x -p1 -j=no', fault('unexpected-value', { name: '--json', text: 'no' })],
  ['serve x -p1 -p2', fault('repeated-option', { name: '--port' })],
  ['serve x -p1 -j -y', fault('conflict', { name: '--yaml', names: ['--yaml', '--json'] })],
  ['serve x -p1 --key k', fault('unmet-dependency', { name: '--key', names: ['--key', '--token'] })],
  ['serve x -p1 --prot=2', fault('unknown-option', { text: '--prot' })],
  ['serve x y -p1', fault('unexpected-argument', { text: 'y' })],
  ['stop', fault('unknown-command', { text: 'stop', expected: ['serve', 'status'] })],
  ['s', fault('ambiguous', { text: 's' })],
  ['-- status', fault('unexpected-argument', { message: /The '--' before 'status' makes it a plain word/ })],
])

cases(test, 'suggestions', object({ v: flag('-v'), action: oneOf(command('rm'), command('push')) }), [
  ['rn', fault('unknown-command', { suggestions: ['rm'] })],
  ['pzsj', fault('unknown-command', { suggestions: ['push'] })],
  ['rm -z', fault('unknown-option', { suggestions: [] })],
  ['rm -V', fault('unknown-option', { suggestions: ['-v'] })],
])

const show = command('show', { id: positional('id', string()).optional() }).asDefault()
cases(test, 'a default command', oneOf(show, command('list', { long: flag('--long') })), [
  [
    'lsit --long',
    fault('unknown-option', {
      suggestions: ['list'],
      message: /'lsit' was read as an argument of the default command/,
    }),
  ],
  ['other --long', fault('unknown-option', { suggestions: [] })],
])

test('a program replaces some messages and keeps the others', () => {
  const messages = { errors: { missingOption: ({ names }) => `Es fehlt ${names}.` } }
  const { left } = parse(program('app', serve, { messages }), [])
  deepStrictEqual(left.message, 'Es fehlt --port.')
  ok(left.also[0].message.startsWith('Missing argument <root>'))
})

test.run()
