// How argweave's time and memory grow with ten times the input.
import { type Figure, progress } from '../figures.js'
import argweave from '../peers/argweave.js'
import { type Case, chains, long, wide } from '../workloads.js'
import { defineBatch, warmBatch } from './parsing.js'
import { timeAll, weigh } from './sampling.js'

const INPUTS: readonly [name: string, size: number, make: (size: number) => Case[]][] = [
  ['tokens', 10_000, long],
  ['options', 1000, wide],
  ['steps', 1000, (size) => chains(1, 1, size)],
  ['mistakes', 10_000, (size) => long(size, true)],
]

/** For each kind of input, the ratio of the larger to the smaller. Defining is included. */
export function measureScaling(milliseconds: number): Figure[] {
  return INPUTS.flatMap(([name, size, make]) => {
    progress(`scaling: ${name}`)
    const inputs = [make(size), make(10 * size)]
    for (const cases of inputs) warmBatch(argweave, cases)
    const batches = inputs.map((cases) => defineBatch(argweave, cases))
    const results = { time: timeAll(batches, milliseconds), memory: batches.map(weigh) }
    return Object.entries(results).map(([what, [smaller, larger]]): Figure => {
      const workload = `${size.toLocaleString('en')} ${name} × 10, ${what}`
      return {
        measure: 'scaling',
        workload,
        peer: 'argweave',
        unit: 'x',
        median: Number(larger?.median) / Number(smaller?.median),
      }
    })
  })
}
