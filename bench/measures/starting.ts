// Measures that need a fresh process for every sample.
import { deepStrictEqual, match } from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { PeerName } from '../catalog.js'
import { COLD_START, type Figure, progress, summarise } from '../figures.js'
import { LARGE_LINE, writeLargePrograms } from './large-programs.js'

const ROOT = join(import.meta.dirname, '../../..')
const SMALL_LINE = { argv: ['-oq', '--port', '3000', 'public'], values: [3000, 'localhost', true, true, 'public'] }

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own time to every start.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')))

function launch(...args: string[]): { output: string; whole: number } {
  const start = process.hrtime.bigint()
  const output = execFileSync(process.execPath, args, { encoding: 'utf8', env })
  return { output, whole: Number(process.hrtime.bigint() - start) }
}

/** Works in a project with the small programs, where Node finds argweave by the same steps as it finds each peer. */
function inProject(measure: (folder: string) => Figure[]): Figure[] {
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
    return measure(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const launchProgram = (folder: string, main: string, argv: readonly string[]): ReturnType<typeof launch> =>
  launch(join(folder, 'fresh-process.js'), pathToFileURL(join(folder, main)).href, ...argv)

/** Starts the programs in turn, and times each from before its first import, and from outside. */
function timeStarts(
  measure: string,
  folder: string,
  programs: readonly { peer: string; main: string }[],
  line: { argv: readonly string[]; values: unknown },
  runs: number,
): Figure[] {
  const turns = Array.from({ length: runs }, (_, turn) => {
    if (turn % 10 === 0) progress(`${measure}: ${turn} of ${runs}`)
    return programs.map(({ main }) => {
      const { output, whole } = launchProgram(folder, main, line.argv)
      const { ran, printed, values } = JSON.parse(output)
      deepStrictEqual(values, line.values)
      return [ran, printed, whole]
    })
  })
  return [COLD_START, 'and print a line', 'the whole process'].flatMap((workload, row) =>
    programs.map(({ peer }, at): Figure => {
      return { measure, workload, peer, unit: 'ns', ...summarise(turns.map((turn) => turn[at]?.[row])) }
    }),
  )
}

/** The start of a small program. */
export function measureCold(names: readonly PeerName[], runs: number): Figure[] {
  const programs = names.map((peer) => ({ peer, main: `${peer}.js` }))
  return inProject((folder) => timeStarts('cold', folder, programs, SMALL_LINE, runs))
}

/** The start of a program of 100 commands. */
export const measureLazy = (runs: number): Figure[] =>
  inProject((folder) => timeStarts('lazy', folder, writeLargePrograms(folder), LARGE_LINE, runs))

/** A completion request beside a plain run of the same program, both as whole processes. */
export function measureCompletion(runs: number): Figure[] {
  progress('completion')
  return inProject((folder) => {
    const [{ main = '' } = {}] = writeLargePrograms(folder)
    const [name = '', option = ''] = LARGE_LINE.argv
    const cases = [
      { workload: 'the small program', main: 'argweave.js', argv: SMALL_LINE.argv, typed: ' -q --po', offer: '--port' },
      {
        workload: '100 lazy commands',
        main,
        argv: LARGE_LINE.argv,
        typed: ` ${name} ${option.slice(0, 4)}`,
        offer: option,
      },
    ]
    return cases.flatMap(({ workload, main, argv, typed, offer }) => {
      const samples = Array.from({ length: runs }, () => {
        const request = launchProgram(folder, main, ['__complete', '2', 'bash', typed])
        match(request.output, new RegExp(`^${offer}\\b`, 'm'))
        return { request: request.whole, plain: launchProgram(folder, main, argv).whole }
      })
      const row = { measure: 'completion', workload, unit: 'ns' } as const
      return [
        { ...row, peer: 'a plain run', ...summarise(samples.map(({ plain }) => plain)) },
        { ...row, peer: 'a request', ...summarise(samples.map(({ request }) => request)) },
      ]
    })
  })
}
