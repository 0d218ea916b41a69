import { deepStrictEqual, match, strictEqual, throws } from 'node:assert/strict'
import { chain, command, flag, integer, lazy, left, object, oneOf, option, positional, program } from 'argweave'
import { pattern, repl } from 'argweave/console'
import { test } from 'uvu'
import { consoleOf, printed } from '../../support/console.js'

const factor = option('--factor', integer()).default(1)
const number = positional('n', integer())
const inner = program('inner', oneOf(command('who').handle((_, { enteredWith }) => enteredWith.step.command)))

function* steps() {
  yield 1
  return 2
}

const commands = oneOf(
  command('scale', number).handle((n, { resultOf }) => n * resultOf(factor)),
  command('input').handle((_, { input }) => (typeof input === 'object' ? [...input].length : input + 1)),
  command(
    'late',
    lazy(async () => object({ loud: flag('--loud') }).handle(({ loud }) => loud)),
  ),
  command('steps').handle(steps),
  command('open').handle((_, session) => session.enter(inner, { prompt: 'in> ' })),
  command('twice', number).handle(async (n, { run }) => 2 * (await run(['scale', String(n)]))),
  command('color').handle((_, { color }) => color),
  command('fail').handle(() => left('boom')),
  command('forgotten'),
)
const app = program('app', object({ factor, step: commands }))
const lines = (input, main, settings) => consoleOf(app, main, input, { pipes: true, set: true, ...settings })

test('with no main, the handlers run, and have the session', async () => {
  const script = 'scale 2 --factor 3\nset factor 5\nscale 1 | input\ntwice 1\nlate --loud\nopen\nwho\nexit\ncolor'
  deepStrictEqual(await lines(script), printed('6\n6\n10\ntrue\nopen\nfalse\n'))
})

test('the settings may come second, and arguments run the handlers once', async () => {
  let shown = ''
  const settings = { argv: ['scale', '2', '--factor=4'], stdout: { write: (text) => (shown += text) }, embedded: true }
  deepStrictEqual([await repl(app, settings), shown], [0, '8\n'])
})

test("a handler's generator is a task, unless a pipe takes it", async () => {
  deepStrictEqual(await lines('steps\nsteps | input'), printed('1\n2\n1\n'))
  deepStrictEqual(await lines('steps', async (_, { next }) => `got ${await next()}`), printed('1\ngot 2\n'))
})

test('a Left, or a command that nothing handles, is a bad line', async () => {
  const { status, stdout, stderr } = await lines('fail && scale 1\nforgotten\nscale 3')
  deepStrictEqual([status, stdout], [1, '3\n'])
  match(stderr, /line 1: boom\n.*line 2: GrammarError: Nothing handles the command 'forgotten'/s)
})

test('main runs the handlers by next(), and may change or catch what they give', async () => {
  const main = (_, { next, resultOf }) =>
    next().then(
      (value) => `${value} at ${resultOf(factor)}`,
      ({ message }) => `caught ${message}`,
    )
  deepStrictEqual(await lines('scale 2 --factor 3\nfail', main), printed('6 at 3\ncaught boom\n'))
  deepStrictEqual(await lines('', main, { argv: ['scale', '2'] }), printed('2 at 1\n'))
  deepStrictEqual(await lines('fail', () => 'skipped'), printed('skipped\n'))
})

test('hooks can read a result, and see what the handlers gave', async () => {
  const seen = []
  const afterCommand = (_, returned, { resultOf }) => void seen.push(returned, resultOf(factor))
  await lines('scale 2 --factor 3', undefined, { afterCommand })
  deepStrictEqual(seen, [6, 3])
})

test('main and the hooks share one session', async () => {
  const sessions = new Set()
  const note = (...args) => void sessions.add(args.at(-1))
  await lines('scale 1', note, { beforeCommand: note, afterCommand: note })
  strictEqual(sessions.size, 1)
})

test('every handler of a line has its result printed, outermost first', async () => {
  const steps = chain(
    command('a', number).handle((n) => n),
    command('b').handle(() => 'b'),
  )
  const grammar = object({ steps }).handle(() => 'outer')
  deepStrictEqual(await consoleOf(program('p', grammar), undefined, 'a 1 b a 2'), printed('outer\n1\nb\n2\n'))
})

test('a pattern hands its args to its own handler, also where it shares words with others', async () => {
  const told = (text, types) =>
    pattern(text, types)
      .handle((args) => `${text} ${JSON.stringify(args)}`)
      .describe(text)
  const patterns = [
    told('go :to :n?', { n: integer() }),
    told('go back'),
    told('go far :to'),
    told('go far away'),
    told('look'),
  ]
  const script = 'go north 2\ngo back\ngo far x\ngo far away\nlook'
  const expected = [
    'go :to :n? {"to":"north","n":2}',
    'go back {}',
    'go far :to {"to":"x"}',
    'go far away {}',
    'look {}',
    '',
  ]
  for (const join of [oneOf, chain]) {
    strictEqual((await consoleOf(program('p', join(...patterns)), undefined, script)).stdout, expected.join('\n'))
  }
  throws(() => pattern('go').map(String).handle(String), /write \.handle\(\) before/)
})

test.run()
