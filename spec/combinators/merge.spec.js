import { deepStrictEqual, throws } from 'node:assert/strict'
import {
  command,
  constant,
  flag,
  merge,
  object,
  oneOf,
  option,
  parse,
  parseWithOrigins,
  program,
  string,
} from 'argweave'
import { test } from 'uvu'
import { cases, fault, word } from '../support/cases.js'

const formats = object({ json: flag('--json'), yaml: flag('--yaml') }).conflicts('json', 'yaml')
const target = oneOf(object({ to: constant('file'), file: word('file') }), object({ to: constant('screen') }))
const login = object({ user: option('--user', string()).env('USER'), key: option('--key', string()) }).optional()
const all = merge(formats, target, login, object({ quiet: flag('-q') })).conflicts('quiet', 'json')

cases(test, 'merge', all, [
  ['a --json', { json: true, yaml: false, to: 'file', file: 'a', quiet: false }],
  ['--user u --key k', { json: false, yaml: false, to: 'screen', user: 'u', key: 'k', quiet: false }],
  ['--json --yaml', fault('conflict')],
  ['--json -q', fault('conflict')],
  ['--user u', fault('missing-option', { name: '--key' })],
])

const primary = program('blog', merge(formats, object({ v: flag('-v'), action: command('list') }).describe('Own')))
cases(test, 'a merged primary', program('blog-post', object({ title: word('title') }), { primary }), [
  ['x -v --json', { json: true, yaml: false, v: true, title: 'x' }],
])

test('origins follow the flat keys', () => {
  const { originOf } = parseWithOrigins(all, ['--key=k', 'a'], { env: { USER: 'u' } }).right
  deepStrictEqual(
    ['user', 'file', 'nope'].map((key) => originOf(key)),
    [{ source: 'env', variable: 'USER' }, { source: 'argv', index: 1 }, undefined],
  )
})

test('a key that two members have, and a member that is no object, are refused', () => {
  throws(() => merge(formats, oneOf(object({ json: flag('-j') }))), { name: 'GrammarError', message: /key 'json'/ })
  throws(() => merge(formats, flag('-a')), { name: 'GrammarError', message: /object\(\{ key/ })
  throws(
    () =>
      parse(
        merge(
          formats,
          flag('-a').map((json) => ({ json })),
        ),
        [],
      ),
    { name: 'GrammarError', message: /key 'json'/ },
  )
})

test.run()
