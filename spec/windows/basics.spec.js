// Everyday programs, on Windows' own Node under Wine.
import { deepStrictEqual, match } from 'node:assert/strict'
import { suite } from 'uvu'
import { argweaveOnWindows, inWindowsTerminal, needingWindows, nodeExe, windowsScratch } from '../support/windows.js'

const tests = suite('Windows')
const test = needingWindows(tests)

const GREET = `import { object, option, program, string } from 'argweave'
import { run } from 'argweave/node'
const app = program('greet', object({ name: option('--name', string()).prompt('Who?') }))
await run(app, ({ name }) => console.log('Hello', name, 'on', process.platform))`

test('argweave run reads a TypeScript module', () => {
  const cwd = windowsScratch({ 'src/tasks.ts': 'export const add = (a: number, b: number) => a + b' })
  const outcome = nodeExe([argweaveOnWindows(), 'run', 'src\\tasks.ts', 'add', '1', '2'], { cwd })
  deepStrictEqual(outcome, { status: 0, stdout: '3\n', stderr: '' })
})

test('a prompt is answered in a console', () =>
  inWindowsTerminal(['greet.js'], { cwd: windowsScratch({ 'greet.js': GREET }) }, async (terminal) => {
    await terminal.waitFor(/Who\?/)
    terminal.type('Zoë\r')
    await terminal.waitFor(/\[ended 0\]/)
    match(terminal.screen(), /Hello Zoë on win32/)
  }))

tests.run()
