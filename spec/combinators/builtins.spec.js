// The names that an author may change or drop.
import { deepStrictEqual, throws } from 'node:assert/strict'
import { command, flag, integer, object, oneOf, option, parse, program } from 'argweave'
import { complete } from 'argweave/completion'
import { test } from 'uvu'
import { cases, fault, step } from '../support/cases.js'

const tool = object({
  host: option('--host', integer()).optional(),
  value: flag('--Value'),
  action: oneOf(command('go'), command('stop')),
})
const settings = { version: '1', autoShort: true }
cases(
  test,
  'renamed',
  program('app', tool, { ...settings, helpOption: '-?, --usage', versionOption: '-V', helpCommand: 'about' }),
  [
    ['go -?', fault('help', { path: ['go'] })],
    ['about stop', fault('help', { path: ['stop'] })],
    ['-V', fault('version')],
    ['-h 1 -a go', { host: 1, value: true, action: step('go') }],
    ['go --help', fault('unknown-option', { helpWith: ['go', '--usage'] })],
    ['--version', fault('unknown-option')],
    ['help', fault('unknown-command')],
  ],
)
cases(test, 'only a command', program('app', tool, { helpOption: false }), [
  ['go -h', fault('unknown-option', { helpWith: ['help', 'go'] })],
])
cases(
  test,
  'none',
  program('app', tool, { ...settings, helpOption: false, versionOption: false, helpCommand: false }),
  [
    ['--version', fault('unknown-option', { helpWith: [] })],
    ['help', fault('unknown-command')],
  ],
)

const looks = object({
  color: flag('--[no-]color').negation('-c').default(true),
  cache: flag('--cache'),
  purge: flag('--purge').noShort(),
})
cases(test, 'short names', program('app', looks, { autoShort: true }), [
  ['-ca', { color: false, cache: true, purge: false }],
  ['-p', fault('unknown-option')],
])

const port = option('--port', integer()).env('A', 'B').env('C')
cases(test, 'several variables', port, [
  ['', 1, { env: { A: '1', C: '3' } }],
  ['', 3, { env: { A: '', C: '3' } }],
  ['', fault('missing-option', { message: /or set A, B or C/ })],
])

const dropping = object({
  json: flag('-j, --json').env('JSON'),
  action: oneOf(command('list'), command('edit').without('--json')),
})
cases(test, 'a dropped option', dropping, [
  ['list -j', { json: true, action: step('list') }],
  ['edit -j', fault('unknown-option', { message: "Unknown option '-j' for 'edit'." })],
  ['-j edit', fault('conflict', { index: 0, message: "-j cannot be used with 'edit'." })],
  ['edit', { json: true, action: step('edit') }, { env: { JSON: '1' } }],
])

test('a dropped option is not offered, and must exist', async () => {
  deepStrictEqual(await complete(dropping, ['edit'], '-'), [])
  const misspelt = command('edit').without('--jsno')
  throws(() => program('app', misspelt).validate(), { name: 'GrammarError', message: /no option '--jsno'/ })
  throws(() => parse(misspelt, ['edit']), { name: 'GrammarError' })
})

cases(test, 'a request without its dashes', program('app', command('go'), { version: '1' }), [
  ['version', fault('unknown-command', { suggestions: ['--version'] })],
])
cases(test, 'the same without commands', program('app', object({}), { version: '1' }), [
  ['version', fault('unexpected-argument', { suggestions: ['--version'] })],
  ['help', fault('unexpected-argument', { suggestions: ['--help'] })],
])

test.run()
