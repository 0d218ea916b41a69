// A user's project, made of the programs in spec/fixtures/consumer.
import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { installedProject, succeed } from './packed.js'
import { fixture, root, scratch } from './system.js'

export const ENTRIES = ['', '/help', '/completion', '/node', '/console', '/fp'].map((path) => `argweave${path}`)

/** How the smoke programs end if all is well. */
export const OK = { status: 0, stdout: 'ok\n', stderr: '' }

export const tool = (name) => join(root, 'node_modules/.bin', name)

/** The programs and the files that they read, with no package yet. */
export function consumerProject() {
  const cwd = scratch({
    'package.json': '{ "private": true }',
    'app.json': '{ "port": 8080 }',
    'app.yaml': 'port: 8080',
    'app.toml': 'port = 8080',
  })
  cpSync(fixture('consumer'), cwd, { recursive: true })
  for (const name of ['typed', 'library']) {
    for (const extension of ['mts', 'cts']) cpSync(join(cwd, `${name}.ts`), join(cwd, `${name}.${extension}`))
  }
  return cwd
}

/** A project in which this command installs the package. */
export function projectWith(installer, ...args) {
  const cwd = consumerProject()
  succeed(installer, args, cwd)
  return cwd
}

/** A project that shares the one install by npm. */
export function projectWithPackage() {
  const cwd = consumerProject()
  symlinkSync(join(installedProject(), 'node_modules'), join(cwd, 'node_modules'))
  return cwd
}
