// The console, on Windows' own Node under Wine.
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { suite } from 'uvu'
import { inWindowsTerminal, needingWindows, nodeExe, windowsScratch } from '../support/windows.js'

const tests = suite('the console on Windows')
const test = needingWindows(tests)
const { raw } = String

const APP = `import { command, oneOf, positional, program } from 'argweave'
import { repl } from 'argweave/console'
import { path } from 'argweave/node'
const app = program('app', oneOf(command('open', positional('file', path()).many()), command('input'), command('crash')))
await repl(app, function handle({ command, args }, { input }) {
  if (command === 'crash') throw new Error('bug')
  console.log(command === 'input' ? input.trim() : '[' + args.join('|') + ']')
}, { pipes: true })`

const project = () =>
  windowsScratch({ 'app.js': APP, 'src/new.txt': '', 'src/my dir/a b.txt': '', "src/O'Brien/x": '' })

test('a path keeps its backslashes, and only one that stands alone continues a line', () => {
  const cases = [
    [raw`open C:\dir\file "\\server\share" C:\O'Brien\x`, raw`[C:\dir\file|\\server\share|C:\O'Brien\x]`],
    ['open C:\\dir\\', '[C:\\dir\\]'],
    [raw`open ".\my dir\" ".\b c\"`, raw`[.\my dir\|.\b c\]`],
    [raw`open src\ b a\ b`, raw`[src\|b|a b]`],
    ['open a \\\r\nb', '[a|b]'],
    [raw`open C:\R&D\|input`, raw`[C:\R&D\]`],
  ]
  const outcome = nodeExe(['app.js'], { cwd: project(), input: cases.map(([line]) => `${line}\r\n`).join('') })
  deepStrictEqual(outcome, { status: 0, stdout: cases.map(([, words]) => `${words}\n`).join(''), stderr: '' })
})

test('a redirection names a path, or NUL', () => {
  const cwd = project()
  const input = [raw`open a>src\out.txt`, raw`input < src\out.txt`, 'open b > NUL', raw`crash 2> "src\my dir\err"`]
  deepStrictEqual(nodeExe(['app.js'], { cwd, input: input.join('\n') }), { status: 1, stdout: '[a]\n', stderr: '' })
  strictEqual(readFileSync(join(cwd, 'src/out.txt'), 'utf8'), '[a]\n')
  match(readFileSync(join(cwd, 'src/my dir/err'), 'utf8'), /Error: bug\n +at handle \(.*app\.js:\d+:\d+\)\n$/)
  deepStrictEqual(readdirSync(cwd).sort(), ['app.js', 'src'])
})

test('Tab completes a path with backslashes, and quotes it where it must', () =>
  inWindowsTerminal(['app.js'], { cwd: project() }, async (terminal) => {
    await terminal.waitFor(/app>/)
    for (const [typed, shown] of [
      ['open src\\n\t', 'open src\\new.txt'],
      ['src\\O\t', "src\\O'Brien\\"],
      [' src\\m\t', '"src\\my dir\\'],
      ['\t', '"src\\my dir\\a b.txt"'],
      ['\r', "[src\\new.txt|src\\O'Brien\\|src\\my dir\\a b.txt]"],
    ]) {
      terminal.type(typed)
      await terminal.waitFor(new RegExp(shown.replace(/[\\[\]|.]/g, '\\$&')))
    }
  }))

tests.run()
