import { deepStrictEqual } from 'node:assert/strict'
import { command, counter, flag, integer, json, list, object, pair, program, sequence } from 'argweave'
import { path } from 'argweave/node'
import { test } from 'uvu'
import {
  englishIn,
  inBothLanguages,
  inTurn,
  text,
  throwing,
  valued,
  withoutFolder,
  word,
} from '../support/both-languages.js'
import { runAmong } from '../support/configured.js'
import { pseudoMessages } from '../support/pseudo-language.js'

inBothLanguages('configuration and response files', (messages) => {
  const grammar = object({
    foo: valued('--foo, --fooo', integer()).optional(),
    bar: valued('--bar', list(pair(text, integer()))).optional(),
    baz: flag('-b, --[no-]baz'),
    dotted: flag('--baz.zip'),
    nested: flag('--zed1.zip'),
    short: flag('-z'),
    count: counter('--zed'),
    file: valued('--zip', path({ mustExist: true })).optional(),
    beside: valued('--zip1', path({ mustExist: true, relativeTo: 'config' })).optional(),
    secret: valued('--zip2').secret().optional(),
    ordered: sequence(valued('--zip3'), 'zip').optional(),
    word: word('zot').optional(),
    action: command('qux', { bar: flag('--bar1') }).optional(),
  })
  const json = [
    { fooz: 1 },
    { foo: 'zip' },
    { foo: [1] },
    { foo: { bar: 1 } },
    { foo: 1, fooo: 1 },
    { bar: [['zip']] },
    { bar: { foo: 'zip' } },
    { zed: 'zip' },
    { qux: 1 },
    { qux: { foo: 1 } },
    { bar1: true },
    { 'qux.bar1': true },
    { baz: { zip: true }, 'baz.zip': true },
    { bar: [{ foo: null }] },
    { zed1: 1 },
    { help: true },
    { zot: 1 },
    { z: true },
    { b: true },
    { 'no-baz': true },
    { '--foo': 1 },
    { zip: 'zed' },
    { zip: 'foo.json' },
    { zip1: 'zed' },
    { zip3: 1 },
    [],
  ]
  const yaml = [
    'foo: 1\nfoo: 2',
    'foo: !zip 1',
    'foo: *zip',
    'zip2: &zip',
    'foo: &zip [*zip]',
    '<<: 1',
    'foo=1',
    'foo: @zip',
    '// zip',
    'foo: 1\n---\nfoo: 2',
    Buffer.from([0x80, 0x81, 0xff]),
    `foo: ${'['.repeat(600)}${']'.repeat(600)}`,
  ]
  const cases = [
    ...json.map((data) => [{ 'bar/foo.json': JSON.stringify(data) }, '--quxx bar/foo.json qux']),
    ...yaml.map((content) => [{ 'foo.yaml': content }, '--quxx foo.yaml']),
    [{}, '--quxx zip.json'],
    [{ 'foo/bar': '' }, '--quxx foo'],
    [{ 'foo.zip.ts': '' }, '--quxx foo.zip.ts'],
    [{ foo: "foo'zip\nbar'zip" }, '@foo'],
    [{}, '@zip'],
    [{ 'bar/foo.json': '{ "zip": "zed" }', 'bar/zed': '' }, '--quxx bar/foo.json'],
    [{}, '--zip2 @zip'],
    [{ foo: '"zip' }, '@foo'],
    [{ foo: '@foo' }, '@foo'],
    [{ foo: '--foo zip' }, '@foo'],
    [{ foo: '--foo\u00a01' }, '@foo'],
    [{ foo: '--foo\u20031' }, '@foo'],
    [Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`foo${at}`, `@foo${at + 1}`])), '@foo0'],
  ]
  return inTurn(cases, async ([files, line]) => {
    const { stderr } = await runAmong(files, program('foo', grammar, { messages }), line, {
      config: { option: '--quxx' },
    })
    return withoutFolder(stderr)
      .replace(/no-baz|\.ts\b/, '')
      .replace(/U\+\w+/, '')
  })
})

inBothLanguages('a loader, and what set a deprecated option', (messages) => {
  const app = program('foo', valued('--foo').env('FOO').deprecated().optional(), { messages })
  const cases = [
    { config: { load: throwing(new Error('zip')) } },
    { config: { load: () => ({ data: 1 }) } },
    { config: { load: () => ({ data: { foo: 'zip' } }) } },
    { env: { FOO: 'zip' } },
  ]
  return inTurn(cases, async (settings) => (await runAmong({}, app, '', settings)).stderr)
})

test("a parser's own words are the only English about a malformed file, and can be left out", async () => {
  const sources = { ...pseudoMessages.sources, notValid: (format) => format }
  const values = { ...pseudoMessages.values, malformedJson: () => '' }
  const app = program('foo', valued('--foo', json()).optional(), { messages: { ...pseudoMessages, sources, values } })
  const files = { 'foo.json': '{ \u201cfoo\u201d: 1 }', 'foo.yaml': '```\nfoo: [', 'foo.toml': 'foo = ' }
  for (const line of [...Object.keys(files).map((name) => `--quxx ${name}`), '--foo {']) {
    const { status, stderr } = await runAmong(files, app, line, { config: { option: '--quxx' } })
    deepStrictEqual([status, englishIn(stderr)], [2, []])
  }
})

test.run()
