// `cp`'s lines against arg alone, which leaves the words in one list, uncounted, where argweave deals them out.
import type { Figure } from '../figures.js'
import { argAlone } from '../peers/arg-alone.js'
import argweave from '../peers/argweave.js'
import { WORKLOADS } from '../workloads/index.js'
import { warmBatch } from './parsing.js'
import { timeAll } from './sampling.js'

/** Warm parses of two flags and `SOURCE… DEST`. */
export function measureDealing(milliseconds: number): Figure[] {
  const { grammar, lines } = WORKLOADS.cp.make()
  const results = timeAll(
    [warmBatch(argweave.define(grammar), lines), warmBatch(argAlone(grammar), lines)],
    milliseconds,
  )
  return ['argweave', 'arg alone'].map((peer, at) => ({
    measure: 'dealing',
    workload: 'cp',
    peer,
    unit: 'ns',
    ...results[at],
  }))
}
