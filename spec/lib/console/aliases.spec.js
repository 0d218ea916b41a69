import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { command, oneOf, option, program, rest, string } from 'argweave'
import { test } from 'uvu'
import { consoleOf, converse, ctrl, inShell, printed } from '../../support/console.js'
import { needing, scratch } from '../../support/system.js'

const inner = program('inner', oneOf(command('go')))
const tool = program(
  'tool',
  oneOf(
    command('list', rest()),
    command('count'),
    command('open'),
    command('run', rest()),
    command('login', option('--password', string()).secret()),
  ),
)

function main({ command, args }, session) {
  if (command === 'open') return session.enter(inner, () => 'gone')
  if (command === 'run') return session.run(args)
  return command === 'count' ? session.input.length : JSON.stringify(args)
}

const lines = (input, settings) => consoleOf(tool, main, input, { alias: true, pipes: true, ...settings })

test('an alias stands for the start of a line, however it was defined', async () => {
  const ways = ['ll = list a', 'll=list a', "ll='list a'", 'll = "list a" # why', 'll list a', 'll = list a # why']
  for (const way of ways) {
    deepStrictEqual(await lines(`alias ${way}\nll 'b c'\nalias ll`), printed('["a","b c"]\nalias ll = list a\n'))
  }
  deepStrictEqual(await lines('run alias ll = list a\nll'), printed('["a"]\n'))
})

test('an alias may hold operators, other aliases and its own name', async () => {
  const script = 'alias list = list a\nalias n = list b | count\nalias both = n && list\nlist && both c'
  deepStrictEqual(await lines(script), printed('["a"]\n9\n["a","c"]\n'))
  match((await lines('alias p = q\nalias q = p\np')).stderr, /Unknown command 'p'/)
  deepStrictEqual(await lines('alias say = !echo\nsay "a | say"', { shell: true }), printed('a | say\n'))
})

test('only the unquoted first word of a command is an alias', async () => {
  deepStrictEqual(await lines("alias list = list a\nlist list\n'list'\nrun list"), printed('["a","list"]\n[]\n[]\n'))
})

test('unalias forgets one, and undo takes back both commands', async () => {
  const script = 'alias a = list 1\nalias a = list 2\nunalias a\nalias\nundo\na\nundo\na'
  deepStrictEqual(await lines(script), printed('["2"]\n["1"]\n'))
})

test('the list of aliases is a start-up file, which arguments heed too', async () => {
  const HOME = scratch()
  await lines(`alias ll = list 'a b' "it's"\nalias n = ll | count\nalias > ~/rc`, { env: { HOME } })
  const settings = { env: { HOME }, startup: '~/rc' }
  deepStrictEqual(await lines('ll\nn', settings), printed(`["a b","it's"]\n14\n`))
  deepStrictEqual(
    await lines('', { ...settings, argvAsLine: true, argv: ['ll', '|'] }),
    printed(`["a b","it's","|"]\n`),
  )
})

test('each nested console keeps its own aliases', async () => {
  const { stdout, stderr } = await lines('alias x = list\nopen\nx\nalias x = go\nexit\nx\nopen\nx')
  strictEqual(stdout, '[]\ngone\n')
  match(stderr, /line 3: Unknown command 'x'/)
})

test('what cannot be an alias is refused', async () => {
  const refused = {
    'alias x =': /Write 'alias NAME = LINE'/,
    'list > ~/out && alias x = list': /on a line of its own/,
    'alias unalias = list': /needs a plain word/,
    'alias -x = list': /needs a plain word/,
    'alias x = list "a': /never closed/,
    'alias x': /no alias 'x'/,
    'unalias x': /no alias 'x'/,
  }
  for (const [line, message] of Object.entries(refused)) {
    const { status, stdout, stderr } = await lines(`${line}\nalias`, { env: { HOME: scratch() } })
    deepStrictEqual([status, stdout], [2, ''])
    match(stderr, message)
  }
  match((await lines('alias x = list', { alias: false })).stderr, /Unknown command 'alias'/)
})

test('a secret in an alias, or after one, is neither stored nor shown', async () => {
  const history = join(scratch(), 'history')
  const kept = ['alias in = login --password', 'alias me = in', 'open']
  const typed = [kept[0], 'in hunter2', kept[1], 'alias me = in hunter2', kept[2], 'in hunter2', '']
  await lines(typed.join('\r'), { isTTY: true, history })
  strictEqual(readFileSync(history, 'utf8'), `${kept.join('\n')}\n`)
  const { stdout, stderr } = await lines('alias me = login --password hunter2\nalias\nme extra')
  strictEqual(stdout, 'alias me = ***\n')
  doesNotMatch(stderr, /hunter2/)
})

needing(test, 'tmux')('aliases are completed and coloured like the commands that they stand for', () =>
  inShell({ alias: true }, async (terminal) => {
    await converse(
      terminal,
      ['alias town = ci\t', /alias town = city/],
      ['\rtow\t', /\n0> town/],
      ['N\t', /\n0> town New\\ York/],
    )
    const line = terminal.coloured().split('\n').at(-1)
    ok(line.includes('36mtown') && line.includes('32mNew'), JSON.stringify(line))
    await converse(terminal, ['\r', /\[New York\]\n0>/], ['unalias t\t', /unalias town/], [ctrl('c'), /\^C\n0>/])
  }),
)

test.run()
