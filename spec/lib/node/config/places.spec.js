import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { realpathSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { flag, object, option, program, string } from 'argweave'
import { path } from 'argweave/node'
import { test } from 'uvu'
import { defined } from '../../../support/cases.js'
import { refusalAmong, resultAmong, runAmong } from '../../../support/configured.js'
import { runInProcess } from '../../../support/in-process.js'
import { scratch } from '../../../support/system.js'

const [a, b, c] = ['--aa', '--bb', '--cc'].map((name) => option(name, string()).optional())
const out = option('--out', path({ relativeTo: 'config' })).optional()
const app = program('app', object({ a, b, c, out }), { envPrefix: 'APP' })

/** The result of a run in a subfolder of these files. */
async function resultBelow(files, subfolder, config) {
  const [top, before] = [realpathSync(scratch(files)), process.cwd()]
  const results = []
  process.chdir(join(top, subfolder))
  try {
    const { stderr } = await runInProcess(app, '', (given) => void results.push(defined(given)), { config })
    strictEqual(stderr, '')
    return { result: results[0], top }
  } finally {
    process.chdir(before)
  }
}

const project = {
  '.apprc': 'aa: far\nbb: far',
  'p/.apprc': 'aa: near\ncc: near\nout: dist',
  '.config/app.toml': 'cc = "later"',
  'p/src/.apprc/not-a-file': '',
  'p/src/deep/x': '',
}

test('search reads the nearest file of each name, and merges them in the order of the names', async () => {
  const { result, top } = await resultBelow(project, 'p/src/deep', {
    files: ['.apprc', '.config/app.toml', 'nowhere-at-all.json'],
    search: true,
  })
  deepStrictEqual(result, { a: 'near', c: 'later', out: join(top, 'p/dist') })
})

test('search begins in the current folder', async () =>
  strictEqual((await resultBelow(project, 'p', { files: ['.apprc'], search: true })).result.a, 'near'))

test('without search, the parents are not looked at', async () =>
  deepStrictEqual((await resultBelow(project, 'p/src/deep', { files: ['.apprc'] })).result, {}))

test('search with nothing to look for is a mistake in the program', async () => {
  const { status, stderr } = await runAmong({}, app, '', { config: { name: 'app', search: true } })
  match(stderr, /config\.search/)
  strictEqual(status, 1)
})

test("the shared XDG folders lie under the user's own, the first over the second", async () => {
  const shared = scratch({ '1/app.toml': 'aa = "1"\nbb = "1"', '2/app.yaml': 'aa: 2\nbb: 2\ncc: 2' })
  const XDG_CONFIG_DIRS = ['relative', join(shared, '1'), '', join(shared, '2')].join(delimiter)
  const files = { '.config/app.json': '{ "aa": "own" }', 'relative/app.json': '{ "bb": "relative" }', named: '' }
  const settings = { env: { XDG_CONFIG_DIRS }, config: { name: 'app', option: '--config' } }
  deepStrictEqual(await resultAmong(files, app, '', settings), { a: 'own', b: '1', c: '2' })
  deepStrictEqual(await resultAmong(files, app, '--config named', settings), {})
})

const files = { '.config/app.json': '{ "aa": "usual" }', '.apprc': 'bb: listed', named: 'cc: named' }
const config = { name: 'app', files: ['.apprc'], option: '-c, --[no-]config' }

for (const [line, env, expected] of [
  ['', {}, { a: 'usual', b: 'listed' }],
  ['', { APP_CONFIG: 'named' }, { b: 'listed', c: 'named' }],
  ['--no-config', { APP_CONFIG: 'named', APP_AA: 'variable' }, { a: 'variable' }],
  ['--no-config -c named', {}, { c: 'named' }],
  ['', { APP_NO_CONFIG: '1' }, {}],
  ['', { APP_NO_CONFIG: 'false' }, { a: 'usual', b: 'listed' }],
]) {
  test(`--[no-]config: '${line}' with ${JSON.stringify(env)}`, async () =>
    deepStrictEqual(await resultAmong(files, app, line, { config, env }), expected))
}

test('--no-config gets past a broken file, and help lists it', async () => {
  match(await refusalAmong({ '.apprc': '[' }, app, '', { config }), /not valid YAML/)
  deepStrictEqual(await resultAmong({ '.apprc': '[' }, app, '--no-config', { config }), {})
  match((await runAmong({}, app, '--help', { config })).stdout, /--config.*APP_CONFIG.*\n.*--no-config/)
})

test('the grammar may declare --no-config itself', async () => {
  const own = program('app', object({ a, b, bare: flag('-B, --no-config') }))
  deepStrictEqual(await resultAmong(files, own, '-B', { config }), { bare: true })
})

test.run()
