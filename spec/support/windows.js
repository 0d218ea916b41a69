// Runs Windows' own node.exe, under Wine, against the packed package.
import { strictEqual } from 'node:assert/strict'
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { projectWithPeers, sharedFolder } from './packed.js'
import { exec, needing, root, scratch } from './system.js'
import { inTerminal } from './terminal.js'

const PACKAGES = join(root, 'spec/tools/windows/node_modules')
const NODE_EXE = join(root, 'spec/tools/conda/windows/node.exe')

// Wine's drive C: takes seconds to make, so it is kept from run to run. It holds a link to /, so not in the checkout.
const WINEPREFIX = join(tmpdir(), `argweave-wine-${process.getuid?.()}`)
const WINE_ENV = { WINEPREFIX, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' }

/** A path of this machine as Windows sees it: `/tmp/a` is `Z:\tmp\a`. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`

/** `test`, if Wine and node.exe are installed. See `needing`. */
export const needingWindows = (test) => needing(test, 'wine', NODE_EXE)

const project = () => projectWithPeers('windows', PACKAGES)

/** As `scratch`, but in a project of ES modules that has the packed package and Windows' builds of its peers. */
export const windowsScratch = (files) => scratch(files, project())

/** The script of the `argweave` command, to give to `nodeExe`. */
export const argweaveOnWindows = () => windowsPath(join(project(), 'node_modules/argweave/dist/argweave.js'))

/** Wine's programs cannot write to a Unix pipe, so their streams are files. */
function wine(args, { input = '', env, ...options } = {}) {
  const folder = scratch({ stdin: input, stdout: '', stderr: '' })
  const files = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name))
  const stdio = files.map((file, at) => openSync(file, at === 0 ? 'r' : 'a'))
  try {
    const { status } = exec('wine', args, { ...options, stdio, env: { ...WINE_ENV, ...env } })
    return { status, stdout: readFileSync(files[1], 'utf8'), stderr: readFileSync(files[2], 'utf8') }
  } finally {
    for (const descriptor of stdio) closeSync(descriptor)
  }
}

/** The variables to run with. Wine makes Windows' `PATH` from `WINEPATH`. */
function prepare({ env, path = [] }) {
  sharedFolder('wine', () => {
    const ready = join(WINEPREFIX, 'ready')
    if (existsSync(ready)) return
    strictEqual(wine(['winecfg', '-v', 'win10']).status, 0)
    writeFileSync(ready, '')
  })
  return { ...WINE_ENV, WINEPATH: [...path, join(NODE_EXE, '..')].map(windowsPath).join(';'), ...env }
}

/**
 * Runs node.exe, and gives `{ status, stdout, stderr }`. The options are `cwd`, `env`, `input`, and `path`, a list of
 * folders for `PATH`, which always has `node`. Only the low byte of the exit code gets through Wine.
 */
export function nodeExe(args, { path, ...options } = {}) {
  return wine([NODE_EXE, ...args], { ...options, env: prepare({ env: options.env, path }) })
}

/** As `inTerminal`, for node.exe with these arguments in a Windows console. */
export function inWindowsTerminal(args, { path, ...options }, steps) {
  return inTerminal(['wine', NODE_EXE, ...args], { ...options, env: prepare({ env: options.env, path }) }, steps)
}
