// What needs a person at the prompt: colours, hints, questions and paused tasks.
import { deepStrictEqual, doesNotMatch, strictEqual } from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import {
  choice,
  command,
  custom,
  flag,
  integer,
  lazy,
  object,
  oneOf,
  option,
  positional,
  program,
  right,
} from 'argweave'
import { pattern } from 'argweave/console'
import { test as anywhere } from 'uvu'
import { consoleOf, converse, ctrl, inShell } from '../../support/console.js'
import { needing, scratch } from '../../support/system.js'

const calls = []
const app = program(
  'app',
  object({
    level: option('--level', integer()).optional(),
    step: oneOf(
      command('build', { mode: option('--mode', choice(['fast', 'full'])).optional(), force: flag('-f, --force') }),
      pattern('add :n', { n: integer() }),
      command(
        'own',
        positional(
          'text',
          custom('text', (text) => calls.push(text) && right(text)),
        ),
      ),
      command(
        'deploy',
        lazy(async () => calls.push('loaded') && positional('target', integer())),
      ),
    ),
  }),
)

const NAMES = { '1;36': 'command', 33: 'option', 32: 'value', 35: 'operator', 90: 'comment', 31: 'wrong', 2: 'hint' }

/** The line as it is drawn after these keys, with `name(text)` for each colour. */
async function drawn(keys, settings) {
  const stdin = Object.assign(new PassThrough(), { isTTY: true })
  const frames = []
  const stdout = { isTTY: true, write: (text) => frames.push(text) }
  const ended = consoleOf(app, () => {}, '', { stdin, stdout, prompt: '>', pipes: true, set: true, ...settings })
  stdin.write(keys)
  // Nothing here waits for a timer or a file, so it is drawn once the event loop has turned without a new frame.
  for (let quiet = 0, seen = 0; quiet < 20; seen = frames.length) {
    await setImmediate()
    quiet = frames.length > 0 && seen === frames.length ? quiet + 1 : 0
  }
  const frame = frames
    .at(-1)
    .replace(/^.*?\r(?:>|\.\.\. )/s, '')
    .replaceAll('\u001b', '')
  stdin.end()
  await ended
  return frame.replace(/\[([\d;]+)m(.*?)\[0m/g, (_, codes, text) => `${NAMES[codes]}(${text})`).replace(/ \[\d+G$/, '')
}

const pictures = {
  '': '',
  bu: 'buhint(ild)',
  bx: 'wrong(bx)',
  'bu -f --mode=fast': 'command(bu) option(-f) option(--mode=)value(fast)',
  'build ': 'command(build) hint(--mode | --force | --level)',
  'build --mode ': 'command(build) option(--mode) hint(fast | full)',
  'build --mode fa': 'command(build) option(--mode) value(fa)hint(st)',
  'build --mode fa --nope': 'command(build) option(--mode) wrong(fa) wrong(--nope)',
  '--level ': 'option(--level) hint(<integer>)',
  'add ': 'command(add) hint(<n>)',
  'add x': 'command(add) wrong(x)',
  'add 1 2': 'command(add) value(1) wrong(2)',
  'add 1 | add 2 > f # c': 'command(add) value(1) operator(|) command(add) value(2) operator(>) value(f) comment(# c)',
  'help add': 'command(help) command(add)',
  'set level ': 'command(set) command(level) hint(<value>)',
  'own "a\rb" c': 'value(b") wrong(c)',
}
for (const [keys, picture] of Object.entries(pictures)) {
  anywhere(`${JSON.stringify(keys)} is drawn as ${picture}`, async () => strictEqual(await drawn(keys), picture))
}

anywhere('typing calls no reader of the program, and loads a command only once its name is finished', async () => {
  deepStrictEqual([await drawn('own x'), await drawn('d'), calls], ['command(own) value(x)', 'dhint(eploy)', []])
  deepStrictEqual([await drawn('deploy '), calls], ['command(deploy) hint(<target>)', ['loaded']])
})

anywhere('colours and hints can be turned off, and what a hook may mend is not called wrong', async () => {
  strictEqual(await drawn('add ', { env: { NO_COLOR: '1' } }), 'add ')
  strictEqual(await drawn('add ', { hints: false }), 'command(add) ')
  strictEqual(await drawn("note it's", { rewriteLine() {} }), "note it's")
  strictEqual(await drawn('add x', { rewriteLine() {} }), 'command(add) wrong(x)')
})

anywhere('onInterrupt gets a session, with which it can leave', async () => {
  const seen = []
  const settings = { isTTY: true, onInterrupt: (session) => session.exit() }
  await consoleOf(app, ({ step }) => void seen.push(step.args.n), `${ctrl('c')}add 2\r`, settings)
  await consoleOf(app, ({ step }) => void seen.push(step.args.n), `${ctrl('c')}add 3\r`, { isTTY: true })
  deepStrictEqual(seen, [3])
})

const test = needing(anywhere, 'tmux')

test('a hint is dimmed, lies behind the cursor, and is gone after Enter', () =>
  inShell({}, async (terminal) => {
    terminal.type('echo ')
    await terminal.waitFor(/^0> echo <words>...$/)
    deepStrictEqual([terminal.undimmed(), terminal.cursor()], ['0> echo', '8,0'])
    terminal.type('\r')
    await terminal.waitFor(/^0> echo\n0>$/)
  }))

test('.prompt() and session.ask ask on the terminal, and Ctrl-C brings the prompt back', async () => {
  const history = join(scratch(), 'history')
  await inShell({ history }, async (terminal) => {
    await converse(
      terminal,
      ['greet\r', /Whom\?.*/],
      ['Ada\r', /Hello, Ada.\n0>/],
      ['ask\r', /Age\?.*/],
      ['x\r', /expected an integer.*Age\?.*/],
      ['41\r', /Word\?.*/],
      ['hunter2\r', /Sure\? \(Y\/n\).*/],
      ['n\r', /\n42,7,false\n0>/],
      ['greet\r', /false.*Whom\?.*/],
      [ctrl('c'), /false.*Whom\?.*\n0>/],
      ['greet\rBob\radd 1\r', /Hello, Bob.\n0> add 1\n1>/],
    )
    doesNotMatch(terminal.screen(), /hunter2/)
  })
  strictEqual(readFileSync(history, 'utf8'), 'greet\nask\ngreet\nadd 1\n')
})

test('Ctrl-C pauses a task after its step, and resume goes on with the whole line', () => {
  const cwd = scratch({ 1: '' })
  const finish = (step) => writeFileSync(join(cwd, String(step)), '')
  async function steps(terminal) {
    await converse(terminal, ['steps 3 && add 10\r', /step 1\nstarting 2/], [ctrl('c'), /Pausing.*it\./])
    finish(2)
    await converse(
      terminal,
      ['', /it\.\nstep 2\nPaused after step 2. Type 'resume' to go on.\n0>/],
      ['add 1\r', /\n1>/],
      ['resume\r', /resume\nstarting 3/],
    )
    finish(3)
    await converse(
      terminal,
      ['', /step 3\ncleaned up\nfinished\n11>/],
      ['resume\r', /Nothing to resume.\n11>/],
      ['steps 9\r', /starting 4/],
      [ctrl('c'), /4\n\^C\nPausing.*it\./],
      [ctrl('c'), /it\.\n\^C\ncleaned up\n11>/],
      ['steps 8\r', /steps 8.*starting 4/],
      [ctrl('c'), /steps 8.*Pausing.*it\./],
    )
    finish(4)
    await converse(terminal, ['', /after step 4.*\n11>/], [ctrl('d'), /11>\ncleaned up\n\[ended 0\]/])
  }
  return inShell({}, steps, { cwd })
})

test('a program after ! has the terminal, and Ctrl-C is its own', () =>
  inShell({ shell: true }, (terminal) =>
    converse(
      terminal,
      [`!trap 'echo caught' INT; echo ready; until read line; do :; done; echo "[$line]"\r`, /\nready/],
      [ctrl('c'), /ready.*caught/],
      [ctrl('c'), /caught.*ready.*caught.*caught/],
      ['hello\r', /\[hello\]\n0>/],
    ),
  ))

anywhere.run()
