import { deepStrictEqual, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { choice, command, object, oneOf, option, program, rest } from 'argweave'
import { test as anywhere } from 'uvu'
import { alt, consoleOf, converse, ctrl, DOWN, inShell, LEFT, RIGHT, UP } from '../../support/console.js'
import { needing, scratch } from '../../support/system.js'

/** The words of the last line that these keys enter. */
async function entered(keys) {
  const lines = []
  await consoleOf(program('p', rest()), (words) => void lines.push(words), `${keys}\r`, { isTTY: true })
  return lines.at(-1)
}

const BACKSPACE = '\u007f'
const EARLIER = 'add Ada 1\rlist\radd "Bob B"\r'
const edits = {
  'arrows and deleting': [`abc${LEFT}${LEFT}${BACKSPACE}${RIGHT}${ctrl('d')}x`, ['bx']],
  'the ends of the line': [`b${ctrl('a')}a${ctrl('e')}c`, ['abc']],
  'whole characters': [`a👩‍👩‍👧e\u0301${BACKSPACE}${LEFT}b`, ['ab👩‍👩‍👧']],
  'moving by words': [`one twö${alt('b')}x${ctrl('a')}${alt('f')}y`, ['oney', 'xtwö']],
  'cutting and pasting': [`a b/c${ctrl('w')}${ctrl('e')}${ctrl('u')}${ctrl('y')}${ctrl('y')}${alt('y')}`, ['a', 'b/c']],
  'cuts in a row come back together': [`a b c${ctrl('w')}${ctrl('w')}${ctrl('y')}`, ['a', 'b', 'c']],
  'cuts to both sides': [`a b c d${alt('b').repeat(2)}${alt('d')}${ctrl('w')}${ctrl('k')}${ctrl('y')}`, [...'abcd']],
  'cutting forwards': [`a b c${ctrl('a')}${alt('d')}${alt('f')}${ctrl('k')}`, ['b']],
  'undo and redo': [`a b${ctrl('u')}${ctrl('_')}${ctrl('_')}${ctrl('^')}`, ['a', 'b']],
  'Up and Down': [`${EARLIER}${UP}${UP}${UP}${UP}${DOWN}`, ['list']],
  'Up after some text': [`${EARLIER}add${UP}${UP}`, ['add', 'Ada', '1']],
  'Down to what was typed': [`${EARLIER}li${UP}${DOWN}`, ['li']],
  'Ctrl-R': [`${EARLIER}${ctrl('r')}ada`, ['add', 'Ada', '1']],
  'Ctrl-R again': [`${EARLIER}${ctrl('r')}add${ctrl('r')}${ctrl('e')}2`, ['add', 'Ada', '12']],
  'Ctrl-R after a slip': [`${EARLIER}${ctrl('r')}li(${BACKSPACE}s`, ['list']],
  'Ctrl-G in a search': [`${EARLIER}x${ctrl('r')}list${ctrl('g')}y`, ['xy']],
  'Alt-.': [`${EARLIER}find ${alt('.')}`, ['find', 'Bob B']],
  'Alt-. again': [`${EARLIER}find ${alt('.').repeat(3)}`, ['find', '1']],
  'quoting a word': [`note it's${alt("'")} #a\\$"${alt('q')} b`, ['note', "it's", '#a\\$"', 'b']],
  'quoting more words': [`note it's so late ${alt("'").repeat(3)}x`, ['note', "it's so late", 'x']],
  'a pasted tab, and CRLF': ['"a\tb\r\nc"', ['a\tb\nc']],
  'keys with no meaning': ['a\u001b[15~\u001b[200~b\u001b[201~\u0007', ['ab']],
}
for (const [name, [keys, words]] of Object.entries(edits)) {
  anywhere(name, async () => deepStrictEqual(await entered(keys), words))
}

const test = needing(anywhere, 'tmux')

test('a search shows its match, or that there is none', () =>
  inShell({}, (terminal) =>
    converse(
      terminal,
      ['echo needle\r', /\nneedle\n0>/],
      [`${ctrl('r')}ee`, /\n\(search 'ee'\) echo needle/],
      ['x', /\n\(no match for 'eex'\) echo needle/],
      ['\r', /\nneedle\n0> echo needle\nneedle\n0>/],
    ),
  ))

test('Tab lists what it cannot choose between, and types nothing for free text', () =>
  inShell({}, (terminal) =>
    converse(
      terminal,
      ['city ', /city/],
      ['\t', /city\nNew York +L'Aquila\n0> city/],
      [`${ctrl('u')}open `, /0> open/],
      ['\t', /0> open/],
      ['x', /0> open x/],
      [`${ctrl('u')}login `, /0> login/],
      ['\t', /--password.*\n0> login/],
    ),
  ))

test('wide characters wrap whole, and the line survives resizing', () =>
  inShell(
    {},
    async (terminal) => {
      const text = '漢'.repeat(14)
      const cursorAt = (place) => terminal.waitFor(new RegExp(`^${place}$`), terminal.cursor)
      await converse(terminal, ['total\r', /0\n0>/], [`echo x${text}`, new RegExp(`\n0> echo x${text}`)])
      await cursorAt('18,3')
      terminal.type('ab')
      await cursorAt('0,4')
      terminal.resize(60)
      await cursorAt('39,2')
      await converse(terminal, [`${LEFT.repeat(3)}y`, /^0> total\n0\n0> echo x漢{13}y漢ab/])
      await cursorAt('36,2')
      await converse(terminal, ['\r', /^0> total\n0\n0> echo x漢{13}y漢ab\nx漢{13}y漢ab\n0>/])
    },
    { columns: 20 },
  ))

test('a line taller than the window can be edited at both ends', () =>
  inShell(
    {},
    async (terminal) => {
      await converse(terminal, [`dd ${'0'.repeat(200)}7`, /^0+7/], [`${ctrl('a')}a`, /^0> add 0+/], ['\r', /07\n7>/])
    },
    { columns: 20, rows: 5 },
  ))

test('a long paste runs line by line, and loses nothing', async () => {
  const HOME = scratch()
  const lines = Array.from({ length: 150 }, (_, at) => `add ${at} # ${'é'.repeat(40)}\n`).join('')
  const steps = (terminal) => terminal.paste(lines) ?? converse(terminal, ['', /\n11175>/])
  await inShell({ history: '~/history' }, steps, { env: { HOME } })
  strictEqual(readFileSync(join(HOME, 'history'), 'utf8'), lines)
})

test('a dumb terminal gets no escape sequence', () =>
  inShell({}, (terminal) => converse(terminal, ['add 12', /12/], [`${BACKSPACE}\r`, /^0> add 12\n0> add 1\n1>/]), {
    runtime: ['env', 'TERM=dumb', process.execPath],
  }))

anywhere('Tab completes the names and values of set, and a file after <', async () => {
  const app = program('p', object({ mode: option('--mode', choice(['fast', 'slow'])), step: oneOf(command('go')) }))
  const folder = scratch({ 'my file': 'text' })
  const seen = []
  const stdin = Object.assign(new PassThrough(), { isTTY: true })
  // Each piece is typed once the one before it has been completed.
  const pieces = [
    ['>', 'set mo\t'],
    ['set mode ', 'sl\t'],
    ['slow ', `\rgo < ${folder}/my\t`],
    ['file ', `\r${ctrl('d')}`],
  ]
  const write = (text) => text.includes(pieces[0]?.[0] ?? '\0') && stdin.write(pieces.shift()[1])
  const settings = { stdin, stdout: { isTTY: true, write }, set: true, pipes: true, env: { NO_COLOR: '1' } }
  await consoleOf(app, ({ mode }, { input }) => void seen.push(mode, input), '', settings)
  deepStrictEqual(seen, ['slow', 'text'])
})

anywhere.run()
