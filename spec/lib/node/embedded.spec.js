import { deepStrictEqual, strictEqual } from 'node:assert/strict'
import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { object, program } from 'argweave'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'
import { node, root, scratch } from '../../support/system.js'

const app = program('app', object({}))

const exitingWith = (code) => () => {
  process.exitCode = code
}

test('an embedded run resolves to its exit code and leaves that of the process', async () => {
  for (const hostCode of [3, undefined]) {
    process.exitCode = hostCode
    const runs = [
      await runInProcess(app, 'bad'),
      await runInProcess(app, ''),
      await runInProcess(app, '', exitingWith(3)),
    ]
    deepStrictEqual([runs.map(({ status }) => status), process.exitCode], [[2, 0, 3], hostCode])
  }
})

test("overlapping embedded runs give the host's exit code back", async () => {
  process.exitCode = 4
  const slow = () => new Promise(setImmediate)
  await Promise.all([runInProcess(app, ''), runInProcess(app, '', slow)])
  const left = process.exitCode
  process.exitCode = undefined
  strictEqual(left, 4)
})

test('an embedded run adds no listener, and a suite that tries a bad line passes', () => {
  const source = `
    import { deepStrictEqual } from 'node:assert'
    import { test } from 'node:test'
    import { object, program } from 'argweave'
    import { run } from 'argweave/node'
    const hooks = () => [
      [process, process.stdout, process.stderr].map((each) => ['SIGINT', 'error'].map((name) => each.listenerCount(name))),
      Object.getOwnPropertyDescriptor(process, 'stdout'),
    ]
    test('lines', async () => {
      const before = hooks()
      const settings = { embedded: true, abortOnInterrupt: true, stderr: { write() {} } }
      const line = (argv) => run(program('app', object({})), () => deepStrictEqual(hooks(), before), { ...settings, argv })
      deepStrictEqual([await line([]), await line(['bad'])], [0, 2])
    })`
  const { status, stdout } = node(['--input-type=module', '--eval', source], { cwd: root })
  strictEqual(status, 0, stdout)
})

test("another copy's CliError is one too", async () => {
  const copy = scratch({ 'package.json': '{ "type": "module" }' })
  cpSync(join(root, 'dist'), join(copy, 'dist'), { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'))
  const other = await import(pathToFileURL(join(copy, 'dist/node.js')))
  strictEqual(other.run === run, false)
  const failing = () => Promise.reject(new other.CliError('No way.', { exitCode: 7 }))
  deepStrictEqual(await runInProcess(app, '', failing, { onError: () => 9 }), {
    status: 7,
    stdout: '',
    stderr: 'No way.\n',
  })
})

test("a git-style subcommand's signal does not end the host", async () => {
  const env = { PATH: scratch({ 'app-die': '#!/bin/sh\nkill -TERM $$' }) }
  const statuses = []
  const external = { after: (_, { status }) => statuses.push(status) }
  const before = () => statuses.push('the plain hook')
  const { status } = await runInProcess(app, 'die', undefined, { env, external, before })
  deepStrictEqual([status, ...statuses], [143, 143])
})

test.run()
