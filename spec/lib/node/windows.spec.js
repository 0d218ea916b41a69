// What can be checked of Windows elsewhere: a process that calls itself win32, and a script in place of cmd.exe.
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'uvu'
import { node, root, scratch } from '../../support/system.js'

const cwd = scratch({
  'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' })",
  'cmd.exe': '#!/bin/sh\necho "$*"',
  'bin/blog-ship.cmd': '@echo off',
  'bin/blog-ship': '#!/bin/sh\necho the shim for other shells',
  'bin/blog-notes.txt': 'no program',
  'j.yaml': 'steps:\n- cmd: blog-ship "a & b"',
})
const env = { PATH: join(cwd, 'bin'), PATHEXT: '.exe;.cmd', comspec: join(cwd, 'cmd.exe') }
const onWindows = (args, options) => node(['-r', join(cwd, 'windows.cjs'), ...args], { env, cwd, ...options })
const blog = join(root, 'docs/examples/blog/blog')

const INVOKE = `import { rest } from 'argweave'
import { invoke } from 'argweave/node'
process.stdout.write((await invoke('blog-ship', rest('words'), ['a & b'])).stdout)`

for (const [name, args, options] of [
  ['invoke', ['--input-type=module', '-e', INVOKE], { cwd: root }],
  ['a job', [join(root, 'dist/argweave.js'), 'job', 'j.yaml']],
  ['a primary', [blog, 'ship', 'a & b']],
]) {
  test(`${name} finds a .cmd file, and quotes its arguments`, () => {
    const { status, stdout } = onWindows(args, options)
    match(stdout, /\/c ""[^"]*bin\/blog-ship\.cmd" "a & b""\n$/)
    strictEqual(status, 0)
  })
}

test('a .cmd file is listed once, without its extension', () => {
  deepStrictEqual(onWindows([blog, '--help']).stdout.match(/^ {2}(?:ship|notes).*/gm), ['  ship'])
})

test.run()
