import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { oneOf, program } from 'argweave'
import { pattern, repl } from 'argweave/console'
import { test as anywhere } from 'uvu'
import { converse, ctrl, inShell, UP } from '../../support/console.js'
import { fixture, needing, newestNode, scratch } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

const READ = `-- sh -c 'printf Line:; read line; echo "[$line]"'`

for (const [name, runtime] of Object.entries({ Node: process.execPath, 'the newest Node': newestNode, Bun: 'bun' })) {
  const test = needing(anywhere, 'tmux', runtime)

  test(`on ${name}, a command has the terminal, and its answers stay out of the history`, async () => {
    const history = join(scratch(), 'history')
    const steps = async (terminal) => {
      await converse(
        terminal,
        ['question\r', /Name\?/],
        ['Ada\r', /\nName\? Ada\nHello, Ada.\n0>/],
        ['password\r', /Password\?.*/],
        ['hunter2\r', /\n7\n0>/],
        ['key\r', /Press a key./],
        ['k', /Got k.\n0>/],
        [`spawn ${READ}\r`, /\nLine:/],
        ['one\r', /Line:one\n\[one\]\n0>/],
        [`block ${READ}\r`, /\nLine:/],
        ['two\r', /Line:two\n\[two\]\n0>/],
        [ctrl('d'), /\[ended 0\]/],
      )
      doesNotMatch(terminal.screen(), /hunter2/)
    }
    await inShell({ history }, steps, { runtime })
    strictEqual(readFileSync(history, 'utf8'), `question\npassword\nkey\nspawn ${READ}\nblock ${READ}\n`)
  })

  test(`on ${name}, type-ahead and Ctrl-C outlast the hand-over`, () =>
    inShell(
      {},
      (terminal) =>
        converse(
          terminal,
          ['question\rAda\radd 1\r', /Hello, Ada.\n0> add 1\n1>/],
          [`spawn ${READ}\r`, /\nLine:/],
          ['one\radd 2\rech', /\[one\].*\n3> ech/],
          ['o done\r', /\ndone\n3>/],
          ['wait\r', /waiting/],
          [ctrl('c'), /waiting\n\^C\n3>/],
          ['question\r', /Name\?/],
          [ctrl('c'), /Name\?\n3>/],
          [`spawn ${READ}\r`, /\nLine:/],
          [`two\r${ctrl('d')}`, /\[ended 0\]/],
        ),
      { runtime },
    ))

  test(`on ${name}, an entry of several lines is recalled and stored as it was`, async () => {
    const entry = '#"echo \\"a\\nb\\""\n'
    const history = join(scratch({ history: `${entry}total\n` }), 'history')
    await inShell({ history }, (terminal) => converse(terminal, [UP + UP, /a\nb"/], ['\r', /"\na\nb\n0>/]), { runtime })
    strictEqual(readFileSync(history, 'utf8'), `${entry}total\n${entry}`)
  })
}

needing(
  anywhere,
  'tmux',
  'less',
)('a full-screen program gets the keys, and the prompt comes back', () =>
  inShell({}, (terminal) => converse(terminal, ['spawn less text\r', /^\s*one\n.*END\)/], ['q', /less text\n0>/]), {
    cwd: scratch({ text: 'one\n' }),
  }),
)

const test = needing(anywhere, 'tmux')

test('a reader that a command leaves open hears nothing at the prompt', () =>
  inShell({}, (terminal) =>
    converse(
      terminal,
      ['leak\r', /Name\?/],
      ['Ada\r', /Ada.\n0>/],
      ['echo once', /\n0> echo once/],
      ['\r', /\n0> echo once\nonce\n0>/],
    ),
  ))

test('an answer that was pasted for a child, which cannot get it, stays out of the history', async () => {
  const history = join(scratch(), 'history')
  await inShell({ history }, (terminal) =>
    converse(terminal, ['spawn true\rhunter2\radd 1\r', /\n1>/], ['typo\r', /typo.*'help'.\n1>/]),
  )
  strictEqual(readFileSync(history, 'utf8'), 'spawn true\nadd 1\ntypo\n')
})

// On a busy machine the child may have died, and the prompt be back, before our own signal arrives.
test('Ctrl-C ends a child that blocks the process, and not the console', () =>
  inShell({}, (terminal) =>
    converse(terminal, [`block ${READ}\r`, /\nLine:/], [ctrl('c'), /Line:\^C\n(?:0> \^C\n)?0>/]),
  ))

test('output that does not end its line is kept', () =>
  inShell({}, (terminal) => converse(terminal, ['block printf kept\r', /\nkept\n0>/])))

test('a Ctrl-C that arrives with its line interrupts that line', () =>
  inShell({}, (terminal) => converse(terminal, [`wait\radd 1\r${ctrl('c')}add 2\r`, /\^C\n0> add 2\n2>/])))

needing(
  anywhere,
  'tmux',
  'bash',
)('Ctrl-Z stops the console, and fg brings its line back', () =>
  inTerminal(['env', 'PS1=$ ', 'bash', '--norc'], {}, (terminal) =>
    converse(
      terminal,
      [`'${process.execPath}' '${fixture('shell.js')}'\r`, /0>/],
      [`echo a${ctrl('z')}`, /Stopped.*\$/],
      ['fg\r', /fg\n.*0> echo a/],
      ['b\r', /\nab\n0>/],
    ),
  ),
)

anywhere('a terminal that is only a stream is watched for Ctrl-C, and keeps what is typed ahead', async () => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true })
  const seen = []
  let screen = ''
  const stdout = { isTTY: true, write: (text) => (screen += text) }
  function main({ command }, { signal }) {
    seen.push(command)
    if (command === 'next') return undefined
    stdin.write(`${ctrl('c')}next\r${ctrl('d')}`)
    return new Promise((resolve) => signal.addEventListener('abort', () => resolve('aborted')))
  }
  stdin.write('wait\r')
  await repl(program('p', oneOf(pattern('wait'), pattern('next'))), main, { argv: [], stdin, stdout, embedded: true })
  deepStrictEqual(seen, ['wait', 'next'])
  match(screen, /aborted/)
})

anywhere.run()
