import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { object, option, program, string } from 'argweave'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { fixture, needing, node, scratch } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

const [ENTER, DOWN, CTRL_C, CTRL_D, CTRL_Z] = ['\r', '\u001b[B', '\u0003', '\u0004', '\u001a']
const withTmux = needing(test, 'tmux')

/** Runs the line in a shell, types each answer once its cue shows, and gives the last screen. */
async function converse(line, turns, options = {}) {
  let screen
  await inTerminal(
    ['sh', '-c', `"$@" ${line}`, 'sh', process.execPath, fixture('asking.js')],
    options,
    async (terminal) => {
      for (const [cue, keys] of turns) {
        await terminal.waitFor(cue)
        terminal.type(keys)
      }
      await terminal.waitFor(/\[ended \d+\]/)
      screen = terminal.screen()
    },
  )
  return screen
}

function answered(title, line, turns, expected, options) {
  withTmux(title, async () => {
    const screen = await converse(line, turns, options)
    deepStrictEqual(screen.split('\n').slice(-2), [JSON.stringify(expected), '[ended 0]'], screen)
  })
}

answered('text is taken as typed', 'text', [[/Your name\?/, `-Zoë "b" ${ENTER}`]], { name: '-Zoë "b" ' })

answered(
  'a paste of several lines is refused rather than cut short',
  'text',
  [
    [/Your name\?/, `ann${ENTER}bob${ENTER}`],
    [/Your name\?.*Several lines were pasted/s, `cy${ENTER}`],
  ],
  { name: 'cy' },
)

answered(
  'an empty or refused answer is asked again',
  'text',
  [
    [/Your name\?/, ENTER],
    [/An answer is needed/, `root${ENTER}`],
    [/it is taken.*Your name\?/s, `ann${ENTER}`],
  ],
  { name: 'ann' },
)

answered('Enter keeps a default', 'preset', [[/The port \(default: 80\)/, ENTER]], { port: 80 })

answered(
  'Enter skips what is optional',
  'optional',
  [
    [/Value for --note \(Enter to skip\)/, ENTER],
    [/\(skip\)/, ENTER],
  ],
  {},
)

answered('a choice is a list', 'size', [[/small \(One core\).*large/s, DOWN + DOWN + ENTER]], { size: 'large' })
answered('a list starts at the default', 'sized', [[/medium \(Two cores\)/, ENTER]], { size: 'medium' })

answered(
  'a repeated choice takes several',
  'sizes',
  [
    [/large/, ENTER],
    [/An answer is needed.*large/s, ` ${DOWN}${DOWN} ${ENTER}`],
  ],
  { sizes: ['small', 'large'] },
)

answered(
  'a repeated item is asked until the answer is empty',
  'files',
  [
    [/<file>/, `a b${ENTER}`],
    [/another/, `c${ENTER}`],
    [/another.*another/s, ENTER],
  ],
  { files: ['a b', 'c'] },
)

answered(
  'a flag is yes or no',
  'flags',
  [
    [/Use --force\? \(y\/N\)/, `Y${ENTER}`],
    [/Compress\? \(Y\/n\)/, `nox${ENTER}`],
    [/Answer yes or no/, `\u007f${ENTER}`],
  ],
  { force: true, zip: false },
)

answered(
  "Enter keeps a flag's default",
  'flags',
  [
    [/force/, ENTER],
    [/Compress/, ENTER],
  ],
  { force: false, zip: true },
)

answered(
  "yes and no are the program's own words",
  'flags --zip',
  [[/\(j\/n\)/, `j${ENTER}`]],
  { force: true, zip: true },
  { env: { GERMAN: '1' } },
)
answered(
  'an option with several types is asked for each',
  'pair',
  [
    [/\(1 of 2\) \(default: 1 small\)/, `3${ENTER}`],
    [/\(2 of 2\).*large/s, DOWN + ENTER],
  ],
  { pair: [3, 'medium'] },
)
answered('Enter keeps the default of such an option', 'pair', [[/1 of 2/, ENTER]], { pair: [1, 'small'] })
answered(
  'a default of another type is kept too',
  'other',
  [
    [/\(default: auto\).*small/s, ENTER],
    [/--at/, ENTER],
  ],
  { size: 'auto', at: 'never' },
)

