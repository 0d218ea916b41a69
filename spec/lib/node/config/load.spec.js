import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { choice, command, flag, integer, lazy, object, oneOf, option, program, string } from 'argweave'
import { CliError, path } from 'argweave/node'
import { cosmiconfig } from 'cosmiconfig'
import { test } from 'uvu'
import { throwing } from '../../../support/both-languages.js'
import { step } from '../../../support/cases.js'
import { refusalAmong, resultAmong, runAmong } from '../../../support/configured.js'
import { runInProcess } from '../../../support/in-process.js'
import { scratch } from '../../../support/system.js'

const [a, b, c] = ['--aa', '--bb', '--cc'].map((name) => option(name, string()).optional())
const file = option('--config', path()).optional()
const profile = option('--profile', choice(['test', 'live'])).optional()
const port = option('--port', integer())
const app = program('app', object({ a, b, c, file, profile, action: command('serve', { port }).optional() }), {
  envPrefix: 'APP',
})
const loading = (load, others, env) => ({ config: { option: '--[no-]config', load, ...others }, env })

test('load lies above files and below the option, and a later item above an earlier one', async () => {
  const files = { low: 'aa: low\nbb: low\ncc: low', high: 'cc: high' }
  const load = async () => [{ data: { bb: 'first' } }, { file: 'mine.js', data: { bb: 'second', cc: 'second' } }]
  const { result, originOf } = await runAmong(files, app, '--config high', loading(load, { files: ['low'] }))
  deepStrictEqual(result, { a: 'low', b: 'second', c: 'high', file: 'high' })
  deepStrictEqual(originOf('b'), { source: 'config', key: 'bb', file: 'mine.js' })
})

test('it may give nothing', async () => {
  for (const given of [undefined, null, [], { file: 'empty', data: undefined }]) {
    deepStrictEqual(
      await resultAmong(
        {},
        app,
        '',
        loading(() => given),
      ),
      {},
    )
  }
})

async function withCosmiconfig({ resultOf }) {
  const explorer = cosmiconfig('app')
  const found = await (resultOf(file) ? explorer.load(resultOf(file)) : explorer.search())
  return found && { file: found.filepath, data: found.config }
}

for (const [files, line, expected] of [
  [{}, '', {}],
  [{ 'package.json': '{ "app": { "aa": "key" } }' }, '', { a: 'key' }],
  [
    { 'app.config.mjs': 'export default { serve: { port: 40 * 2 } }' },
    'serve',
    { action: step('serve', { port: 80 }) },
  ],
  [{ 'mine.cjs': "module.exports = { aa: 'code' }" }, '--config mine.cjs', { a: 'code', file: 'mine.cjs' }],
  [{ 'mine.cjs': "module.exports = { aa: 'code' }" }, '--no-config --config mine.cjs', { a: 'code', file: 'mine.cjs' }],
  [{ '.apprc.json': '{' }, '--no-config', {}],
  [{ '.apprc.json': '{' }, '', /could not be loaded: .*\.apprc\.json/],
  [{ '.apprc.yaml': 'aa: [' }, '', /could not be loaded: .*\.apprc\.yaml/],
  [{ '.apprc.json': '{ "aaa": 1 }' }, '', /Unknown key 'aaa' in .*\.apprc\.json/],
  [{ 'app.config.mjs': 'export default () => ({})' }, '', /app\.config\.mjs: expected a map/],
]) {
  test(`cosmiconfig: '${line}' among ${JSON.stringify(files)}`, async () => {
    const given = [files, app, line, loading(withCosmiconfig)]
    if (expected instanceof RegExp) match(await refusalAmong(...given), expected)
    else deepStrictEqual(await resultAmong(...given), expected)
  })
}

test('a JavaScript file that load does not give is still refused', async () =>
  match(
    await refusalAmong(
      { 'a.js': '' },
      app,
      '--config a.js',
      loading(() => {}),
    ),
    /a\.js: it is JavaScript/,
  ))

