// Everyday programs, on Windows' own Node under Wine.
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { suite } from 'uvu'
import { fixture } from '../support/system.js'
import { argweaveOnWindows, inWindowsTerminal, needingWindows, nodeExe, windowsScratch } from '../support/windows.js'

const tests = suite('Windows')
const test = needingWindows(tests)

const GREET = `import { object, option, program, string } from 'argweave'
import { run } from 'argweave/node'
const app = program('greet', object({ name: option('--name', string()).env('GREET_NAME').prompt('Who?') }))
await run(app, ({ name }) => console.log('Hello', name, 'on', process.platform))`

const withGreet = () => ({ cwd: windowsScratch({ 'greet.js': GREET }) })

test('the smoke program runs', () => {
  const cwd = windowsScratch({
    'smoke.mjs': readFileSync(fixture('consumer/smoke.mjs')),
    'app.json': '\ufeff{ "port": 8080 }\r\n',
    'app.yaml': 'port: 8080\r\n',
    'app.toml': 'port = 8080\r\n',
  })
  deepStrictEqual(nodeExe(['smoke.mjs'], { cwd }), { status: 0, stdout: 'ok\n', stderr: '' })
})

test('argweave run reads a TypeScript module', () => {
  const cwd = windowsScratch({ 'src/tasks.ts': 'export const add = (a: number, b: number) => a + b' })
  const outcome = nodeExe([argweaveOnWindows(), 'run', 'src\\tasks.ts', 'add', '1', '2'], { cwd })
  deepStrictEqual(outcome, { status: 0, stdout: '3\n', stderr: '' })
})

test("a variable's name may be in any case", () => {
  strictEqual(nodeExe(['greet.js'], { ...withGreet(), env: { Greet_Name: 'Ada' } }).stdout, 'Hello Ada on win32\n')
})

test('an error is coloured in a console', () =>
  inWindowsTerminal(['greet.js', '--nope'], withGreet(), async (terminal) => {
    await terminal.waitFor(/\[ended 2\]/)
    match(terminal.coloured(), /\[31merror/)
  }))

test('a prompt is answered in a console', () =>
  inWindowsTerminal(['greet.js'], withGreet(), async (terminal) => {
    await terminal.waitFor(/Who\?/)
    terminal.type('Zoë\r')
    await terminal.waitFor(/\[ended 0\]/)
    match(terminal.screen(), /Hello Zoë on win32/)
  }))

tests.run()
