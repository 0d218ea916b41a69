import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { suite } from 'uvu'
import { argweaveOnWindows, needingWindows, nodeExe, windowsScratch } from '../support/windows.js'

const tests = suite('the argweave command on Windows')
const test = needingWindows(tests)

const FILES = {
  'scripts/show.js': 'console.log(JSON.stringify(process.argv.slice(2)))',
  'scripts/proxy.js':
    'console.log(Object.entries(process.env).filter(([name]) => /^http_proxy$/i.test(name)).map(([, value]) => value).join())',
}
const argweave = (args, files, env) =>
  nodeExe([argweaveOnWindows(), ...args], { cwd: windowsScratch({ ...FILES, ...files }), env })
const job = (text, env) => argweave(['job', 'j.yaml'], { 'j.yaml': text }, env)

test('a job keeps the backslashes of paths', () => {
  const { status, stdout } = job(String.raw`steps:
- cmd: node scripts\show.js C:\Users\O'Brien\x "\\server\share" ".\my dir\" && node .\scripts\show.js a\b
- cmd: |
    node scripts\show.js C:\out\
    node scripts\show.js a \
      b
- cmd: node ..\scripts\show.js
  args: src\new
  cwd: .\scripts
- cmd: >
    node scripts\show.js src\a\
    b\c
`)
  deepStrictEqual(stdout.trim().split(/\r?\n/).map(JSON.parse), [
    ["C:\\Users\\O'Brien\\x", '\\\\server\\share', '.\\my dir\\'],
    ['a\\b'],
    ['C:\\out\\'],
    ['a', 'b'],
    ['src\\new'],
    ['src\\a\\', 'b\\c'],
  ])
  strictEqual(status, 0)
})

test('what may be read in two ways is refused', () => {
  const { status, stderr } = job('steps:\n- cmd: xcopy a out\\ /y\n- cmd: >\n    a\n    node b\n- cmd: a\n')
  match(stderr, /line 2: a backslash before a space.*line 3: YAML joins the line that starts with 'node'/s)
  strictEqual(status, 2)
})

test("a job's variable beats an inherited one in another case, and a step's beats the job's", () => {
  const step = '- cmd: node scripts\\proxy.js\n'
  const text = `env: { http_proxy: job }\nsteps:\n${step}${step}  env: { http_PROXY: step, http_proxY: last }\n`
  deepStrictEqual(job(text, { HTTP_PROXY: 'inherited' }).stdout.split(/\s+/), ['job', 'last', ''])
})

test('argweave run takes a path with backslashes, and the TypeScript behind a .js', () => {
  const files = {
    'src/tasks.ts': "export { twice } from './maths.js'",
    'src/maths.ts': 'export const twice = (n: number) => n * 2',
    'src/maths.js': "export const twice = () => 'stale'",
  }
  deepStrictEqual(argweave(['run', 'src\\tasks.ts', 'twice', '2'], files), { status: 0, stdout: '4\n', stderr: '' })
})

tests.run()
