// Starting other programs on Windows: batch files, npm's shims, Ctrl-C and exit codes.
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { suite } from 'uvu'
import { fixture } from '../support/system.js'
import { argweaveOnWindows, inWindowsTerminal, needingWindows, nodeExe, windowsScratch } from '../support/windows.js'

const tests = suite('Windows: processes')
const test = needingWindows(tests)

const IMPORTS = `import { choice, object, option, program, rest, string } from 'argweave'
import { CliError, invoke, run } from 'argweave/node'
const forever = () => { console.log('waiting'); return new Promise(() => setInterval(() => {}, 1000)) }`

// Windows' exit codes have 32 bits, and Wine hands on only 8, so a Windows process reports them.
const STATUS = `import { spawnSync } from 'node:child_process'
process.on('SIGINT', () => {})
console.log('status', spawnSync(process.execPath, process.argv.slice(2), { stdio: 'inherit' }).status, '.')`

/** What npm writes on Windows for the command `blog-post` of the package `blog-post`. */
const shims = ['', '.cmd', '.ps1'].map((ending) => [
  `npm/blog-post${ending}`,
  readFileSync(fixture(`npm-shims/blog-post${ending}`)),
])

const FILES = {
  ...Object.fromEntries(shims),
  'npm/node_modules/blog-post/cli.mjs': `#!/usr/bin/env node\n// argweave-primary: blog\n${IMPORTS}
    const grammar = object({ status: option('--status', choice(['draft', 'public'])).optional(), words: rest('words') })
    const post = program('blog-post', grammar, { primary: program('blog', object({})) }).describe('Publish a post')
    await run(post, ({ words }) => console.log(JSON.stringify(words)))`,
  'npm/blog-ship.cmd': '@node "%~dp0\\..\\words.js" %*\r\n',
  'npm/blog-ship': '#!/bin/sh\necho the shim for other shells',
  'npm/blog-notes.txt': 'no program',
  'words.js': 'console.log(JSON.stringify(process.argv.slice(2)))',
  'status.js': STATUS,
  'blog.js': `${IMPORTS}\nawait run(program('blog', object({})), () => {}, { external: true })`,
  'blog-reboot.js': 'process.exitCode = 3010',
  // Ctrl-C ends a program with this code on Windows, but with 0 under Wine.
  'blog-wait.js': `${IMPORTS}\nprocess.on('SIGINT', () => process.exit(0xc000013a))\nawait forever()`,
  'invoke.js': `${IMPORTS}\nprocess.stdout.write((await invoke('blog-ship', rest('words'), ['a & b'])).stdout)`,
  'attached.js': `${IMPORTS}
    await invoke('node', rest('words'), ['blog-wait.js'], { stdio: 'inherit' })
    console.log('went on')`,
  'fail.js': `${IMPORTS}\nawait run(program('app', object({})), () => { throw new CliError('', { exitCode: 3010 }) })`,
  'abort.js': `${IMPORTS}
    import { setTimeout } from 'node:timers/promises'
    const main = (_, { signal }) => { console.log('waiting'); return setTimeout(600_000, 0, { signal }) }
    await run(program('app', object({})), main, { abortOnInterrupt: true })`,
  'slow.js': `${IMPORTS}\nawait run(program('app', option('--host', string()).complete(forever)), () => {})`,
  'ship.yaml': 'steps:\n- cmd: blog-ship "a & b"',
  'reboot.yaml': 'steps:\n- cmd: node blog-reboot.js',
  'wait.yaml': 'steps:\n- cmd: node blog-wait.js\n- cmd: node words.js went on',
}

let cwd
const place = () => {
  cwd ??= windowsScratch(FILES)
  return { cwd, path: [join(cwd, 'npm')] }
}
const withCommand = (args) => args.map((arg) => (arg === 'argweave' ? argweaveOnWindows() : arg))
const start = (...args) => nodeExe(withCommand(args), place())

for (const args of [['invoke.js'], ['argweave', 'job', 'ship.yaml'], ['blog.js', 'ship', 'a & b']]) {
  test(`${args.join(' ')}: finds a .cmd file, and quotes its arguments`, () => {
    const { status, stdout, stderr } = start(...args)
    deepStrictEqual([status, stdout], [0, '["a & b"]\n'], stderr)
  })
}

test("each command is listed once, and one behind npm's shims has its summary", () => {
  match(start('blog.js', '--help').stdout, /External commands:\n {2}post +Publish a post\n {2}ship\n\n/)
})

test("a command behind npm's shims is completed", () => {
  const { stdout } = start('blog.js', '__complete', 'json', 'p', 'post', '--status')
  deepStrictEqual(JSON.parse(stdout.split('\n')[2]), [{ value: 'public' }])
})

test("a command behind npm's shims gets any argument", () => {
  const words = ['a & b', '%PATH%', 'two\nlines', 'C:\\my dir\\', '"', '']
  deepStrictEqual(start('blog.js', 'post', ...words), { status: 0, stdout: `${JSON.stringify(words)}\n`, stderr: '' })
})

for (const args of [['fail.js'], ['blog.js', 'reboot'], ['argweave', 'job', 'reboot.yaml']]) {
  test(`${args.join(' ')}: the exit code 3010 is kept`, () => match(start('status.js', ...args).stdout, /status 3010 /))
}

test('a completer that never ends is left quietly', () => {
  const { status, stdout, stderr } = start('slow.js', '__complete', 'json', '', '--host')
  deepStrictEqual([status, stderr], [0, ''])
  match(stdout, /^\[\]$/m)
})

for (const args of [['abort.js'], ['blog.js', 'wait'], ['attached.js'], ['argweave', 'job', 'wait.yaml']]) {
  test(`${args.join(' ')}: Ctrl-C ends it with 130`, () =>
    inWindowsTerminal(['status.js', ...withCommand(args)], place(), async (terminal) => {
      await terminal.waitFor(/waiting/)
      terminal.type('\u0003')
      strictEqual((await terminal.waitFor(/status (\S+) \./))[1], '130', terminal.screen())
    }))
}

tests.run()
