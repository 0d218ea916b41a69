import { deepStrictEqual, match, notStrictEqual, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { date, flag, integer, json, list, object, option, pair, program, string } from 'argweave'
import { test } from 'uvu'
import { refusalAmong, resultAmong } from '../../../support/configured.js'
import { fixture, node, root, scratch } from '../../../support/system.js'

const app = program(
  'app',
  object({
    id: option('--id', string()).optional(),
    port: option('--port', integer()).optional(),
    dirs: option('--dirs', list(string())).optional(),
    body: option('--body', json()).optional(),
    when: option('--when', date()).optional(),
    vars: option('--var', pair(string(), integer())).many().optional(),
    trace: flag('--x-trace').optional(),
  }),
)

const commented = '// Folders\n{ "dirs": ["src",\n// "old",\n"lib", /* "new" */], "id": "a//b", }'
const uncommented = { dirs: ['src', 'lib'], id: 'a//b' }
const toml = `
# 1.10 = "no"
id = 1.10 # = 2
dirs = [0x1F, 1_000, +5, [1][0] 2024-03-31 09:30:00, "a = 1", 'b\\', """c"=2"""", true,
  # 3,
  1e3]
when = 2024-03-31 09:30:00+02:00
[body]
1.10 = { 2 = 2.50, a = [[1], { b = 07:30:00 }] }
[[body.3]]
__proto__ = 1
`.replace('[1][0] ', '')

for (const [name, text, expected] of [
  ['c.jsonc', commented, uncommented],
  ['yaml.jsonc', '# Mine\nport: 80', { port: 80 }],
  ['flow.jsonc', '{ port: 80 }', { port: 80 }],
  ['yaml.toml', 'port: 80', { port: 80 }],
  ['json.toml', '{ "port": 80 }', { port: 80 }],
  ['quotes.jsonc', `{ "id": 'a' }`, { id: 'a' }],
  ['hash.jsonc', '# Mine\n{ "id": "a" }', { id: 'a' }],
  ['c.yaml', 'dirs: &unused\n#  - a\nbody: { a: &b , c: 1 }', { body: { a: null, c: 1 } }],
  [
    'c.yaml',
    'dirs: [// a, ls /* b]\nbody: {\n  sum: 7 // 2\n  }',
    { dirs: ['// a', 'ls /* b'], body: { sum: '7 // 2' } },
  ],
  ['c.JSON', commented, uncommented],
  ['.apprc', commented, uncommented],
  ['.apprc', '{ id: a, dirs: [//cdn.example/x, /*.js] }', { id: 'a', dirs: ['//cdn.example/x', '/*.js'] }],
  ['c.json', '// nothing yet', {}],
  ['c.json', '{ "$schema": "./s.json", "x-note": 1, "x-trace": true }', { trace: true }],
  ['c.toml', '', {}],
  [
    'c.toml',
    toml,
    {
      id: '1.10',
      dirs: ['0x1F', '1_000', '+5', '2024-03-31 09:30:00', 'a = 1', 'b\\', 'c"=2"', 'true', '1e3'],
      when: new Date('2024-03-31T07:30Z'),
      body: { 1: { 10: { 2: 2.5, a: [[1], { b: '07:30:00' }] } }, 3: [JSON.parse('{"__proto__":1}')] },
    },
  ],
  ['c.yaml', `x-a: &a src\ndirs: [${'*a, '.repeat(1000)}]`, { dirs: Array(1000).fill('src') }],
  ['c.yaml', 'x-a: &a {id: a, port: 1}\nx-b: &b {id: b}\nport: 2\n<<: [*b, *a]', { id: 'b', port: 2 }],
  [
    'c.yaml',
    'x-a: &k id\n*k : !!str 010\nbody: {"<<": 1, 1.0: &n , b: *n }',
    { id: '010', body: { '<<': 1, '1.0': null, b: null } },
  ],
  ['c.yaml', '%YAML 1.1\n---\nid: 2024-03-31\nbody: [2024-3-1]', { id: '2024-03-31', body: ['2024-3-1'] }],
  ['c.yaml', '%YAML 1.1\n---\nwhen: 2001-12-14 21:59:43 -5', { when: new Date('2001-12-15T02:59:43Z') }],
  ['c.yaml', 'port: !!float 1\nid: !!float 1\nbody: [!!float "-1", 1]', { port: 1, id: '1', body: [-1, 1] }],
  ['c.yaml', '%YAML 1.1\n---\nport: 0755\nid: 0755\nbody: 0755', { port: 493, id: '0755', body: 493 }],
  ['c.yaml', '%YAML 1.1\n---\nport: 1:30\nx-trace: y\nbody: [0755, n]', { port: 90, trace: true, body: [493, false] }],
  ['c.yaml', 'port: 0755\nid: 0755\nbody: 0755', { port: 755, id: '0755', body: 755 }],
  [
    'c.toml',
    'when = 1979-05-27T00:32:00.999999-07:00\nid = 00:32:00.999999\nbody = [1979-05-27T00:32:00.999999Z]',
    { when: new Date('1979-05-27T07:32:00.999Z'), id: '00:32:00.999999', body: ['1979-05-27T00:32:00.999999Z'] },
  ],
  ['.apprc', 'id: a=b', { id: 'a=b' }],
  ['c.yaml', 'id: !!timestamp 2024-03-31', { id: '2024-03-31' }],
]) {
  test(`${name}: ${JSON.stringify(text).slice(0, 60)}`, async () =>
    deepStrictEqual(await resultAmong({ [name]: text }, app, `--config ${name}`), expected))
}

const laughs = Array.from({ length: 30 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join('\n')
const tower = Array.from({ length: 600 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}]`).join('\n')

for (const [name, text, message] of [
  [
    'c.json5',
    "{ dirs: ['src',\n// 'old',\n'lib'] }",
    /line 2: the file is read as YAML, where a comment starts with '#'/,
  ],
  ['c.jsonc', '{ "dirs": ["a",,] }', /line 1: this is not valid JSON \(value expected\)/],
  ['c.json', '{\n"id":\u00a0"a" }', /line 2: .*no-break space \(U\+00A0\)/],
  ['c.toml', 'port = 1\nid\u00a0= "a"', /line 2: this is not valid TOML .*no-break space/],
  ['c.json', '```json\n{}\n```', /line 1: .*code fence/],
  ['c.toml', 'id = \u201ca\u201d', /line 1: .*typographic quotes/],
  ['c.toml', 'id = 1\nid = 2', /line 2: this is not valid TOML \(trying to redefine/],
  ['c.toml', 'port = 9007199254740993', /2\^53/],
  ['c.toml', 'body = [9_007_199_254_740_993]', /cannot be held exactly/],
  ['c.toml', 'when = 2024-03-31T09:30:00', /no zone/],
  ['c.toml', 'when = 1979-05-27T00:32:00.999999', /no zone/],
  ['c.toml', 'when = 2023-02-29T00:00:00Z', /has no day 29/],
  ['c.yaml', 'when: 2024-03-31 09:30:00 +02:00', /a space before its zone/],
  ['c.yaml', 'when: 2024-03-31 9:30Z', /its time is not written as HH:MM/],
  ['.apprc', 'port=8080', /line 1: the file is read as YAML, so write 'key: value'/],
  ['.apprc', '; Mine\n[serve]\nport = 8080\nid = a', /line 3: .* in place of 'key=value'/],
  ['.apprc', 'id: a\nport=8080\n', /line 2: .* in place of 'key=value'/],
  ['c.yaml', 'dirs:\n  - a\n  - @types/node', /line 3: in YAML, a value that starts with '@'.* must be in quotes/],
  ['c.yaml', 'dirs: [a, `b`]', /line 1: .* must be in quotes/],
  ['c.yaml', 'var:\n  a: 1\n  b:', /in the value of 'b', expected an integer, but it is empty/],
  ['c.yaml', 'var: {a: 1, b: x}', /in the value of 'b', expected an integer/],
  ['c.config.js', 'module.exports = { port: 1 }', /c.config.js: it is JavaScript or TypeScript/],
  ['c.MTS', 'port: 1', /it is JavaScript or TypeScript/],
  ['c.yaml', 'id:\u00a0a', /expected a map .*no-break space/],
  ['c.yaml', 'port: 1\nbody: !!omap [a: 1]', /line 2: the tag '!!omap' cannot be honoured/],
  ['c.yaml', '%YAML 1.1\n---\nbody: !!set {a}', /the tag '!!set' cannot/],
  ['c.yaml', 'id: !!binary aGk=', /the tag '!!binary' cannot/],
  ['c.yaml', 'id: !env HOME', /the tag '!env' cannot/],
  ['c.yaml', 'port: !!int abc', /the tag '!!int' cannot/],
  ['c.yaml', 'dirs: [a,\n  // b,\n  c]', /line 2: the file is read as YAML/],
  ['c.yaml', 'dirs: [a, /* b */ c]', /line 1: the file is read as YAML/],
  ['c.yaml', '{ id: a // mine\n}', /line 1: the file is read as YAML/],
  ['c.yaml', 'body: &a [*a]', /the anchor 'a' contains itself/],
  ['c.yaml', '<<: 1', /merges only maps/],
  ['c.yaml', '%YAML 1.1\n---\nwhen: 2023-02-29', /has no day 29/],
  ['c.yaml', `x-0: &a0 ha\n${laughs}`, /more than [\d,]+ values/],
  ['c.yaml', `x-0: &a0 ha\n${tower}`, /nested too deeply, past 500 levels/],
  ['c.yaml', `body: ${'['.repeat(600)}${']'.repeat(600)}`, /nested too deeply/],
  ['c.yaml', `body: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /nested too deeply/],
  ['c.yaml', `body:\n${'- '.repeat(20_000)}a`, /nested too deeply/],
  ['c.toml', `body = ${'['.repeat(20_000)}`, /nested too deeply/],
  ['c.toml', `body${'.a'.repeat(20_000)} = 1`, /nested too deeply/],
]) {
  test(`${name} is refused: ${message}`, async () =>
    match(await refusalAmong({ [name]: text }, app, `--config ${name}`), message))
}