answered('nothing is asked that the line gave', 'text --name ann', [], { name: 'ann' })
answered('nothing is asked that a variable gave', 'text', [], { name: 'ann' }, { env: { NAME: 'ann' } })
answered('after 2>file, it asks on the screen', 'port 2>log', [[/--port/, `8${ENTER}`]], { port: 8 })

withTmux('a secret shows neither as it is typed nor when it is refused', async () => {
  const screen = await converse('secret >out', [
    [/--pin/, `hunter${ENTER}`],
    [/Invalid.*Value for --pin/s, `4711${ENTER}`],
  ])
  doesNotMatch(screen, /hunter|4711/)
  match(screen, /\[ended 0/)
})

withTmux('after Ctrl-Z and fg, the question is put again', () => {
  const asJob = ['bash', '-mc', '"$@" port; echo back; fg', 'bash', process.execPath, fixture('asking.js')]
  return inTerminal(asJob, {}, async (terminal) => {
    await terminal.waitFor(/--port/)
    terminal.type(CTRL_Z)
    await terminal.waitFor(/back.*--port/s)
    terminal.type(`8${ENTER}`)
    await terminal.waitFor(/\{"port":8\}\n\[ended 0/)
  })
})

withTmux('Ctrl-Z stops a parent such as npm too, and a password stays hidden after fg', () => {
  const script = `"$0" -e "child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit' })" "$1" secret`
  return inTerminal(
    ['bash', '-mc', `${script}; echo back; fg >/dev/null`, process.execPath, fixture('asking.js')],
    {},
    async (terminal) => {
      await terminal.waitFor(/for --pin/)
      terminal.type(`47${CTRL_Z}`)
      await terminal.waitFor(/\nback.*for --pin\n +\*\*/s)
      terminal.type('11')
      await terminal.waitFor(/\*{4}/)
      terminal.type(ENTER)
      await terminal.waitFor(/\n +\*{4}\n\{"pin":4711\}\n\[ended 0/)
    },
  )
})

/** Runs the command of the fixture, and sends it a signal once the cue shows. */
const signalled = (command, cue, signal, env, steps) =>
  inTerminal(
    [
      'sh',
      '-c',
      `sh -c 'echo "pid $$"; exec "$@"' sh "$@"; echo "code $?"; stty -a | grep -o '.icanon'`,
      'sh',
      process.execPath,
      fixture('asking.js'),
      command,
    ],
    { env },
    async (terminal) => {
      await terminal.waitFor(cue)
      process.kill(Number(/pid (\d+)/.exec(terminal.screen())[1]), signal)
      await steps(terminal)
    },
  )

withTmux('SIGTERM ends the program, and leaves the terminal as it was', () =>
  signalled('size', /large/, 'SIGTERM', {}, async (terminal) => {
    await terminal.waitFor(/code 143\n icanon\n\[ended 0/)
    doesNotMatch(terminal.screen(), /large/)
    terminal.paste('pasted')
    await terminal.waitFor(/\npasted$/)
  }),
)

withTmux("the question goes on after a program's own handler for a signal", () =>
  signalled('port', /--port/, 'SIGTERM', { SURVIVES: '1' }, async (terminal) => {
    await terminal.waitFor(/--port\nsurvived\n.*--port/)
    terminal.type(`8${ENTER}`)
    await terminal.waitFor(/\{"port":8\}/)
  }),
)

withTmux('a long paste arrives whole, and one of several lines is refused whole', () =>
  inTerminal([process.execPath, fixture('asking.js'), 'text'], {}, async (terminal) => {
    await terminal.waitFor(/Your name/)
    terminal.paste(`${'a'.repeat(5000)}\n${'b'.repeat(5000)}\n`)
    await terminal.waitFor(/Several lines/)
    terminal.paste(`${'c'.repeat(9000)}\n`)
    await terminal.waitFor(/…c+$/)
    terminal.type(ENTER)
    await terminal.waitFor(/\{"name":"c{9000}"\}/)
  }),
)

withTmux('a question keeps its colour when only standard output is redirected', () =>
  inTerminal(['sh', '-c', '"$@" size >out', 'sh', process.execPath, fixture('asking.js')], {}, async (terminal) => {
    await terminal.waitFor(/large/)
    ok(terminal.coloured().includes('\u001b[36m>  small'), terminal.coloured())
  }),
)

withTmux('redirected output gets only the result', async () => {
  const cwd = scratch()
  await converse('port >out', [[/--port/, `8${ENTER}`]], { cwd })
  strictEqual(readFileSync(join(cwd, 'out'), 'utf8'), '{"port":8}\n')
})

for (const [line, cue] of Object.entries({ text: /name/, secret: /pin/, size: /large/, sizes: /large/ })) {
  withTmux(`${line}: Ctrl-C ends with 130 and gives the terminal back`, async () => {
    const screen = await converse(`${line}; code=$?; stty -a | grep -o '.icanon'; exit $code`, [[cue, CTRL_C]])
    match(screen, /\n icanon\n\[ended 130\]$/)
    doesNotMatch(screen, /error|\{/i)
  })

  withTmux(`${line}: Ctrl-D gives the usual error`, async () =>
    match(await converse(line, [[cue, CTRL_D]]), /error: Missing option.*\[ended 2\]$/s),
  )
}

for (const [title, line, env] of [
  ['input from a file', 'port </dev/null'],
  ['both outputs in a pipe', 'port 2>&1 | cat'],
  ['a dumb terminal', 'port', { SETTINGS: '{"env":{"TERM":"dumb"}}' }],
  ['prompts: false', 'port', { SETTINGS: '{"prompts":false}' }],
  ['a line with a mistake', 'port --wrong'],
]) {
  withTmux(`nothing is asked with ${title}`, async () => match(await converse(line, [], { env }), /^error: /))
}

test('without a terminal it is the usual error, or the default', () => {
  const { status, stderr } = node([fixture('asking.js'), 'port'], { input: '8\n' })
  deepStrictEqual([status, stderr.split('\n')[0]], [2, "error: Missing option --port for 'port'."])
  strictEqual(node([fixture('asking.js'), 'preset']).stdout, '{"port":80}\n')
})

test('a test can answer through stdin, and input that ends does not hang', async () => {
  const app = program('app', option('--name', string()).prompt('Who\u001b[2J?'))
  const keyboard = (keys) => Object.assign(new PassThrough().end(keys), { isTTY: true, setRawMode() {} })
  const names = []
  const given = (keys) =>
    runInProcess(app, '', (name) => names.push(name), { isTTY: true, color: false, stdin: keyboard(keys) })
  const { status, stderr } = await given(`ann${ENTER}`)
  deepStrictEqual([status, names], [0, ['ann']])
  match(stderr, /Who\\x1b\[2J\?/)
  strictEqual((await given('an')).status, 2)
})

test('without a terminal, every missing item is reported', async () => {
  const needed = (name) => option(name, string())
  const app = program('app', object({ a: needed('-a').prompt(), b: needed('-b'), c: needed('-c').prompt() }))
  match(
    (await runInProcess(app, '')).stderr,
    /^error: Missing option -a.\nalso: Missing option -b.\nalso: Missing option -c/,
  )
})

test('an answer may come as the question is written', async () => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} })
  const answers = { First: 'a', Second: 'b' }
  function write(text) {
    const question = Object.keys(answers).find((each) => text.includes(each))
    const answer = answers[question]
    delete answers[question]
    if (answer) stdin.write(answer + ENTER)
  }
  const asked = (name, question) => option(name, string()).prompt(question)
  const app = program('app', object({ a: asked('-a', 'First'), b: asked('-b', 'Second') }))
  const results = []
  await runInProcess(app, '', (result) => results.push(result), { stdin, stderr: { isTTY: true, write } })
  deepStrictEqual(results, [{ a: 'a', b: 'b' }])
})

test('a question in an indented template string is dedented', async () => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} })
  let screen = ''
  const stderr = { isTTY: true, write: (text) => (screen += text) }
  stdin.write(`a${ENTER}`)
  const app = program('app', option('-a', string()).prompt('\n      Who?\n    '))
  await runInProcess(app, '', () => {}, { stdin, stderr, color: false })
  match(screen, /\S {2}Who\?\n/)
})

test.run()
