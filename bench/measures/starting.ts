// Measures that need a fresh process for every sample.
import { deepStrictEqual, match, notStrictEqual, strictEqual } from 'node:assert/strict'
import { LEAST_NODE, type StarterName } from '../catalog.js'
import { COLD_START, type Figure, progress, summarise } from '../figures.js'
import { LARGE_LINE, writeLargePrograms } from './large-programs.js'
import { bundled, inProject, type Launched, launch, type Runtime, THIS_NODE } from './project.js'

/** A line, and how to tell that a program has answered it rightly. */
interface Trial {
  readonly argv: readonly string[]
  check(launched: Launched): void
}

interface Entrant {
  readonly peer: string
  readonly main: string
}

/** The rows of a table, each with the time that it shows. */
type Rows = Readonly<Record<string, 'ran' | 'printed' | 'exited' | 'whole'>>

const accepted = ({ argv, values }: { argv: readonly string[]; values: unknown }): Trial => ({
  argv,
  check: (launched) => deepStrictEqual(launched.values, values, launched.output),
})

const SMALL = accepted({ argv: ['-oq', '--port', '3000', 'public'], values: [3000, 'localhost', true, true, 'public'] })

const HELP: Trial = {
  argv: ['--help'],
  check({ status, output }) {
    match(output, /Listen on this port/)
    strictEqual(status, 0)
  },
}

const MISTAKE: Trial = {
  argv: ['--opne', 'public'],
  check({ status, output }) {
    match(output, /--opne/)
    notStrictEqual(status, 0)
  },
}

const STAGES: Rows = { [COLD_START]: 'ran', 'and print a line': 'printed', 'the whole process': 'whole' }

/** The peers that print help and errors by themselves, and against which the other starts are timed. */
const FULL_PEERS: readonly StarterName[] = ['argweave', 'commander', 'commander-15', 'gunshi']

/** Starts the programs in turn, so that a busy moment falls on all alike. */
function timeStarts(
  { measure, runtime, folder, runs }: { measure: string; runtime: Runtime; folder: string; runs: number },
  entrants: readonly Entrant[],
  trial: Trial,
  rows: Rows,
): Figure[] {
  const samples = new Map<Entrant, Launched[]>(
    entrants.filter(({ peer }) => runtime.major >= (LEAST_NODE[peer] ?? 0)).map((entrant) => [entrant, []]),
  )
  for (let turn = 0; turn < runs; turn++) {
    if (turn % 10 === 0) progress(`${measure}, ${Object.keys(rows)[0]}: ${turn} of ${runs}`)
    for (const [{ main }, taken] of samples) {
      const launched = launch(runtime, folder, main, trial.argv)
      trial.check(launched)
      taken.push(launched)
    }
  }
  return Object.entries(rows).flatMap(([workload, time]) =>
    entrants.map((entrant): Figure => {
      const times = samples.get(entrant)?.map((launched) => launched[time])
      const outcome = times ? summarise(times) : { note: `needs Node ${LEAST_NODE[entrant.peer]}` }
      return { measure, workload, peer: entrant.peer, unit: 'ns', ...outcome }
    }),
  )
}

const smallPrograms = (names: readonly StarterName[]): Entrant[] => names.map((peer) => ({ peer, main: `${peer}.js` }))

/** The start of a small program. */
export const measureCold = (measure: string, runtime: Runtime, names: readonly StarterName[], runs: number): Figure[] =>
  inProject((folder) => timeStarts({ measure, runtime, folder, runs }, smallPrograms(names), SMALL, STAGES))

/** The small program asked for help, given a misspelt option, and bundled. */
export function measureOtherStarts(
  runtimes: readonly Runtime[],
  names: readonly StarterName[],
  runs: number,
): Figure[] {
  const programs = smallPrograms(names.filter((name) => FULL_PEERS.includes(name)))
  return inProject((folder) => {
    const bundles = programs.map(({ peer, main }) => ({ peer, main: bundled(folder, main) }))
    return runtimes.flatMap((runtime) => {
      const setting = { measure: 'other-starts', runtime, folder, runs }
      const on = `on Node ${runtime.major}`
      return [
        ...timeStarts(setting, programs, HELP, { [`\`--help\`, ${on}`]: 'exited' }),
        ...timeStarts(setting, programs, MISTAKE, { [`a mistake, ${on}`]: 'exited' }),
        ...timeStarts(setting, bundles, SMALL, { [`bundled, ${on}`]: 'ran' }),
      ]
    })
  })
}

/** The start of a program of 100 commands. */
export const measureLazy = (runs: number): Figure[] =>
  inProject((folder) => {
    const setting = { measure: 'lazy', runtime: THIS_NODE, folder, runs }
    return timeStarts(setting, writeLargePrograms(folder), accepted(LARGE_LINE), STAGES)
  })

/** A completion request beside a plain run of the same program, both as whole processes. */
export function measureCompletion(runs: number): Figure[] {
  progress('completion')
  return inProject((folder) => {
    const [{ main = '' } = {}] = writeLargePrograms(folder)
    const [name = '', option = ''] = LARGE_LINE.argv
    const cases = [
      { workload: 'the small program', main: 'argweave.js', argv: SMALL.argv, typed: ' -q --po', offer: '--port' },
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
        const request = launch(THIS_NODE, folder, main, ['__complete', '2', 'bash', typed])
        match(request.output, new RegExp(`^${offer}\\b`, 'm'))
        return { request: request.whole, plain: launch(THIS_NODE, folder, main, argv).whole }
      })
      const row = { measure: 'completion', workload, unit: 'ns' } as const
      return [
        { ...row, peer: 'a plain run', ...summarise(samples.map(({ plain }) => plain)) },
        { ...row, peer: 'a request', ...summarise(samples.map(({ request }) => request)) },
      ]
    })
  })
}
