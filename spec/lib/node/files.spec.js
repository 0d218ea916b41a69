import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { test } from 'uvu'
import { fixture, node, savedForms, scratch } from '../../support/system.js'

function runner(files, line, env = {}) {
  const cwd = scratch(files)
  return node(['--max-old-space-size=256', fixture('runner.js'), ...line.split(' ')], {
    cwd,
    env: { HOME: cwd, ...env },
  })
}

function gives(files, line, expected, env) {
  const { stdout, stderr } = runner(files, line, env)
  strictEqual(stderr, '')
  deepStrictEqual(JSON.parse(stdout), expected)
}

function refuses(files, line, message) {
  const { status, stdout, stderr } = runner(files, line)
  deepStrictEqual([status, stdout], [2, ''])
  match(stderr, message)
}

const settled = { id: '007', port: 10, tags: ['é', '1.10'], words: [], dry: true }
for (const [name, line, text] of [
  ['c.yaml', '--config c.yaml show', 'id: 007\nport: 010\ntags: [é, 1.10]\nshow:\n  dry: yes\n'],
  ['c.json', '--config c.json show', '{\n"id": "007", "port": 10,\n"tags": ["é", 1.10], "show": { "dry": true } }\n'],
  ['c.toml', '--config c.toml show', 'id = "007"\ntags = ["é", 1.10]\nport = 10\n[show]\ndry = true\n'],
  ['args.txt', '@args.txt', '--id 007 --port 010 # ten\n--tags "é, 1.10"\nshow --dry\n'],
]) {
  for (const [form, content] of Object.entries(savedForms(text))) {
    test(`${name} with ${form}`, () => gives({ [name]: content }, line, settled))
  }
  test(`${name} in a legacy code page`, () =>
    refuses({ [name]: Buffer.from(text, 'latin1') }, line, /, line [23]: .*cannot be decoded/))
  test(`${name} missing`, () => refuses({}, line, new RegExp(`${name}: there is no such file`)))
  test(`${name} past 16 MiB`, () => refuses({ [name]: ' '.repeat(16 * 1024 * 1024 + 1) }, line, /larger than 16 MiB/))
}

test('the XDG folder is searched, and the line and environment come first', () => {
  const files = { '.config/runner.yml': 'id: home\nport: 1' }
  gives(files, 'show --port 2', { id: 'home', port: 2, words: [] })
  match(runner(files, 'origin').stdout, /^{"source":"config","key":"id","file":".*\/runner.yml"}/)
  gives(files, 'origin', { source: 'env', variable: 'ID' }, { ID: 'x' })
  gives(files, 'show', { id: '1e3', words: [] }, { XDG_CONFIG_HOME: scratch({ 'runner.json': '{"id":1e3}' }) })
})

test('structured values keep their types, and empty files set nothing', () => {
  gives({ c: 'body: {a: [1, true, "2"], __proto__: 1}' }, '--config c show', {
    body: JSON.parse('{"a":[1,true,"2"],"__proto__":1}'),
    words: [],
  })
  for (const name of ['c.json', 'c.yaml']) gives({ [name]: '\n' }, `--config ${name} show`, { words: [] })
})

for (const [name, content, message] of [
  ['c.yaml', 'id: a\nport: [1\nx: 2', /c.yaml, line 3: this is not valid YAML/],
  ['c.yaml', 'id: a\n\nid: b', /line 3: the key 'id' appears twice/],
  ['c.yaml', 'id: a\n---\nid: b', /more than one document/],
  ['c.yaml', 'port: 1\nid: *x', /line 2: no anchor/],
  ['c.yaml', 'id:\u00a0a\nport: 1', /line 1: .*no-break space/],
  ['c.yaml', '- a', /expected a map/],
  ['c.yaml', 'prot: 1', /Unknown key 'prot' in c.yaml.*Did you mean 'port'/s],
  ['c.yaml', 'show: {dry: maybe}', /'show.dry' in c.yaml/],
  ['c.json', '{\n"id": "a"\n"port": 1}', /c.json, line 3: this is not valid JSON/],
  ['c.json', '{"id": 1,\n"id": 2}', /line 2: the key 'id' appears twice/],
  ['c.json', '{"port": 9007199254740993}', /2\^53/],
  ['c.json', '{"body": [9007199254740993]}', /cannot be held exactly/],
  ['c.json', '['.repeat(100_000), /nested too deeply/],
]) {
  test(`a bad configuration: ${message}`, () => refuses({ [name]: content }, `--config ${name} show`, message))
}

test('help works while the configuration is broken', () =>
  strictEqual(runner({ '.config/runner.json': '{' }, '--help').status, 0))

test('a replacement character that was saved as one is text', () =>
  gives({ a: 'show \ufffd' }, '@a', { words: ['\ufffd'] }))

test('Windows paths keep their backslashes', () => {
  const words = ['C:\\Users\\me\\', '\\\\host\\share', '..\\up', 'src\\new', 'out\\', 'k=D:\\a\\']
  const text = `show ${words.slice(0, 5).join(' ')}\n${words[5]} "C:\\Program Files\\" a\\ b \\\n it\\'s`
  gives({ a: text }, '@a', { words: [...words, 'C:\\Program Files\\', 'a b', "it's"] })
})

test('response files nest, relative to the file that names them, and end at --', () => {
  gives({ 'in/a': "@b '@b' @b", 'in/b': 'x', end: '-- @b' }, 'show @ @in/a @end @in/a', {
    words: ['@', 'x', '@b', 'x', '@b', '@in/a'],
  })
})

const nested = (depth) =>
  Object.fromEntries(Array.from({ length: depth }, (_, at) => [`f${at}`, at + 1 < depth ? `@f${at + 1}` : 'show']))
test('eight levels are allowed', () => gives(nested(8), '@f0', { words: [] }))

for (const [files, message] of [
  [{ f0: 'a '.repeat(8_000_000) }, /f0: .*more than 2,000,000 tokens/],
  [nested(9), /more than 8 deep/],
  [{ f0: '\n@f1', f1: '@./f0' }, /f1, line 1: f0 includes itself/],
  [{ f0: 'show\n\n"a\nb' }, /f0, line 3: a quote is never closed/],
  [{ f0: 'show\n@gone' }, /f0, line 2: gone: there is no such file/],
  [{ f0: 'show\n--port x' }, /f0, line 2: Invalid value 'x'/],
  [{ f0: '@f1 '.repeat(2000), f1: '@f2 '.repeat(2000), f2: '' }, /more than 2,000,000 tokens/],
]) {
  test(`a bad response file: ${message}`, () => refuses(files, '@f0', message))
}

test.run()
