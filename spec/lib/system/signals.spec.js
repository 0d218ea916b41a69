import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { test } from 'uvu'
import { cleanEnv, exec, needing, node, root, scratch } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

// It ends on SIGTERM, which its parent passes on after any earlier signal, so by then the count is whole.
const COUNTER = `#!/usr/bin/env node
let count = 0
for (const signal of ['SIGINT', 'SIGQUIT', 'SIGHUP']) process.on(signal, () => console.log('got', ++count))
process.on('SIGTERM', () => { console.log('in all', count); process.exit() })
console.log('child of', process.ppid, 'is ready')
setTimeout(() => {}, 60_000)`

const cwd = scratch({
  'blog-count': COUNTER,
  'blog-kill': '#!/bin/sh\nkill -$1 $$',
  'blog-apart': '#!/bin/sh\nexec setsid blog-count',
  'sleep.yaml': 'steps:\n- cmd: sh -c "echo asleep; exec sleep 60"',
  'kill.yaml': 'steps:\n- cmd: blog-kill 34\n- cmd: echo went on',
})
const env = { PATH: `${cwd}:${process.env.PATH}` }
const blog = join(root, 'docs/examples/blog/blog')
const argweave = join(root, 'dist/argweave.js')

for (const redirection of ['', '2>/dev/null', '2>/dev/null </dev/null']) {
  needing(test, 'tmux')(`a child gets Ctrl-C once, and a SIGINT for its parent once, with '${redirection}'`, () =>
    inTerminal(['sh', '-c', `exec "$0" count ${redirection}`, blog], { env }, async (terminal) => {
      const parent = Number((await terminal.waitFor(/child of (\d+) is ready/))[1])
      process.kill(parent, 'SIGINT')
      await terminal.waitFor(/got 1/)
      terminal.type('\x03')
      await terminal.waitFor(/got 2/)
      process.kill(parent, 'SIGTERM')
      strictEqual((await terminal.waitFor(/in all (\d+)/))[1], '2')
    }),
  )
}

/** Sends a signal to the group of a parent that has no terminal, and gives what the child counted. */
async function countedInGroup(word, signal) {
  const parent = spawn(process.execPath, [blog, word], { env: { ...cleanEnv, ...env }, detached: true })
  let output = ''
  parent.stdout.on('data', (text) => {
    output += text
    if (output.endsWith('ready\n')) process.kill(-parent.pid, signal)
    else if (output.endsWith('got 1\n')) parent.kill('SIGTERM')
  })
  await once(parent, 'close')
  return /in all (\d+)/.exec(output)?.[1]
}

for (const signal of ['SIGINT', 'SIGQUIT', 'SIGHUP'])
  test(`a child gets its group's ${signal} once`, async () => strictEqual(await countedInGroup('count', signal), '1'))

test("a signal for the parent alone is not mistaken for the group's that came with it", async () => {
  const parent = spawn(process.execPath, [blog, 'count'], { env: { ...cleanEnv, ...env }, detached: true })
  await once(parent.stdout, 'data')
  let output = ''
  parent.stdout.on('data', (text) => (output += text))
  // Stopped, the parent finds both waiting.
  parent.kill('SIGSTOP')
  process.kill(-parent.pid, 'SIGHUP')
  await once(parent.stdout, 'data')
  parent.kill('SIGTERM')
  parent.kill('SIGCONT')
  await once(parent, 'close')
  strictEqual(output, 'got 1\nin all 1\n')
})

needing(test, 'setsid')("a child that left the group still gets the group's signal", async () =>
  strictEqual(await countedInGroup('apart', 'SIGINT'), '1'),
)

const loop = (file) => ['bash', '-c', `for n in 1 2; do "$0" job ${file}; echo "round $n done"; done`, argweave]

needing(
  test,
  'tmux',
  'bash',
)('Ctrl-C stops a shell loop around a job', () =>
  inTerminal(loop('sleep.yaml'), { env, cwd }, async (terminal) => {
    await terminal.waitFor(/^asleep/m)
    terminal.type('\x03')
    await terminal.waitFor(/Stopped by SIGINT. Resume with --from 1.\n+\[ended 130/)
    doesNotMatch(terminal.screen(), /round \d done/)
  }),
)

test('a job ends by a signal that its step survived', () => {
  const step = `sh -c 'trap "exit 0" INT; kill -INT $PPID; while :; do sleep 0.05; done'`
  const folder = scratch({ 'j.yaml': `steps:\n- cmd: |\n    ${step}\n- cmd: echo went on` })
  const { status, stdout, stderr } = node([argweave, 'job', 'j.yaml'], { cwd: folder })
  deepStrictEqual([status, stdout], ['SIGINT', ''])
  match(stderr, /Stopped by SIGINT. Resume with --from 2/)
})

if (process.platform === 'linux') {
  test('a child that a real-time signal kills has failed', () => {
    const { status, stdout, stderr } = node([argweave, 'job', 'kill.yaml'], { cwd, env })
    deepStrictEqual([status, stdout], [162, ''])
    match(stderr, /Step 1 was ended by SIG34/)
    strictEqual(exec('sh', ['-c', '"$0" kill 34; echo $?', blog], { env }).stdout, '162\n')
  })
}

test.run()
