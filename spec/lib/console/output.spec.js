// What a command prints, and where `>`, `2>` and `|` lead it.
import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { dispatch, oneOf, program } from 'argweave'
import { pattern } from 'argweave/console'
import { CliError } from 'argweave/node'
import { test } from 'uvu'
import { consoleOf, converse, inShell, printed, shell } from '../../support/console.js'
import { needing, scratch } from '../../support/system.js'

const handlers = (session) => ({
  async say({ words }) {
    await nextTurn()
    console.log(...words)
  },
  warn: ({ words }) => console.error(...words),
  both() {
    process.stdout.write('out\n')
    process.stderr.write('err\n')
    session.print('session')
  },
  bytes: () => pipeline(Readable.from([Buffer.of(0xc3), Buffer.of(0xa9, 0xff)]), process.stdout, { end: false }),
  busy: () => console.log('working') ?? [1],
  quiet() {},
  input: () => JSON.stringify(session.input ?? null),
  fail: () => console.log('so far') ?? Promise.reject(new CliError('No.', { exitCode: 3 })),
  crash: () => Promise.reject(Object.assign(new Error('bug', { cause: new Error('deeper') }), { code: 7 })),
  run: ({ words }) => session.run(words.join(' ')),
})
const tool = program('tool', oneOf(...Object.keys(handlers()).map((name) => pattern(`${name} *words`))))

/** How the script ends, and the text of the files `~/out` and `~/err` where it leaves them. */
async function outcome(script, { files, encoding = 'utf8', ...settings } = {}) {
  const HOME = scratch(files)
  const main = (step, session) => dispatch(step, handlers(session))
  const ending = await consoleOf(tool, main, script, { pipes: true, env: { HOME }, ...settings })
  const left = ['out', 'err'].filter((name) => existsSync(join(HOME, name)))
  return { ...ending, ...Object.fromEntries(left.map((name) => [name, readFileSync(join(HOME, name), encoding)])) }
}
const silent = printed('')

test('> takes all that a command prints, in order', async () => {
  deepStrictEqual(await outcome('say hi > ~/out\nbusy 1>> ~/out'), { ...silent, out: 'hi\nworking\n1\n' })
  deepStrictEqual(await outcome('run say inner > ~/out'), { ...silent, out: 'inner\n' })
  deepStrictEqual(await outcome('bytes > ~/out', { encoding: 'hex' }), { ...silent, out: 'c3a9ff' })
})

test('a pipe hands on what was printed, if nothing is returned', async () => {
  deepStrictEqual(await outcome('say hi | input\nquiet | input'), printed('"hi\\n"\nnull\n'))
  deepStrictEqual(await outcome('bytes | input'), printed('"é\ufffd"\n'))
  deepStrictEqual(await outcome('both 2>&1 | input'), printed('"out\\nerr\\nsession\\n"\n'))
})

test('what a pipe does not hand on is still shown', async () => {
  deepStrictEqual(await outcome('busy | input'), printed('working\n[1]\n'))
  deepStrictEqual(await outcome('busy | input > ~/out'), { ...silent, out: 'working\n[1]\n' })
  strictEqual((await outcome('fail | input')).stdout, 'so far\n')
})

test('2> takes what a command prints as an error, and the 2 is no argument', async () => {
  deepStrictEqual(await outcome('warn a 2> ~/err\nwarn b 2 2>>~/err'), { ...silent, err: 'a\nb 2\n' })
  deepStrictEqual(await outcome('both > ~/out 2> ~/err'), { ...silent, out: 'out\nsession\n', err: 'err\n' })
  deepStrictEqual(await outcome('quiet 2> ~/err', { files: { err: 'old' } }), { ...silent, err: '' })
  deepStrictEqual(await outcome(`say 2 '2'> ~/out\nsay 12>> ~/out`), { ...silent, out: '2 2\n12\n' })
})

test('2> takes the report of a failure, which still stops the line and sets the exit code', async () => {
  const failed = { ...silent, status: 3, out: 'so far\n', err: 'standard input, line 1: No.\n' }
  deepStrictEqual(await outcome('fail 2> ~/err > ~/out && input'), failed)
  const { err, ...ending } = await outcome('say --nope 2> ~/err')
  deepStrictEqual(ending, { ...silent, status: 2 })
  match(err, /Unknown option '--nope'/)
})

test('output and errors can share a file', async () => {
  for (const end of ['> ~/out 2>&1', '&> ~/out', '> ~/out 2> ~/./out']) {
    deepStrictEqual(await outcome(`both ${end}`), { ...silent, out: 'out\nerr\nsession\n' })
  }
})

test('a redirection that cannot be meant is refused', async () => {
  const refused = {
    'say 2>': /'2>' takes one file name/,
    'say 2> ~/err 2>&1': /only once/,
    'say 2>&1 a': /after the words of its command/,
    'say >&2': /'>&2' is not supported/,
    'say hi > ~': /it is a folder/,
    'say hi > ~/out/': /its folder does not exist/,
  }
  for (const [line, message] of Object.entries(refused)) {
    const { stdout, stderr, out, err } = await outcome(line)
    deepStrictEqual([stdout, out, err], ['', undefined, undefined])
    match(stderr, message)
  }
})

test("the process's streams and console are left as they were", async () => {
  const before = [process.stdout.write, process.stderr.write, console.log, console.error]
  await outcome('both > ~/out 2> ~/err\nfail | input')
  deepStrictEqual([process.stdout.write, process.stderr.write, console.log, console.error], before)
})

test("what a hook, a nested console or an earlier command's timer prints is not redirected", () => {
  const cwd = scratch()
  const hooked = shell('say a > out', {}, { cwd, env: { HOOKS: '1' } })
  strictEqual(hooked.stdout, '<beforeLoop>\n<beforeCommand>\n<afterCommand>\n<afterLoop>\n')
  deepStrictEqual(shell('tick\nsay b >> out\nopen x >> out\nwhoami', {}, { cwd }), printed('tick\nx\n'))
  strictEqual(readFileSync(join(cwd, 'out'), 'utf8'), 'a { n: 1 }\nb { n: 1 }\n')
})

test("an exception shows the program's own frames", async () => {
  const { stderr } = await outcome('run crash')
  match(stderr, /line 1: Error: bug\n +at \S*crash .*output\.spec\.js.*code: 7,\n +\[cause\]: Error: deeper\n/s)
  doesNotMatch(stderr, /dist|node:|lines matching/)
  strictEqual(stderr.split('{').length, stderr.split('}').length)
})

for (const [name, runtime] of Object.entries({ Node: process.execPath, Bun: 'bun' })) {
  const inTerminal = needing(test, 'tmux', runtime)
  inTerminal(`on ${name}, a file gets no colours, and questions stay on the terminal`, async () => {
    const cwd = scratch()
    const steps = (terminal) =>
      converse(
        terminal,
        ['say a > out\r', /^0> say a > out\n0>/],
        ['question >> out\r', /Name\?/],
        ['Ada\r', /Name\? Ada\n0>/],
        ['greet >> out 2>&1\r', /Whom\?.*/],
        ['Bob\r', /Bob\n0>/],
      )
    await inShell({}, steps, { cwd, runtime })
    strictEqual(readFileSync(join(cwd, 'out'), 'utf8'), 'a { n: 1 }\nHello, Ada.\nHello, Bob.\n')
  })
}

test.run()
