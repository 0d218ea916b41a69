import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { choice, command, flag, integer, object, oneOf, option, positional, program, string } from 'argweave'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'

const app = program(
  'app',
  object({
    service: positional('service', string()).prompt(),
    region: option('-r, --region', choice(['eu', 'us']))
      .env('REGION')
      .default('eu')
      .prompt(),
    dryRun: flag('--dry-run').prompt(),
    ports: option('--port', integer()).many().prompt(),
    quiet: flag('--quiet'),
  }),
)

async function answering(line, answers, settings) {
  const results = []
  const { status, stderr } = await runInProcess(app, line, (given) => results.push(given), { answers, ...settings })
  return status === 0 ? results[0] : stderr
}

const BARE = { service: 'web', region: 'eu', dryRun: false, ports: [], quiet: false }

test('answers stand in for a person, by any name', async () => {
  const expected = { service: 'web', region: 'us', dryRun: true, ports: [80, 443], quiet: false }
  deepStrictEqual(await answering('', { service: 'web', region: 'us', dryRun: true, port: [80, '443'] }), expected)
  deepStrictEqual(await answering('', { service: 'web', '-r': 'us', 'dry-run': 'yes', '--port': [80, 443] }), expected)
})

test('they answer only what would be asked', async () => {
  const answers = { service: 'api', region: 'us', quiet: true }
  deepStrictEqual(await answering('web', answers, { env: { REGION: 'eu' } }), BARE)
  deepStrictEqual(await answering('web', answers, { prompts: false }), BARE)
})

test('a question without an answer is left open, and the terminal is not touched', async () => {
  const stdin = new Proxy({}, { get: () => strictEqual('stdin', 'untouched') })
  deepStrictEqual(await answering('web', {}, { stdin }), BARE)
  match(await answering('', { region: 'us' }, { stdin }), /^error: Missing argument <service>/)
})

test('a refused answer is an error, also where there is a default', async () => {
  match(await answering('web', { region: 'mars' }), /^error: .*'mars'.*--region.*\nFor usage, try 'app --help'/)
  const errors = []
  await answering('web', { port: 'x' }, { onUsageError: ({ kind, name }) => errors.push([kind, name]) })
  deepStrictEqual(errors, [['invalid-value', '--port']])
})

test('prompts(context) decides once, from the line and the environment, whether to ask', async () => {
  const yes = flag('--yes').env('YES')
  const name = (names) => option(names, string()).default('unasked').prompt()
  const tool = program('tool', object({ yes, go: command('go', { a: name('--a'), b: name('--b') }) }))
  for (const decide of [({ resultOf }) => !resultOf(yes), async ({ resultOf }) => !resultOf(yes)]) {
    async function asking(line, env = {}) {
      const seen = []
      const prompts = (context) => seen.push('decided') && decide(context)
      await runInProcess(tool, line, ({ go }) => seen.push(go.args), { env, prompts, answers: { a: 'x', b: 'y' } })
      return seen
    }
    deepStrictEqual(await asking('go'), ['decided', { a: 'x', b: 'y' }])
    deepStrictEqual(await asking('go --yes'), ['decided', { a: 'unasked', b: 'unasked' }])
    deepStrictEqual(await asking('go', { YES: '1' }), ['decided', { a: 'unasked', b: 'unasked' }])
    deepStrictEqual(await asking('go --a 1 --b 2'), [{ a: '1', b: '2' }])
    deepStrictEqual(await asking('go --help'), [])
  }
})

test('its resultOf sees async values without a second call, and is undefined for another command', async () => {
  const seen = []
  const yes = flag('--yes').refine(async () => seen.push('tested'), 'no')
  const force = flag('--force')
  const name = option('--name', string()).default('').prompt()
  const tool = program('tool', object({ name, action: oneOf(command('a', { yes }), command('b', { force })) }))
  const prompts = ({ resultOf }) => seen.push(resultOf(yes), resultOf(force))
  const { status } = await runInProcess(tool, 'a --yes', undefined, { prompts, answers: {} })
  deepStrictEqual([status, seen], [0, ['tested', true, undefined]])
})

test('when it says no, a terminal is left alone and what is required is missing', async () => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true })
  const settings = { stdin, isTTY: true, color: false, prompts: () => false }
  match(await answering('', undefined, settings), /^error: Missing argument <service>/)
})

test.run()
