// Warm parses, defining plus one parse, and allocation.
import { deepStrictEqual } from 'node:assert/strict'
import { loadPeer, type PeerName } from '../catalog.js'
import { type Figure, progress } from '../figures.js'
import type { Line, Parser, Peer } from '../model.js'
import { featuresOf, WORKLOADS, type Workload, type WorkloadName } from '../workloads/index.js'
import type { Case } from '../workloads/large.js'
import { type Batch, processorTime, timeAll, weigh } from './sampling.js'

const SLOWEST_TRIAL_MS = 100
const CHECKING_MS = 500

/** Every line once; for a slow peer, as many as it can check in half a second. Throws if it gets a line wrong. */
export function warmBatch(parser: Parser, lines: readonly Line[]): Batch {
  const deadline = processorTime() + CHECKING_MS
  const checked: string[][] = []
  for (const line of lines) {
    // Twice, because a parser that is used again must not remember the last line.
    for (const { argv, meaning } of [line, line]) deepStrictEqual(parser.meaning(parser.parse(argv) as never), meaning)
    checked.push(line.argv)
    if (processorTime() > deadline) break
  }
  return {
    count: checked.length,
    run() {
      let result: unknown
      for (const argv of checked) result = parser.parse(argv)
      return result
    },
    prepare: () => parser.prepare?.(),
  }
}

/** Defines the grammar afresh and parses one line with it. */
function defineBatch(peer: Peer, { grammar, lines }: Case): Batch {
  let turn = 0
  return { count: 1, run: () => peer.define(grammar).parse(lines[turn++ % lines.length]?.argv ?? []) }
}

function obstacle(peer: Peer, { grammar }: Case, { trials }: Workload): string | undefined {
  const lacking = featuresOf(grammar).find((feature) => peer.lacks?.includes(feature))
  if (lacking) return `no ${lacking}`
  for (const trial of trials?.() ?? []) {
    const batch = warmBatch(peer.define(trial.grammar), trial.lines)
    const start = processorTime()
    batch.run()
    const took = Math.round(processorTime() - start)
    if (took > SLOWEST_TRIAL_MS)
      return `not timed, as ${trial.lines[0]?.argv.length.toLocaleString('en')} tokens took it ${took} ms`
  }
  return undefined
}

/** The workloads on which a measure is taken, where that is not all of them. */
const ONLY_ON: Readonly<Record<string, readonly WorkloadName[]>> = { define: ['grep', 'git'] }

/** The figures of one workload, for all the peers in this one process. A wrong answer ends the run. */
export async function measureParsing(
  workload: WorkloadName,
  names: readonly PeerName[],
  measures: readonly string[],
  milliseconds: number,
): Promise<Figure[]> {
  const made = WORKLOADS[workload].make()
  const entrants: { name: PeerName; warm: Batch; define: Batch }[] = []
  const absent: { peer: PeerName; note: string }[] = []
  for (const name of names) {
    progress(`${workload}: checking ${name}`)
    const peer = await loadPeer(name)
    const note = name === 'argweave' ? undefined : obstacle(peer, made, WORKLOADS[workload])
    if (note) absent.push({ peer: name, note })
    else
      entrants.push({ name, warm: warmBatch(peer.define(made.grammar), made.lines), define: defineBatch(peer, made) })
  }
  const wanted = ['warm', 'bytes', 'define'].filter(
    (measure) => measures.includes(measure) && (ONLY_ON[measure]?.includes(workload) ?? true),
  )
  return wanted.flatMap((measure): Figure[] => {
    progress(`${workload}: ${measure}`)
    const batches = entrants.map((entrant) => (measure === 'define' ? entrant.define : entrant.warm))
    const results = measure === 'bytes' ? batches.map(weigh) : timeAll(batches, milliseconds)
    const rows = [...entrants.map(({ name }, at) => ({ peer: name, ...results[at] })), ...absent]
    return rows.map((row) => ({ measure, workload, unit: measure === 'bytes' ? 'B' : 'ns', ...row }))
  })
}
