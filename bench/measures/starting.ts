// Measures that need a fresh process for every sample.
import { deepStrictEqual, ok } from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { PeerName } from '../catalog.js'
import { type Figure, progress, summarise } from '../figures.js'
import { WORKLOADS } from '../workloads.js'

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own time to every start.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')))

function launch(script: string, ...args: string[]): { output: string; nanoseconds: number } {
  const start = process.hrtime.bigint()
  const output = execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { encoding: 'utf8', env })
  return { output, nanoseconds: Number(process.hrtime.bigint() - start) }
}

/** From the first import, timed inside the process; and the whole process, timed from outside. */
export function measureCold(names: readonly PeerName[], runs: number): Figure[] {
  const cases = WORKLOADS.small.cases()
  const samples = names.map((name) => ({ name, ran: [] as number[], printed: [] as number[], whole: [] as number[] }))
  for (let turn = 0; turn < runs; turn++) {
    if (turn % 10 === 0) progress(`cold start: ${turn} of ${runs}`)
    const { grammar, lines: [line] = [] } = cases[turn % cases.length] ?? {}
    for (const { name, ran, printed, whole } of samples) {
      const { output, nanoseconds } = launch('fresh-process.js', JSON.stringify({ name, grammar, argv: line?.argv }))
      const answer = JSON.parse(output)
      deepStrictEqual(answer.meaning, line?.meaning)
      ran.push(answer.ran)
      printed.push(answer.printed)
      whole.push(nanoseconds)
    }
  }
  const row = { measure: 'cold', unit: 'ns' } as const
  return [
    ...samples.map(({ name, ran }) => ({ ...row, workload: 'import, define, run', peer: name, ...summarise(ran) })),
    ...samples.map(({ name, printed }) => ({
      ...row,
      workload: 'and print a line',
      peer: name,
      ...summarise(printed),
    })),
    ...samples.map(({ name, whole }) => ({ ...row, workload: 'the whole process', peer: name, ...summarise(whole) })),
  ]
}

/** What a completion request adds to running an empty module. */
export function measureCompletion(runs: number): Figure[] {
  progress('completion')
  const samples = Array.from({ length: runs }, () => {
    const { output, nanoseconds } = launch(
      'completing.js',
      '__complete',
      'bash',
      'bench clean build --mode f',
      'f',
      '9',
    )
    ok(output.includes('\nfast\n'))
    const empty = launch('empty.js').nanoseconds
    return { empty, added: nanoseconds - empty }
  })
  const row = { measure: 'completion', workload: "added to Node's own start", unit: 'ns' } as const
  return [
    { ...row, peer: 'argweave', ...summarise(samples.map(({ added }) => added)) },
    { ...row, peer: 'that start', ...summarise(samples.map(({ empty }) => empty)) },
  ]
}
