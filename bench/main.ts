import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { choice, flag, type Grammar, integer, list, object, option, program } from 'argweave'
import { CliError, path, run } from 'argweave/node'
import { PEERS } from './catalog.js'
import { chartOf } from './chart.js'
import { type Figure, progress } from './figures.js'
import { measureOwn } from './measures/own-grammar.js'
import { measureSize } from './measures/size.js'
import { measureCold, measureCompletion } from './measures/starting.js'
import { formatTable, MEASURES, ratioOf } from './table.js'
import { WORKLOADS } from './workloads.js'

/** An option that picks some of a table's keys, or by its absence all of them. */
function filter<Key extends string>(names: string, table: Record<Key, unknown>, summary: string): Grammar<Key[]> {
  const keys = Object.keys(table) as Key[]
  return option(`${names}=NAMES`, list(choice(keys)))
    .some()
    .map((lists) => [...new Set(lists.flat())])
    .optional()
    .map((picked) => picked ?? keys)
    .describe(summary)
}

const file = path({ kind: 'file', mustExist: true })
const bench = program(
  'bench',
  object({
    workloads: filter('-w, --workload', WORKLOADS, 'Only these workloads'),
    peers: filter('-p, --peer', PEERS, 'Only these peers, beside argweave'),
    measures: filter('-m, --measure', MEASURES, 'Only these measures'),
    time: option('--time=MS', integer({ min: 1 }))
      .default(1500)
      .describe('How long to time each figure'),
    runs: option('--runs=N', integer({ min: 1 }))
      .default(41)
      .describe('How many processes to start for each figure'),
    json: flag('--json').describe('Print JSON instead of a table'),
    chart: option('--chart=FILE', path({ kind: 'file' }))
      .optional()
      .describe('Also write an SVG chart'),
    own: object({
      grammar: option('--grammar=FILE', file).describe('A JavaScript module whose default export is a grammar'),
      lines: option('--lines=FILE', file).describe('Command lines, one a line'),
    })
      .group('Your own grammar, instead')
      .optional(),
  }),
).describe('Compare argweave with its peers in one run')

function inWorker(task: object): Figure[] {
  const args = [join(import.meta.dirname, 'measures/worker.js'), JSON.stringify(task)]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }))
}

await run(
  bench,
  async ({ workloads, peers: picked, measures, time, runs, json, chart, own }) => {
    if (chart && (own || !workloads.includes('small') || !measures.includes('warm'))) {
      throw new CliError('The chart needs the warm measure of the small workload.', { exitCode: 2 })
    }
    const peers = [...new Set(['argweave', ...picked] as const)]
    // The other measures all use small grammars, so a filter that leaves those out leaves them out too.
    const wants = (measure: keyof typeof MEASURES): boolean => measures.includes(measure) && workloads.includes('small')
    const parses = measures.some((measure) => ['warm', 'define', 'bytes'].includes(measure))
    const figures = own
      ? await measureOwn(own.grammar, own.lines, time)
      : [
          ...(parses ? workloads.flatMap((workload) => inWorker({ workload, peers, measures, time })) : []),
          ...(wants('cold') ? measureCold(peers, runs) : []),
          ...(wants('size') ? measureSize(peers) : []),
          ...(wants('scaling') ? inWorker({ workload: 'scaling', time }) : []),
          ...(wants('completion') ? measureCompletion(runs) : []),
        ]
    progress('')
    const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model.trim()}`
    const rated = figures.map((figure) => ({ ...figure, ratio: ratioOf(figure, figures) }))
    console.log(
      json ? JSON.stringify({ machine, figures: rated }, null, 2) : `${machine}\n\n${formatTable(figures)}`.trimEnd(),
    )
    if (chart) writeFileSync(chart, chartOf(figures))
  },
  { completion: false },
)
