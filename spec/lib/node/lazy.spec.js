import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { command, custom, lazy, object, oneOf, option, program, string } from 'argweave'
import { UsageError } from 'argweave/node'
import { left, right } from 'fp-ts/lib/Either.js'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { scratch } from '../../support/system.js'

/** A fresh program, and the names of the grammars that it has loaded. */
function lazyProgram() {
  const loaded = []
  const later = (name, grammar) =>
    lazy(async () => {
      loaded.push(name)
      return grammar
    })
  const db = oneOf(command('seed', later('seed', object({}))), command('drop', later('drop', object({}))))
  const commands = oneOf(
    command('deploy', later('deploy', object({ to: option('--to', string()).secret().optional() }))),
    command('db', later('db', db)),
    command(
      'broken',
      lazy(() => import('./no-such-module.js')),
    ),
  )
  return { loaded, app: program('app', commands, { version: '1' }) }
}

const folder = scratch({ words: 'db seed', 'app.json': '{ "deploy": { "to": "x" } }' })
const everything = {
  external: true,
  responseFiles: true,
  helpOnError: true,
  color: { option: '--no-color' },
  config: { files: [`${folder}/app.json`] },
}

for (const [line, status, expected] of [
  ['', 2, []],
  ['--help', 0, []],
  ['help', 0, []],
  ['--version', 0, []],
  ['completion bash', 0, []],
  ['deplyo', 2, []],
  ['deploy --to x', 0, ['deploy']],
  ['deploy --wrong', 2, ['deploy']],
  ['deploy --help', 0, ['deploy']],
  ['db', 2, ['db']],
  ['db --help', 0, ['db']],
  ['help db seed', 0, ['db', 'seed']],
  ['db drop', 0, ['db', 'drop']],
]) {
  test(`'${line}' loads ${expected.join(' and ') || 'nothing'}`, async () => {
    for (const settings of [{}, everything]) {
      const { app, loaded } = lazyProgram()
      const outcome = await runInProcess(app, line, undefined, settings)
      deepStrictEqual([outcome.status, loaded], [status, expected], `${loaded} ${outcome.stderr}`)
    }
  })
}

test('a response file may name a lazy command', async () => {
  const { app, loaded } = lazyProgram()
  const { status } = await runInProcess(app, [`@${folder}/words`], undefined, everything)
  deepStrictEqual([status, loaded], [0, ['db', 'seed']])
})

test('a module that fails to load is reported with its command and its cause', async () => {
  for (const line of ['broken', 'broken --help']) {
    const { status, stderr } = await runInProcess(lazyProgram().app, line)
    strictEqual(status, 1)
    match(stderr, /^The command 'broken' could not be loaded\.\ncaused by: .*Cannot find module .*no-such-module/)
  }
  const onError = ({ name, path }) => (name === 'LoadError' && path.join() === 'broken' ? 9 : 1)
  strictEqual((await runInProcess(lazyProgram().app, 'broken', undefined, { onError })).status, 9)
})

test('the root itself may be lazy', async () => {
  const app = program(
    'app',
    lazy(async () => object({ to: option('--to', string()) })),
  )
  match((await runInProcess(app, '--help')).stdout, /--to/)
  const broken = program(
    'app',
    lazy(() => Promise.reject(new Error('No disk.'))),
  )
  match((await runInProcess(broken, '')).stderr, /^The program could not be loaded\.\ncaused by: Error: No disk/)
})

test('a UsageError may point to a command that is not loaded', async () => {
  const main = () => Promise.reject(new UsageError('Seed first.', { path: ['db', 'seed'] }))
  const { status, stderr } = await runInProcess(lazyProgram().app, 'deploy', main, everything)
  strictEqual(status, 2)
  match(stderr, /Seed first.*Usage: app db seed/s)
})

test('an async value is awaited, and read once', async () => {
  for (const settings of [{}, { external: true }]) {
    const seen = []
    const host = custom('host', async (text) => seen.push(text) && (text === 'up' ? right('UP') : left('it is down')))
    const app = program('app', object({ host: option('--host', host), action: command('go') }))
    await runInProcess(app, '--host up go', (result) => seen.push(result.host), settings)
    const { status, stderr } = await runInProcess(app, '--host off go', undefined, settings)
    deepStrictEqual([status, seen], [2, ['up', 'UP', 'off']], stderr)
    match(stderr, /it is down/)
  }
})

test("the root's help does not load a default command, and an empty line does", async () => {
  let loads = 0
  const body = lazy(async () => ++loads && object({}))
  const app = program('app', oneOf(command('status', body).asDefault(), command('other')))
  for (const line of ['--help', 'help', 'other']) {
    deepStrictEqual([line, (await runInProcess(app, line)).status, loads], [line, 0, 0])
  }
  deepStrictEqual([(await runInProcess(app, '')).status, loads], [0, 1])
})

test.run()