test('profiles of one file are chosen by the line or a variable, and keep their order', async () => {
  const profiles = { test: { bb: 'test' }, live: { bb: 'live' } }
  const load = ({ resultOf }) =>
    [{ aa: 'all', bb: 'all' }, profiles[resultOf(profile)]].map((data) => ({ file: 'p', data }))
  const of = async (line, env) =>
    (await resultAmong({ p: 'not read' }, app, line, loading(load, { files: ['p'] }, env))).b
  deepStrictEqual(
    [await of(''), await of('--profile live --config p'), await of('', { APP_PROFILE: 'test' })],
    ['all', 'live', 'test'],
  )
  match(await refusalAmong({}, app, '--profile lvie', loading(load)), /Invalid value 'lvie' for --profile.*'live'/)
})

test("resultOf sees a command's option, and nothing for one that is still to come", async () => {
  const seen = []
  const load = ({ resultOf }) => seen.push(resultOf(port)) && { data: { serve: { port: 2 } } }
  for (const line of ['serve --port 1', 'serve', '']) await resultAmong({}, app, line, loading(load))
  deepStrictEqual(seen, [1, undefined, undefined])
})

test('variables that load sets count, also the one that names a file', async () => {
  const envFile = option('--env-file', path({ mustExist: true })).optional()
  const own = program('app', object({ a, b, c, envFile }), { envPrefix: 'APP' })
  const env = { APP_AA: 'real' }
  const load = ({ resultOf }) =>
    void Object.assign(env, { ...parseEnv(readFileSync(resultOf(envFile), 'utf8')), ...env })
  const folder = scratch({ c: 'cc: named' })
  writeFileSync(join(folder, '.env'), `APP_AA=file\nAPP_BB=file\nAPP_CONFIG=${join(folder, 'c')}`)
  const results = []
  const main = ({ a, b, c }) => void results.push([a, b, c])
  await runInProcess(own, ['--env-file', join(folder, '.env')], main, loading(load, {}, env))
  deepStrictEqual(results, [['real', 'file', 'named']])
})

test('load is not called for help', async () =>
  strictEqual((await runAmong({}, app, '--help', loading(throwing(new Error('called'))))).status, 0))

test('a CliError keeps its code, and a result of the wrong shape is a mistake in the program', async () => {
  const failed = await runAmong({}, app, '', loading(throwing(new CliError('No way.', { exitCode: 78 }))))
  deepStrictEqual([failed.status, failed.stderr], [78, 'No way.\n'])
  const { status, stderr } = await runAmong(
    {},
    app,
    '',
    loading(() => ({ aa: 'bare' })),
  )
  match(stderr, /config\.load give \{ file, data \}/)
  strictEqual(status, 1)
})

test("a loader's message is withheld only where the program does have a secret", async () => {
  const withLazy = (inner) =>
    program(
      'app',
      oneOf(
        command('go'),
        command(
          'log-in',
          lazy(async () => inner),
        ),
      ),
    )
  const settings = loading(throwing(new SyntaxError('Unexpected zq7')))
  match(await refusalAmong({}, withLazy(flag('--open')), 'go', settings), /Unexpected zq7/)
  doesNotMatch(await refusalAmong({}, withLazy(option('--token', string()).secret()), 'go', settings), /zq7/)
})

test('a warning names the variable or the file that set a deprecated option', async () => {
  const old = program('app', option('--old', string()).env('OLD').deprecated('use --new'))
  const warned = async (line, env) => (await runAmong({ c: 'old: 1' }, old, line, { env })).stderr
  const start = 'warning: --old is deprecated: use --new.'
  strictEqual(await warned('--old 1 --config c', { OLD: '1' }), `${start}\n`)
  strictEqual(await warned('--config c', { OLD: '1' }), `${start} It is set by the variable OLD.\n`)
  strictEqual(await warned('--config c'), `${start} It is set by the key 'old' in c.\n`)
})

test.run()
