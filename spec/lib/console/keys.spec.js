// What a terminal sends besides keys, and what others print while a line is typed.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { command, oneOf, program, rest } from 'argweave'
import { test as anywhere } from 'uvu'
import { consoleOf, converse, ctrl, inShell, LEFT } from '../../support/console.js'
import { needing } from '../../support/system.js'

const ESC = '\u001b'
const pasted = (text) => `${ESC}[200~${text}${ESC}[201~`

/** The results of the lines that these chunks enter, each chunk arriving by itself. */
async function linesOf(chunks, grammar = rest(), settings = {}) {
  const lines = []
  const stdin = Object.assign(new PassThrough(), { isTTY: true })
  const keep = (result) => void lines.push(result)
  const done = consoleOf(program('p', grammar), keep, '', { isTTY: true, stdin, ...settings })
  while (!stdin.readableFlowing) await nextTurn()
  for (const chunk of chunks) await nextTurn(stdin.write(chunk))
  stdin.end()
  await done
  return lines
}

const noKeys = {
  "xterm's Shift-Enter": '[27;2;13~',
  "kitty's Shift-Enter": '[13;2:1u',
  'a report of the cursor': '[12;40R',
  'a report of attributes': '[?64;1;2;6;22c',
  'a report of a mode': '[?2004;1$y',
  'a report of the focus': '[I',
  'a mouse report': '[<0;120;7M',
  'an old mouse report': '[M #!',
  'a colour, ended by a bell': ']11;rgb:1c1c/1c1c/1c1c\u0007',
  'a version': `P>|XTerm(390)${ESC}\\`,
  'an answer about graphics': `_Gi=1;OK${ESC}\\`,
  'F1 with Shift': 'O2P',
  'F1 on the Linux console': '[[A',
  "rxvt's Shift-Insert": '[2$',
}
for (const [name, sequence] of Object.entries(noKeys)) {
  anywhere(`${name} types nothing, whole or in pieces`, async () => {
    const keys = `a${ESC}${sequence}b\r`
    deepStrictEqual(await linesOf([keys, ...keys]), [['ab'], ['ab']])
  })
}

anywhere('each terminal has its way to send a key', async () => {
  const ways = {
    'ab cxd': ['[D', 'OD', '[1;2D'],
    'ab xcd': ['[1;5D', '[1;3D', `${ESC}[D`, 'Od', '[5D', 'b', 'B'],
    'xab cd': ['[H', 'OH', '[1~', '[7~'],
    'ab x': ['\u007f', `[D${ESC}[D${ESC}[3;5~`, `[D${ESC}[D${ESC}[3^`],
  }
  for (const [line, sequences] of Object.entries(ways)) {
    const lines = await linesOf(sequences.map((sequence) => `ab cd${ESC}${sequence}x\r`))
    deepStrictEqual(lines, Array(sequences.length).fill(line.split(' ')))
  }
})

anywhere('a sequence that is cut off, or Alt with the start of one, takes no key with it', async () => {
  deepStrictEqual(await linesOf([`a${ESC}[1;\rb\r`, `c ${ESC}_d\r`]), [['a'], ['b'], ['c', 'bd']])
})

anywhere('a character may arrive in pieces', async () => {
  deepStrictEqual(await linesOf([...Buffer.from('é👩\r')].map((byte) => Buffer.of(byte))), [['é👩']])
})

anywhere('in a marked paste, nothing is an editing key', async () => {
  deepStrictEqual(await linesOf([pasted(`a${ctrl('u')}${LEFT}${ESC}[1mb\r\n"c\t`), '"\r']), [['ab'], ['c\t']])
  deepStrictEqual(await linesOf([...pasted('"a\t"\r')]), [['a\t']])
})

anywhere('once pastes are marked, a Tab completes however fast the next key follows', async () => {
  const lines = await linesOf([pasted('li'), '\t-- x\r'], oneOf(command('list', rest())), { env: { NO_COLOR: '1' } })
  deepStrictEqual(lines, [{ command: 'list', args: ['x'] }])
  deepStrictEqual(await linesOf([pasted('"a'), '\t"\r']), [['a']])
})

anywhere('pastes are marked only while a line is edited, and never on a dumb terminal', async () => {
  async function written(env) {
    let text = ''
    await linesOf(['a\r'], rest(), { env, stdout: { isTTY: true, write: (more) => (text += more) } })
    return text
  }
  strictEqual((await written({})).match(/(?<=\[\?2004)[hl]/g).join(''), 'hlhl')
  ok(!(await written({ TERM: 'dumb' })).includes(ESC))
})

const test = needing(anywhere, 'tmux')

test('any escape sequence in a prompt takes no room', () =>
  inShell({ prompt: `${ESC}[38:5:196m${ESC}[2 q${ESC}]0;title\u00071${ESC}(B${ESC}[m\u000f> ` }, async (terminal) => {
    await converse(terminal, [`echo ab${LEFT}`, /^1> echo ab/])
    match(terminal.cursor(), /^9,0$/)
  }))

for (const [name, runtime] of Object.entries({ Node: process.execPath, Bun: 'bun' })) {
  needing(
    anywhere,
    'tmux',
    runtime,
  )(`on ${name}, what is printed in the background goes above a wrapped line`, () =>
    inShell(
      {},
      async (terminal) => {
        const line = `echo ${'x'.repeat(40)}`
        terminal.type('listen\r')
        const [, pid] = await terminal.waitFor(/pid (\d+)\n0>/)
        await converse(terminal, [line, /x{40}/])
        process.kill(Number(pid), 'SIGHUP')
        await converse(terminal, ['', new RegExp(`pid \\d+\nlog\nerror\nunended\\s+0> ${line}`)])
        await converse(terminal, ['y', new RegExp(`pid \\d+\nlog\nerror\nunended\\s+0> ${line}y`)])
      },
      { columns: 20, runtime },
    ),
  )
}

anywhere.run()
