// A temporary project with the small programs, and the launching of them in fresh processes.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'

/** The checkout. */
export const ROOT = join(import.meta.dirname, '../../..')

/** A Node to start programs with. */
export interface Runtime {
  readonly file: string
  readonly major: number
}

/** The Node that runs the benchmark. */
export const THIS_NODE: Runtime = { file: process.execPath, major: Number.parseInt(process.versions.node, 10) }

/**
 * Node 24, if the tools of the specs are installed. It is the official build: conda-forge's has no start-up snapshot,
 * which slows the peers that load many of Node's modules.
 */
export function node24(): Runtime | undefined {
  const file = join(ROOT, 'spec/tools/node_modules/node-24-oldest/bin/node')
  return existsSync(file) ? { file, major: 24 } : undefined
}

/** As in `24.1.0`. */
export const versionOf = ({ file }: Runtime): string =>
  execFileSync(file, ['--version'], { encoding: 'utf8' }).trim().slice(1)

/** Works in a project where Node finds argweave by the same steps as it finds each peer. */
export function inProject<T>(measure: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'argweave-bench-'))
  try {
    const modules = join(folder, 'node_modules')
    mkdirSync(modules)
    symlinkSync(ROOT, join(modules, 'argweave'), 'junction')
    for (const name of readdirSync(join(ROOT, 'node_modules')).filter((each) => each[0] !== '.')) {
      symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction')
    }
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    cpSync(join(import.meta.dirname, '../programs'), folder, { recursive: true })
    cpSync(join(import.meta.dirname, 'fresh-process.js'), join(folder, 'fresh-process.js'))
    const commander = readFileSync(join(folder, 'commander.js'), 'utf8')
    writeFileSync(join(folder, 'commander-15.js'), commander.replace('"commander"', '"commander-15"'))
    return measure(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Bundles and minifies a program of the project, and gives the name of the new file. */
export function bundled(folder: string, main: string): string {
  const name = `bundled-${main}`
  // commander 14 is CommonJS, and asks for Node's own modules with a `require` that an ES module lacks.
  const js =
    main === 'commander.js' ? "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" : ''
  const files = { entryPoints: [join(folder, main)], outfile: join(folder, name) }
  buildSync({ ...files, bundle: true, minify: true, format: 'esm', platform: 'node', banner: { js } })
  return name
}

/** What a process did. Its times are in nanoseconds, from just before the program's first import. */
export interface Launched {
  readonly status: number | null
  /** Standard output, then standard error. */
  readonly output: string
  /** What the program received from its library. */
  readonly values?: unknown
  readonly ran: number
  readonly printed: number
  readonly exited: number
  /** The whole process, timed from outside. */
  readonly whole: number
}

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own time to every start.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')))

/** Runs a program of the project in a fresh process. */
export function launch({ file }: Runtime, folder: string, main: string, argv: readonly string[]): Launched {
  const args = [join(folder, 'fresh-process.js'), pathToFileURL(join(folder, main)).href, ...argv]
  const start = process.hrtime.bigint()
  const { status, stdout, stderr, output } = spawnSync(file, args, {
    encoding: 'utf8',
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  })
  const whole = Number(process.hrtime.bigint() - start)
  // A completion request may end by a signal, and then there is no report.
  return { ...JSON.parse(output[3] || '{}'), status, output: stdout + stderr, whole }
}
