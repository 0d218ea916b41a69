import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { command, dispatch, integer, oneOf, program } from 'argweave'
import { pattern } from 'argweave/console'
import { CliError } from 'argweave/node'
import { test } from 'uvu'
import { consoleOf, printed, shell } from '../../support/console.js'
import { scratch } from '../../support/system.js'

const tool = program(
  'tool',
  oneOf(
    pattern('echo *words'),
    pattern('double :n', { n: integer() }),
    ...['input', 'say', 'fail', 'record'].map((name) => command(name)),
  ),
)

const main = (step, session) =>
  dispatch(step, {
    echo: ({ words }) => words,
    double: ({ n }) => 2 * n,
    input: () => JSON.stringify(session.input),
    say: () => session.print('early') ?? 'late',
    fail: () => Promise.reject(new CliError('No.', { exitCode: 3 })),
    record: () => ({ id: 1 }),
  })

const lines = (input, settings) => consoleOf(tool, main, input, { pipes: true, ...settings })

test('&& goes on only after a success', async () => {
  deepStrictEqual(await lines('echo a&&double 2 | input && echo b'), printed('a\n4\nb\n'))
  deepStrictEqual(await lines('echo a && fail && echo b'), {
    status: 3,
    stdout: 'a\n',
    stderr: 'standard input, line 1: No.\n',
  })
  deepStrictEqual(await lines('exit && echo b\necho c'), printed(''))
})

test('a word that fits nowhere stops the whole line, and a later command sees what an earlier one did', async () => {
  const { status, stdout, stderr } = await lines('echo a && ehco b')
  deepStrictEqual([status, stdout], [2, ''])
  match(stderr, /Unknown command 'ehco'/)
  deepStrictEqual(shell('add 2 && add 3 && undo'), printed('2\n0\n'))
})

test('operators are text when quoted, inside a comparison, or without the setting', async () => {
  deepStrictEqual(await lines(`echo '&&' a&b & age<5 <= \\<`), printed('&&\na&b\n&\nage<5\n<=\n<\n'))
  deepStrictEqual(await lines('echo a && b < c >> _', { pipes: false }), printed('a\n&&\nb\n<\nc\n>>\n_\n'))
})

const malformed = {
  '&& echo': /'&&' needs a command on each side/,
  'echo &&': /'&&' needs a command on each side/,
  'echo || echo': /'\|' needs a command on each side/,
  '> x': /'>' needs a command before it/,
  'echo >> a b': /'>>' takes one file name/,
  'echo > a | input': /'>' takes one file name/,
  'echo > a > b': /'>' takes one file name/,
  'echo | input < a': /'<' takes one file name, after the first command/,
}
for (const [line, message] of Object.entries(malformed)) {
  test(`'${line}' is refused`, async () => {
    const { status, stdout, stderr } = await lines(line)
    deepStrictEqual([status, stdout], [2, ''])
    match(stderr, message)
  })
}

test('files are read, written and added to, under ~/ too', async () => {
  const HOME = scratch({ in: '\ufeffa\r\nb' })
  const script = 'echo old > ~/out\ninput <~/in > ~/out && echo c >>~/out\necho > ~/empty'
  deepStrictEqual(await lines(script, { env: { HOME } }), printed(''))
  strictEqual(readFileSync(join(HOME, 'out'), 'utf8'), '"a\\nb"\nc\n')
  strictEqual(readFileSync(join(HOME, 'empty'), 'utf8'), '')
})

test('help, session.print and the hook for unknown commands follow the redirection', async () => {
  const HOME = scratch()
  const settings = { env: { HOME, FORCE_COLOR: '1' }, onUnknownCommand: ([word]) => `no ${word}` }
  deepStrictEqual(await lines('say > ~/out\nnope >> ~/out\nhelp double >> ~/out', settings), printed(''))
  match(readFileSync(join(HOME, 'out'), 'utf8'), /^early\nlate\nno nope\ndouble\n\nUsage: double <n>\n/)
  match((await lines('help double | input')).stdout, /^"double\\n/)
})

test('a command that fails leaves its file alone, and a file that cannot be had is named', async () => {
  const HOME = scratch({ kept: 'kept' })
  const { stdout, stderr } = await lines('fail > ~/kept\nsay > ~/no/out\necho > ~\nsay < ~/none', { env: { HOME } })
  deepStrictEqual([stdout, readFileSync(join(HOME, 'kept'), 'utf8'), existsSync(join(HOME, 'no'))], ['', 'kept', false])
  match(stderr, /~\/no\/out: its folder does not exist.*~: it is a folder.*~\/none: there is no such file/s)
})

test('_ is the last result: words in a command, and the value itself in a pipe', async () => {
  const script = `double 2\ndouble _ && echo _ '_' a_ 'b c'\necho x _\nrecord\n_ | input\nrecord\necho _`
  const expected = '4\n8\n8\n_\na_\nb c\nx\n8\n_\na_\nb c\n{ id: 1 }\n{"id":1}\n{ id: 1 }\n{"id":1}\n'
  deepStrictEqual(await lines(script, { lastResult: true }), printed(expected))
})

test('_ needs a result, and never turns one into an option', async () => {
  const { stdout, stderr } = await lines('echo _\necho -- --help\necho _\necho -- _', { lastResult: true })
  strictEqual(stdout, '--help\n--help\n')
  match(stderr, /line 1: There is no result.*line 3: The result in '_' would be read as an option/s)
})

test('a hook rewrites a line, or splits it itself', async () => {
  function rewriteLine(line) {
    if (line.startsWith('note ')) return ['echo', '--', line.slice(5)]
    return line.startsWith('e ') ? Promise.resolve(`echo ${line.slice(2)}`) : undefined
  }
  const script = `note it's late | _ # really\ne 'a\ne b' | input\ndouble 1`
  const expected = `it's late | _ # really\n["a\\ne b"]\n2\n`
  deepStrictEqual(await lines(script, { rewriteLine, lastResult: true }), printed(expected))
})

test('with plainApostrophes, an apostrophe after a letter is text', async () => {
  const script = `echo O'Brien don't Zoë's James'\necho -- 'a b' 'don't stop' --to='c d' -m'e f' it\\'s`
  const expected = "O'Brien\ndon't\nZoë's\nJames'\na b\ndon't stop\n--to=c d\n-me f\nit's\n"
  deepStrictEqual(await lines(script, { plainApostrophes: true }), printed(expected))
  const asArguments = { plainApostrophes: true, argvAsLine: true, argv: ['echo', "a'b", "'"] }
  deepStrictEqual(await lines('', asArguments), printed("a'b\n'\n"))
  deepStrictEqual(await lines(`echo a'b c'd`), printed('ab cd\n'))
})

test('a no-break space is named as the cause', async () => {
  const { stderr } = await lines('double\u00a02\ndouble 2\u00a0')
  match(stderr, /line 1: .*no-break space.*\n(?:.*\n)*.*line 2: .*no-break space/)
})

test.run()
