// Warm parses, defining plus one parse, and allocation.
import { deepStrictEqual } from 'node:assert/strict'
import { loadPeer, type PeerName } from '../catalog.js'
import { type Figure, progress } from '../figures.js'
import type { Peer } from '../model.js'
import { type Case, WORKLOADS, type Workload, type WorkloadName } from '../workloads.js'
import { type Batch, timeAll, weigh } from './sampling.js'

const SLOWEST_TRIAL_MS = 100
const CHECKING_MS = 1000

/**
 * Every line once, taking the grammars in turn; for a slow peer, as many as it can check in a second.
 * Throws if the peer gets any line wrong.
 */
export function warmBatch(peer: Peer, cases: readonly Case[]): Batch {
  const defined = cases.map(({ grammar, lines }) => ({ parser: peer.define(grammar), lines }))
  const deadline = performance.now() + CHECKING_MS
  const calls = defined
    .flatMap(({ parser, lines }) => lines.map((line, turn) => ({ parser, turn, ...line })))
    .sort((one, other) => one.turn - other.turn)
    .filter((call, at) => {
      if (at > 0 && performance.now() > deadline) return false
      // Twice, because a parser that is used again must not remember the last line.
      for (const { parser, argv, meaning } of [call, call])
        deepStrictEqual(parser.meaning(parser.parse(argv) as never), meaning)
      return true
    })
  return {
    count: calls.length,
    run() {
      let result: unknown
      for (const { parser, argv } of calls) result = parser.parse(argv)
      return result
    },
    prepare() {
      for (const { parser, lines } of defined) parser.prepare?.(lines.length)
    },
  }
}

/** Defines each grammar afresh and parses one line with it. */
export function defineBatch(peer: Peer, cases: readonly Case[]): Batch {
  let turn = 0
  return {
    count: cases.length,
    run() {
      turn++
      return cases.map(({ grammar, lines }) => peer.define(grammar).parse(lines[turn % lines.length]?.argv ?? []))
    },
  }
}

function obstacle(peer: Peer, { needs, trials }: Workload): string | undefined {
  if (needs && !peer.features.includes(needs)) return `cannot express it: no ${needs}`
  for (const [size, cases] of trials?.() ?? []) {
    const batch = warmBatch(peer, cases)
    const start = performance.now()
    batch.run()
    const took = performance.now() - start
    if (took > SLOWEST_TRIAL_MS) return `not timed: ${Math.round(took)} ms for ${size} tokens`
  }
  return undefined
}

/** The figures of one workload, for all the peers in this one process. */
export async function measureParsing(
  workload: WorkloadName,
  names: readonly PeerName[],
  measures: readonly string[],
  milliseconds: number,
): Promise<Figure[]> {
  const cases = WORKLOADS[workload].cases()
  const entrants: { name: PeerName; warm: Batch; define: Batch }[] = []
  const absent: { peer: PeerName; note: string }[] = []
  for (const name of names) {
    progress(`${workload}: checking ${name}`)
    const peer = await loadPeer(name)
    try {
      const note = obstacle(peer, WORKLOADS[workload])
      if (note) absent.push({ peer: name, note })
      else entrants.push({ name, warm: warmBatch(peer, cases), define: defineBatch(peer, cases) })
    } catch (thrown) {
      if (name === 'argweave') throw thrown
      absent.push({ peer: name, note: 'not timed: it gave a wrong answer' })
    }
  }
  // Timed in the same rounds, so that the two sizes of grammar can be compared.
  const reference = workload === 'git' ? [warmBatch(await loadPeer('argweave'), WORKLOADS.small.cases())] : []
  const lineCount = cases.flatMap(({ lines }) => lines).length
  const shortfall = ({ count }: Batch): { note?: string } =>
    count < lineCount ? { note: `on ${count} of ${lineCount} lines` } : {}
  const wanted = ['warm', 'bytes', 'define'].filter((measure) => measures.includes(measure))
  return wanted.flatMap((measure): Figure[] => {
    if (measure === 'define' && workload !== 'small' && workload !== 'git') return []
    progress(`${workload}: ${measure}`)
    const batches = entrants.map((entrant) => (measure === 'define' ? entrant.define : entrant.warm))
    const extra = measure === 'warm' ? reference : []
    const results = measure === 'bytes' ? batches.map(weigh) : timeAll([...batches, ...extra], milliseconds)
    const rows = [
      ...entrants.map(({ name, warm }, at) => ({
        peer: name,
        ...results[at],
        ...(measure === 'define' ? {} : shortfall(warm)),
      })),
      ...extra.map(() => ({ peer: 'argweave, small', ...results.at(-1) })),
      ...absent,
    ]
    return rows.map((row) => ({ measure, workload, unit: measure === 'bytes' ? 'B' : 'ns', ...row }))
  })
}
