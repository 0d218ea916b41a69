// How argweave's time and memory grow with ten times the input.
import { command, type Grammar, object, oneOf, option, string } from 'argweave'
import { type Figure, progress } from '../figures.js'
import type { Line, Parser } from '../model.js'
import argweave from '../peers/argweave.js'
import { ffmpeg, find, mvWithEnd, parserFor } from '../peers/argweave-ordered.js'
import { type Case, manyAlternatives, manyOptions, manySteps, manyTokens } from '../workloads/large.js'
import {
  danglingOperator,
  deepExpression,
  unendedWords,
  unfinishedInputs,
  wideExpression,
} from '../workloads/ordered.js'
import { warmBatch } from './parsing.js'
import { type Batch, timeAll, weigh } from './sampling.js'

/** A grammar yet to be defined, and a line for it. */
interface Input {
  define(): Parser
  readonly lines: readonly Line[]
}

const inputOf = ({ grammar, lines }: Case): Input => ({ define: () => argweave.define(grammar), lines })

const levels = (depth: number): string[] => Array.from({ length: depth }, (_, level) => `level${level}`)

/** Commands within commands, each given an option. */
function nestedCommands(depth: number): Input {
  const names = levels(depth)
  const around = (inner: Grammar<unknown>, name: string): Grammar<unknown> =>
    command(name, { value: option(`--${name}`, string()), inner })
  const value = names.reduceRight((inner, name) => ({ command: name, args: { value: 'x', inner } }), {})
  return {
    define: () => parserFor(names.reduceRight(around, object({}))),
    lines: [{ argv: names.flatMap((name) => [name, `--${name}=x`]), meaning: value }],
  }
}

/** Alternatives within alternatives, of which the line takes the innermost. */
function nestedAlternatives(depth: number): Input {
  const names = levels(depth)
  const around = (inner: Grammar<unknown>, name: string): Grammar<unknown> =>
    oneOf(option(`--not-${name}`, string()), object({ value: option(`--${name}`, string()), inner }))
  const value = names.reduceRight((inner) => ({ value: 'x', inner }), {})
  return {
    define: () => parserFor(names.reduceRight(around, object({}))),
    lines: [{ argv: names.map((name) => `--${name}=x`), meaning: value }],
  }
}

const INPUTS: readonly [name: string, size: number, make: (size: number) => Input][] = [
  ['tokens', 10_000, (size) => inputOf(manyTokens(size))],
  ['mistakes', 10_000, (size) => inputOf(manyTokens(size, true))],
  ['options', 1000, (size) => inputOf(manyOptions(size))],
  ['alternatives', 100, (size) => inputOf(manyAlternatives(size))],
  ['chained steps', 1000, (size) => inputOf(manySteps(size))],
  ['nested commands', 6, nestedCommands],
  ['nested alternatives', 10, nestedAlternatives],
  ['branches of an expression', 1000, (size) => ({ define: find, lines: [wideExpression(size)] })],
  ['nested brackets', 19, (size) => ({ define: find, lines: [deepExpression(size)] })],
  ['branches of a refused expression', 1000, (size) => ({ define: find, lines: [danglingOperator(size)] })],
  ['inputs of a refused ffmpeg line', 1000, (size) => ({ define: ffmpeg, lines: [unfinishedInputs(size)] })],
  ['words of a refused sequence', 1000, (size) => ({ define: mvWithEnd, lines: [unendedWords(size)] })],
]

function checkedBatch({ define, lines }: Input): Batch {
  warmBatch(define(), lines)
  return { count: 1, run: () => define().parse(lines[0]?.argv ?? []) }
}

/** For each kind of input, the ratio of the larger to the smaller. Defining is included. */
export function measureScaling(milliseconds: number): Figure[] {
  return INPUTS.flatMap(([name, size, make]) => {
    progress(`scaling: ${name}`)
    const batches = [make(size), make(10 * size)].map(checkedBatch)
    const results = { time: timeAll(batches, milliseconds), memory: batches.map(weigh) }
    const workload = `${size.toLocaleString('en')} to ${(10 * size).toLocaleString('en')} ${name}`
    return Object.entries(results).map(([peer, [smaller, larger]]): Figure => {
      return { measure: 'scaling', workload, peer, unit: 'x', median: Number(larger?.median) / Number(smaller?.median) }
    })
  })
}