for (const [name, write] of Object.entries({
  'c.yaml': (count) => `tags:\n${'- a\n'.repeat(count)}`,
  'c.json': (count) => `{"tags":[${'1,'.repeat(count)}]}`,
  'c.toml': (count) => `tags=[${'1,'.repeat(count)}]`,
})) {
  test(`${name}: under a small heap a long list is read, and a longer one refused`, () => {
    const ran = (count) =>
      node(['--max-old-space-size=128', fixture('runner.js'), '--config', name, 'show'], {
        cwd: scratch({ [name]: write(count) }),
      })
    strictEqual(JSON.parse(ran(20_000).stdout).tags.length, 20_000)
    const { status, stderr } = ran(3_500_000)
    match(stderr, /more than [\d,]+ (tokens|values), the limit/)
    strictEqual(status, 2)
  })
}

test("a type from another copy of the package gets plain data, and a number's text", async () => {
  const other = await import(pathToFileURL(join(root, 'dist/modules/lib/core/index.js')))
  notStrictEqual(other.json, json)
  const plugIn = object({ body: option('--body', other.json()), ids: option('--ids', other.list(other.string())) })
  const result = await resultAmong({ c: 'body: {a: [1, true]}\nids: [1.10]' }, program('app', plugIn), '--config c')
  deepStrictEqual(result, { body: { a: [1, true] }, ids: ['1.10'] })
})

test("a program's own texts are used for files, keys and values", async () => {
  const sources = {
    repeatedKey: (key) => `doppelt: ${key}`,
    fileAndLine: (file, line) => `${file}, Zeile ${line}`,
    key: (key) => `Schlüssel ${key}`,
  }
  const values = { anInteger: 'eine ganze Zahl', inItem: (position, _, refusal) => `Nr. ${position}: ${refusal}` }
  const german = program('app', option('--n', list(integer())), { messages: { sources, values } })
  match(await refusalAmong({ c: 'n: 1\nn: 2' }, german, '--config c'), /c, Zeile 2: doppelt: 'n'/)
  match(await refusalAmong({ c: 'n: [1, x]' }, german, '--config c'), /Schlüssel 'n'.*Nr\. 2: expected eine ganze Zahl/)
})

test.run()
