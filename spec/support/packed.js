// The package as `npm pack` makes it. Spec files run in separate processes, and share what is slow to make.
import { strictEqual } from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cleanEnv, exec, root, scratch } from './system.js'

const sharedRoot = process.env.SPEC_SHARED ?? scratch()
const PATIENCE_MS = 600_000

const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)

/** A folder that `fill(folder)` fills once for the whole run. The first spec to ask does that, and the others wait. */
export function sharedFolder(name, fill) {
  const folder = join(sharedRoot, name)
  const outcome = `${folder}.outcome`
  const isOurs = mkdirSync(folder, { recursive: true }) !== undefined
  if (isOurs) {
    let failure = ''
    try {
      fill(folder)
    } catch (thrown) {
      failure = thrown.stack
    }
    writeFileSync(`${outcome}.new`, failure)
    renameSync(`${outcome}.new`, outcome)
  }
  for (const deadline = Date.now() + PATIENCE_MS; !existsSync(outcome) && Date.now() < deadline; ) pause(100)
  const failure = readFileSync(outcome, 'utf8')
  if (failure) throw new Error(`Could not make '${name}': ${failure}`)
  return folder
}

/** Runs a package manager, with the developer's own settings for it, and gives its output. It must succeed. */
export function succeed(file, args, cwd) {
  const env = { ...process.env, PATH: cleanEnv.PATH, NO_COLOR: '1' }
  const { status, stdout, stderr } = exec(file, args, { cwd, env, timeout: PATIENCE_MS })
  strictEqual(status, 0, `${file} ${args.join(' ')}\n${stdout}${stderr}`)
  return stdout
}

/** The path of the packed package. */
export function tarball() {
  const folder = sharedFolder('tarball', (destination) => {
    // From a copy, since some releases of npm run `prepare` even with --ignore-scripts, and that would rebuild dist/.
    const copy = scratch()
    const tracked = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard'], root).split('\n')
    const files = tracked.filter((name) => name && !name.startsWith('spec/') && existsSync(join(root, name)))
    for (const file of [...files, 'dist']) cpSync(join(root, file), join(copy, file), { recursive: true })
    const name = succeed('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', destination], copy)
    renameSync(join(destination, name.trim()), join(destination, 'argweave.tgz'))
  })
  return join(folder, 'argweave.tgz')
}

/** A project in which npm has installed the packed package and nothing else. It is shared, so change nothing in it. */
export const installedProject = () =>
  sharedFolder('installed', (folder) => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true }')
    succeed('npm', ['install', '--prefer-offline', '--no-audit', tarball()], folder)
  })

/**
 * A shared folder, for `scratch`, in which the packed package is installed. Its optional peers are found one level up,
 * in a link to `packages`, which is a `node_modules` folder.
 */
export function projectWithPeers(name, packages) {
  const outer = sharedFolder(name, (folder) => {
    symlinkSync(packages, join(folder, 'node_modules'))
    const own = 'node_modules/argweave'
    cpSync(join(installedProject(), own), join(folder, 'project', own), { recursive: true })
    writeFileSync(join(folder, 'project/package.json'), '{ "private": true, "type": "module" }')
  })
  return join(outer, 'project')
}
