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

const ROUNDS = 5

/** Nanoseconds a call, for each batch. The batches take turns, so that a busy moment falls on all alike. */
export function timeAll(batches: readonly Batch[], milliseconds: number): { median: number; spread: number }[] {
  const samples = batches.map((): number[] => [])
  for (let round = 0; round < ROUNDS; round++) {
    const warming = { warmup: round === 0, warmupTime: milliseconds / 2, warmupIterations: 1 }
    const bench = new Bench({
      ...warming,
      time: milliseconds / ROUNDS,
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
  const samples = Array.from({ length: ROUNDS }, () => {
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
