import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { choice, command, flag, object, oneOf, option, program } from 'argweave'
import { CliError } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { scratch } from '../../support/system.js'

const appWith = (options) =>
  program('app', object({ ...options, action: oneOf(command('go'), command('old').deprecated()) }))

/** Checks help, a usage error, a warning, a `CliError` and `context.color`, which must all agree. */
async function expectColor(expected, { options, line = '', ...settings }) {
  const seen = {}
  function main(_, { color }) {
    seen.context = color
    throw new CliError('No.')
  }
  for (const words of ['--help', 'go --help', 'help', 'go --wrong', 'old', 'go']) {
    const { stdout, stderr } = await runInProcess(appWith(options), `${words} ${line}`, main, settings)
    seen[words] = (stdout + stderr).includes('\u001b')
  }
  deepStrictEqual(Object.values(seen), Array(7).fill(expected), JSON.stringify(seen))
}

for (const [expected, env, isTTY] of [
  [false, {}, false],
  [true, {}, true],
  [true, { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [false, { FORCE_COLOR: '0' }, true],
  [true, { CLICOLOR_FORCE: '1' }, false],
  [false, { CLICOLOR_FORCE: '0' }, false],
  [true, { CLICOLOR_FORCE: '0' }, true],
  [false, { CLICOLOR_FORCE: '1', NO_COLOR: '1' }, true],
  [false, { CLICOLOR: '0' }, true],
  [false, { NODE_DISABLE_COLORS: '1' }, true],
  [true, { NODE_DISABLE_COLORS: '' }, true],
  [true, { NODE_DISABLE_COLORS: '1', FORCE_COLOR: '1' }, false],
  [false, { TERM: 'dumb' }, true],
]) {
  test(`${JSON.stringify(env)} ${isTTY ? 'on a terminal' : 'in a pipe'}`, () => expectColor(expected, { env, isTTY }))
}

test('the setting wins over the variables', async () => {
  await expectColor(false, { color: false, env: { FORCE_COLOR: '1' } })
  await expectColor(true, { color: true, env: { NO_COLOR: '1' } })
})

const when = option('--color', choice(['always', 'never', 'auto']))

for (const [expected, names, line, options, env] of [
  [false, '--no-color', '--no-color'],
  [undefined, '--no-color', ''],
  [false, '-P, --plain', '-P'],
  [true, '--color', '--color'],
  [true, '--[no-]color', '--no-color --color'],
  [false, '--[no-]color', '--color --no-color'],
  [true, '--color=WHEN', '--color always'],
  [false, '--color=WHEN', '--color=never'],
  [undefined, '--color=WHEN', '--color=never --color=auto'],
  [false, '--no-color', '--no-color', { color: flag('--[no-]color').default(true) }],
  [undefined, '--no-color', '', { color: flag('--[no-]color').default(true) }],
  [true, '--color', '--color', { color: when.implicit('always').optional() }],
  [false, '--color', '', { color: when.env('APP_COLOR').optional() }, { APP_COLOR: 'never' }],
  [true, '--color', '--color=always', { color: when.env('APP_COLOR').optional() }, { APP_COLOR: 'never' }],
  [false, '--plain', '', { plain: flag('--plain').env('PLAIN') }, { PLAIN: 'yes' }],
  [undefined, '--plain', '', { plain: flag('--plain').env('PLAIN') }, { PLAIN: '0' }],
]) {
  test(`${options ? 'declared' : 'added'} ${names}, given '${line}' ${JSON.stringify(env ?? {})}`, async () => {
    for (const isTTY of [true, false]) {
      await expectColor(expected ?? isTTY, { color: { option: names }, line, options, isTTY, env: env ?? {} })
    }
  })
}

test('an added option is in the help and not in the result', async () => {
  const settings = { color: { option: '--no-color' } }
  match((await runInProcess(appWith(), '--help', undefined, settings)).stdout, /--no-color +Do not use colour/)
  const main = (result) => deepStrictEqual(Object.keys(result), ['action'])
  strictEqual((await runInProcess(appWith(), 'go --no-color', main, settings)).status, 0)
})

test('the configuration counts once it has been read', async () => {
  const file = join(scratch({ 'app.json': '{ "color": false }' }), 'app.json')
  const settings = { isTTY: true, color: { option: '--[no-]color' }, config: { option: '--config' } }
  const seen = []
  for (const line of [[], ['--color']]) {
    await runInProcess(appWith(), ['go', '--config', file, ...line], (_, { color }) => seen.push(color), settings)
  }
  deepStrictEqual(seen, [false, true])
})

test('the flag counts after the names that follow help', async () => {
  const settings = { isTTY: true, color: { option: '--no-color' } }
  match((await runInProcess(appWith(), 'help go --no-color', undefined, settings)).stdout, /^Usage: app go/m)
})

test.run()
