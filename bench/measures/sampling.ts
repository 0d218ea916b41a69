// Times and weighs batches of calls.
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { Bench } from 'tinybench'
import { summarise } from '../figures.js'

/** `run` makes `count` calls; `prepare` comes before each `run` and is not measured. */
export interface Batch {
  readonly count: number
  run(): unknown
  prepare?(): void
}

// Turns are short, since a shared machine changes speed from one second to the next.
const ROUNDS = 21
const WEIGHINGS = 3

/** The processor time of this process in milliseconds, which other work on the machine does not lengthen. */
export function processorTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function warmUp({ run, prepare }: Batch, milliseconds: number): void {
  const end = processorTime() + milliseconds
  do {
    prepare?.()
    run()
  } while (processorTime() < end)
}

/** Nanoseconds a call, for each batch. The batches take turns, so that a busy moment falls on all alike. */
export function timeAll(batches: readonly Batch[], milliseconds: number): { median: number; spread: number }[] {
  const samples = batches.map((): number[] => [])
  for (const batch of batches) warmUp(batch, milliseconds)
  const rounds = Math.min(ROUNDS, milliseconds)
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      warmup: false,
      time: milliseconds / rounds,
      iterations: 1,
      retainSamples: true,
      throws: true,
    })
    for (const [at, { run, prepare }] of batches.entries())
      bench.add(String(at), run, { async: false, beforeEach: () => prepare?.() })
    for (const [at, { result }] of bench.runSync().entries()) {
      const taken = result.state === 'completed' ? (result.latency.samples ?? []) : []
      for (const sample of taken) samples[at]?.push((sample * 1e6) / (batches[at]?.count ?? 1))
    }
  }
  return samples.map(summarise)
}

/** Bytes allocated a call: the growth of the heap, plus whatever was collected meanwhile. */
export function weigh({ run, prepare, count }: Batch): { median: number; spread: number } {
  const samples = Array.from({ length: WEIGHINGS }, () => {
    prepare?.()
    const profiler = new GCProfiler()
    profiler.start()
    const before = getHeapStatistics().used_heap_size
    run()
    const after = getHeapStatistics().used_heap_size
    const collections = profiler.stop().statistics
    const freed = collections.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    )
    return freed.reduce((sum, bytes) => sum + bytes, after - before) / count
  })
  return summarise(samples)
}
