// Response and configuration files, on Windows' own Node under Wine.
import { deepStrictEqual } from 'node:assert/strict'
import { suite } from 'uvu'
import { needingWindows, nodeExe, windowsPath, windowsScratch } from '../support/windows.js'

const tests = suite('files on Windows')
const test = needingWindows(tests)

const APP = `import { object, option, positional, program, string } from 'argweave'
import { run } from 'argweave/node'
const [aa, bb, cc] = ['--aa', '--bb', '--cc'].map((name) => option(name, string()).optional())
const app = program('app', object({ aa, bb, cc, words: positional('word', string()).many() }), { envPrefix: 'APP' })
const config = { name: 'app', files: ['.apprc'], search: true }
await run(app, (result) => console.log(JSON.stringify(result)), { config, responseFiles: true })`

function resultOf(args, settings) {
  const { status, stdout, stderr } = nodeExe(args, settings)
  deepStrictEqual([status, stderr], [0, ''])
  return JSON.parse(stdout)
}

test('a response file keeps its paths, as PowerShell 5 saves it', () => {
  const lines = [
    String.raw`C:\Users\O'Brien\a.txt`,
    String.raw`C:\Users\O'Brien\b.txt`,
    String.raw`".\my dir\" ".\b c\"`,
    String.raw`"\\server\share" src\new`,
    String.raw`@more\inner.txt`,
  ]
  const cwd = windowsScratch({
    'app.js': APP,
    'args/outer.txt': Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, 'utf16le'),
    'args/more/inner.txt': 'out\\\r\nlast',
  })
  deepStrictEqual(resultOf(['app.js', '@args\\outer.txt'], { cwd }).words, [
    "C:\\Users\\O'Brien\\a.txt",
    "C:\\Users\\O'Brien\\b.txt",
    '.\\my dir\\',
    '.\\b c\\',
    '\\\\server\\share',
    'src\\new',
    'out\\',
    'last',
  ])
})

test('configuration is found in a parent and in XDG_CONFIG_DIRS, and a variable in any case', () => {
  const top = windowsScratch({ 'p/q/app.js': APP, '.apprc': 'aa: parent\r\n', 'shared/app.toml': 'bb = "shared"' })
  const env = { XDG_CONFIG_DIRS: `C:\\nowhere;${windowsPath(`${top}/shared`)}`, app_cc: 'variable' }
  const result = resultOf(['app.js'], { cwd: `${top}/p/q`, env })
  deepStrictEqual(result, { aa: 'parent', bb: 'shared', cc: 'variable', words: [] })
})

tests.run()
