import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { choice, flag, type Grammar, integer, list, object, option, program } from 'argweave'
import { CliError, path, run } from 'argweave/node'
import { NEWER_PEERS, PEERS, type PeerName } from './catalog.js'
import { chartOf } from './chart.js'
import { type Figure, progress, ratioOf } from './figures.js'
import { measureOwn } from './measures/own-grammar.js'
import { node24, THIS_NODE, versionOf } from './measures/project.js'
import { measureSize } from './measures/size.js'
import { measureCold, measureCompletion, measureLazy, measureOtherStarts } from './measures/starting.js'
import { withFigures } from './page.js'
import { formatReport, MEASURES } from './report.js'
import { WORKLOADS } from './workloads/index.js'

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[]

/** An option that picks some of a table's keys. */
function filter<Key extends string>(
  names: string,
  table: Record<Key, unknown>,
  summary: string,
): Grammar<Key[] | undefined> {
  return option(`${names}=NAMES`, list(choice(keysOf(table))))
    .some()
    .map((lists) => [...new Set(lists.flat())])
    .optional()
    .describe(summary)
}

const ALL_PEERS = { ...PEERS, ...NEWER_PEERS }

const file = path({ kind: 'file', mustExist: true })
const bench = program(
  'bench',
  object({
    workloads: filter(
      '-w, --workload',
      WORKLOADS,
      'Only these workloads, and unless you name measures, only their warm parse',
    ),
    peers: filter('-p, --peer', ALL_PEERS, 'Only these peers, beside argweave'),
    measures: filter('-m, --measure', MEASURES, 'Only these measures'),
    time: option('--time=MS', integer({ min: 1 }))
      .default(400)
      .describe('How long to time each figure'),
    runs: option('--runs=N', integer({ min: 1 }))
      .default(31)
      .describe('How many processes to start for each figure'),
    json: flag('--json').describe('Print JSON instead of Markdown tables'),
    chart: option('--chart=FILE', path({ kind: 'file' }))
      .optional()
      .describe('Also write an SVG chart'),
    page: option('--page=FILE', file)
      .optional()
      .describe('Also put the tables into this page, such as docs/performance.md'),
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
  async ({ time, runs, json, chart, page, own, ...picked }) => {
    const workloads = picked.workloads ?? keysOf(WORKLOADS)
    const measures = picked.measures ?? (picked.workloads ? ['warm'] : keysOf(MEASURES))
    const starters = [...new Set(['argweave', ...(picked.peers ?? keysOf(ALL_PEERS))] as const)]
    const peers = starters.filter((name): name is PeerName => name in PEERS)
    if (chart && (own || !measures.includes('warm') || peers.length < 2)) {
      throw new CliError('The chart needs the warm measure and a peer.', { exitCode: 2 })
    }
    if (page && (own || picked.workloads || picked.peers)) {
      throw new CliError("The page's tables need every workload and every peer.", { exitCode: 2 })
    }
    const newer = THIS_NODE.major === 24 ? THIS_NODE : node24()
    if (!newer && (page || picked.measures?.includes('cold-24'))) {
      throw new CliError('Node 24 is missing. Install it with: spec/tools/install')
    }
    const runtimes = [...new Set([THIS_NODE, newer ?? THIS_NODE])]
    const wants = (measure: keyof typeof MEASURES): boolean => measures.includes(measure)
    const parses = measures.some((measure) => ['warm', 'define', 'bytes'].includes(measure))
    const figures = own
      ? await measureOwn(own.grammar, own.lines, time)
      : [
          ...(parses ? workloads.flatMap((workload) => inWorker({ workload, peers, measures, time })) : []),
          ...(wants('dealing') ? inWorker({ workload: 'dealing', time }) : []),
          ...(wants('ordered') ? inWorker({ workload: 'ordered', peers, time }) : []),
          ...(wants('cold') ? measureCold('cold', THIS_NODE, starters, runs) : []),
          ...(wants('cold-24') && newer ? measureCold('cold-24', newer, starters, runs) : []),
          ...(wants('other-starts') ? measureOtherStarts(runtimes, starters, runs) : []),
          ...(wants('lazy') ? measureLazy(runs) : []),
          ...(wants('size') ? measureSize(starters) : []),
          ...(wants('scaling') ? inWorker({ workload: 'scaling', time }) : []),
          ...(wants('completion') ? measureCompletion(runs) : []),
        ]
    progress('')
    const machine = `Node ${runtimes.map(versionOf).join(' and ')}, with ${cpus().length} cores of ${cpus()[0]?.model.trim()}`
    const rated = figures.map((figure) => ({ ...figure, ratio: ratioOf(figure, figures) }))
    console.log(
      json ? JSON.stringify({ machine, figures: rated }, null, 2) : `${machine}\n\n${formatReport(figures)}`.trimEnd(),
    )
    if (chart) writeFileSync(chart, chartOf(figures))
    if (page) writeFileSync(page, withFigures(readFileSync(page, 'utf8'), figures, machine))
  },
  { completion: false },
)
