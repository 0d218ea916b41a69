import { deepStrictEqual, doesNotMatch, strictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { test as anywhere } from 'uvu'
import { converse, ctrl, inShell, UP } from '../../support/console.js'
import { needing, node, root, scratch } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

const test = needing(anywhere, 'tmux')
const [CTRL_C, CTRL_D] = [ctrl('c'), ctrl('d')]

test('the phone book is edited, completed, undone, and saved between runs', async () => {
  const env = { PHONEBOOK: join(scratch(), 'book.json') }
  const example = ['--import', 'tsx', 'docs/examples/phonebook.ts']
  await inTerminal([process.execPath, ...example], { env, cwd: root }, (terminal) =>
    converse(
      terminal,
      ['', /phonebook>/],
      ['add "Ada Lovelace" 555\r', /555\nphonebook>/],
      ['add Bob 777\r', /777\nphonebook>/],
      ['del A', /del A/],
      ['\t', /del Ada\\ Lovelace/],
      ['\r', /Lovelace\nphonebook>/],
      ['list\r', /list\nBob: 777\nphonebook>/],
      ['undo\r', /undo\nphonebook>/],
      ['delete Eve\r', /no entry for Eve.\nphonebook>/],
      [CTRL_D, /\[ended 0\]/],
    ),
  )
  await inTerminal([process.execPath, ...example], { env, cwd: root }, (terminal) =>
    converse(
      terminal,
      ['', /phonebook>/],
      [UP.repeat(3), /> list/],
      ['\r', /Ada Lovelace: 555\nBob: 777\nphonebook>/],
      ['exit\r', /\[ended 0\]/],
    ),
  )
  strictEqual(node([...example, 'find', 'ada'], { env, cwd: root }).stdout, 'Ada Lovelace: 555\n')
})

test('completion closes an open quote, and works after a pipe', () =>
  inShell({}, (terminal) =>
    converse(
      terminal,
      ["city 'L", /city 'L/],
      ['\t', /Aquila'/],
      ['\r', /\[L'Aquila\]\n0>/],
      ['echo | cou', /cou/],
      ['\t', /echo \| count/],
    ),
  ))

test('Ctrl-C clears a line, aborts a command, and at the second time abandons one', () =>
  inShell({}, (terminal) =>
    converse(
      terminal,
      ['echo "open\r', /\.\.\./],
      [`more${CTRL_C}`, /more\^C\n0>/],
      ['wait\r', /waiting/],
      [CTRL_C, /waiting\n\^C\n0>/],
      ['stuck\r', /stuck now/],
      [CTRL_C, /now\n\^C/],
      [CTRL_C, /\^C\n\^C\n0>/],
      ['add 3\r', /\n3>/],
      ['open db\r', /db>/],
      [CTRL_C, /db> \^C\ndb>/],
      ['exit\r', /exit\n3>/],
    ),
  ))

test('history is private, capped, one entry a line, and holds no secret', async () => {
  const folder = scratch({ history: 'echo 1\r\necho 2\r\n', 'history.lock': '' })
  const file = join(folder, 'history')
  utimesSync(`${file}.lock`, 0, 0)
  const settings = { history: { file, size: 3 } }
  await inShell(settings, async (terminal) => {
    await converse(
      terminal,
      ['echo "a\rb"\r', /a\nb\n0>/],
      ['total\r', /total\n0\n0>/],
      ['login --password hunter2\r', /welcome\n0>/],
    )
    await converse(terminal, ['logn --pasword=hunter2\r', /'help'.\n0>/], [UP, /0> total/])
  })
  strictEqual(readFileSync(file, 'utf8'), 'echo 2\n#"echo \\"a\\nb\\""\ntotal\n')
  deepStrictEqual([statSync(file).mode & 0o777, readdirSync(folder)], [0o600, ['history']])
  await inShell(settings, async (terminal) => {
    await converse(terminal, [UP + UP, /b"/], ['\r', /\na\nb\n0>/])
    doesNotMatch(terminal.screen(), /hunter2/)
  })
})

test('two consoles that write together lose nothing', async () => {
  const history = join(scratch(), 'new/history')
  const lines = (name) => Array.from({ length: 30 }, (_, at) => `echo ${name}${at}`)
  await inShell({ history }, (one) =>
    inShell({ history }, async (other) => {
      one.type(`${lines('a').join('\r')}\r${CTRL_D}`)
      other.type(`${lines('b').join('\r')}\r${CTRL_D}`)
      await Promise.all([one.waitFor(/ended 0/), other.waitFor(/ended 0/)])
    }),
  )
  deepStrictEqual(readFileSync(history, 'utf8').trimEnd().split('\n').sort(), [...lines('a'), ...lines('b')].sort())
})

anywhere.run()
