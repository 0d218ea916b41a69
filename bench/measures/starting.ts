// Measures that need a fresh process for every sample.
import { deepStrictEqual, match } from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { PeerName } from '../catalog.js'
import { COLD_START, type Figure, progress, summarise } from '../figures.js'
import { WORKLOADS } from '../workloads/index.js'
import { ENVIRONMENT } from '../workloads/tools.js'

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own time to every start.
const inherited = Object.entries(process.env).filter(([name]) => !/^(?:NODE_|PG)/.test(name))
const env = { ...Object.fromEntries(inherited), ...ENVIRONMENT }

function launch(script: string, ...args: string[]): { output: string; nanoseconds: number } {
  const start = process.hrtime.bigint()
  const output = execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { encoding: 'utf8', env })
  return { output, nanoseconds: Number(process.hrtime.bigint() - start) }
}

/** From the first import, timed inside the process; and the whole process, timed from outside. */
export function measureCold(names: readonly PeerName[], runs: number): Figure[] {
  const { grammar, lines } = WORKLOADS.psql.make()
  const samples = names.map((peer) => ({ peer, ran: [] as number[], printed: [] as number[], whole: [] as number[] }))
  for (let turn = 0; turn < runs; turn++) {
    if (turn % 10 === 0) progress(`cold start: ${turn} of ${runs}`)
    const { argv, meaning } = lines[turn % lines.length] ?? {}
    for (const { peer, ran, printed, whole } of samples) {
      const { output, nanoseconds } = launch('fresh-process.js', JSON.stringify({ name: peer, grammar, argv }))
      const answer = JSON.parse(output)
      deepStrictEqual(answer.meaning, JSON.parse(JSON.stringify(meaning)))
      ran.push(answer.ran)
      printed.push(answer.printed)
      whole.push(nanoseconds)
    }
  }
  const rows = { ran: COLD_START, printed: 'and print a line', whole: 'the whole process' } as const
  return (['ran', 'printed', 'whole'] as const).flatMap((row) =>
    samples.map(
      (each): Figure => ({
        measure: 'cold',
        unit: 'ns',
        workload: rows[row],
        peer: each.peer,
        ...summarise(each[row]),
      }),
    ),
  )
}

/** A completion request beside a plain run of the same program, both as whole processes. */
export function measureCompletion(runs: number): Figure[] {
  progress('completion')
  const samples = Array.from({ length: runs }, () => {
    const request = launch('completing.js', '__complete', 'bash', 'bench clean build --mode f', 'f', '9')
    match(request.output, /^fast$/m)
    return {
      request: request.nanoseconds,
      plain: launch('completing.js', 'clean', 'build', '--mode', 'fast').nanoseconds,
    }
  })
  const row = { measure: 'completion', workload: 'the whole process', unit: 'ns' } as const
  return [
    { ...row, peer: 'a plain run', ...summarise(samples.map(({ plain }) => plain)) },
    { ...row, peer: 'a request', ...summarise(samples.map(({ request }) => request)) },
  ]
}
