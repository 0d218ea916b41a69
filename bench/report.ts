// The figures as the Markdown tables of docs/performance.md.
import { type Figure, formatFigure, formatRatio, ratioOf, rowsOf } from './figures.js'
import { headlineOf, leadsIn } from './headline.js'
import { WORKLOADS } from './workloads/index.js'

/** The measures, with their headings. */
export const MEASURES = {
  warm: 'Warm parse',
  dealing: 'Against arg alone',
  ordered: 'Ordered parts',
  define: 'Define and parse once',
  bytes: 'Bytes allocated',
  cold: 'Cold start',
  'cold-24': 'Cold start on Node 24',
  'other-starts': 'Help, a mistake and a bundle',
  lazy: 'Cold start with 100 commands',
  completion: 'A completion request',
  scaling: 'Ten times the input',
  size: 'Size',
}

/** Columns are padded, so that a table also reads well in a terminal. */
function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = heading.map((title, at) => Math.max(3, title.length, ...rows.map((row) => row[at]?.length ?? 0)))
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, at) => (cells[at] ?? '').padEnd(width)).join(' | ')} |`
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n')
}

const withSpread = (figure: Figure): string =>
  formatFigure(figure) + (figure.spread && figure.unit === 'ns' ? ` ± ${Math.round(figure.spread * 100)}%` : '')

function cellOf(figure: Figure | undefined, first: Figure): string {
  if (figure?.median === undefined) return '–'
  return figure === first || figure.unit === 'x' || figure.measure === 'size'
    ? withSpread(figure)
    : formatRatio(figure.median / Number(first.median))
}

/** A row for each workload: the first column's own figure, then the others as multiples of it. Notes follow. */
function matrix(rows: readonly [Figure, ...Figure[]][]): string[] {
  const all = rows.flat()
  const timedFirst = rows.toSorted(
    (one, other) => Number(one.some(({ note }) => note)) - Number(other.some(({ note }) => note)),
  )
  const peers = [...new Set(timedFirst.flat().map(({ peer }) => peer))]
  const cells = rows.map((row) => [
    row[0].workload,
    ...peers.map((name) =>
      cellOf(
        row.find(({ peer }) => peer === name),
        row[0],
      ),
    ),
  ])
  const notes = [...new Set(all.flatMap(({ peer, note }) => (note ? `${peer}: ${note}.` : [])))]
  return [table(['', ...peers], cells), ...(notes.length > 0 ? [notes.map((note) => `- ${note}`).join('\n')] : [])]
}

function headline(figures: readonly Figure[]): string[] {
  const leads = leadsIn(figures)
  if (leads.length === 0) return []
  const { mean, worst } = headlineOf(leads)
  const rows = leads.map(({ workload, peer, ratio }) => [
    workload,
    Reflect.get(WORKLOADS, workload).title,
    peer,
    formatRatio(ratio),
  ])
  return [
    '## Against the fastest peer',
    table(
      ['Workload', 'Grammar', 'Fastest peer', "argweave's speed"],
      [
        ...rows,
        ['Geometric mean', '', '', formatRatio(mean)],
        ['Worst case', worst.workload, worst.peer, formatRatio(worst.ratio)],
      ],
    ),
  ]
}

/** The ratios that matter beside the headline: a title, the measure, a column, and which way up its ratio is shown. */
const KEY_RATIOS = [
  ['Ordered parts, time as a multiple of unordered tokens', 'ordered', 'argweave, unordered', 'inverted'],
  ["Ordered parts, speed as a multiple of Optique's", 'ordered', 'optique', 'as is'],
  ['Speed as a multiple of arg alone', 'dealing', 'arg alone', 'as is'],
  ["Cold start, as a share of commander 14's", 'cold', 'commander', 'inverted'],
  ['The same on Node 24', 'cold-24', 'commander', 'inverted'],
  ["Other starts, as a share of commander 14's", 'other-starts', 'commander', 'inverted'],
  ['With 100 commands, which commander loads by a hook', 'lazy', 'commander, loaded by a hook', 'inverted'],
  [
    'With 100 commands, whose options commander has in the main file',
    'lazy',
    'commander, options in the main file',
    'inverted',
  ],
  [
    'With 100 commands, whose options commander has in each file',
    'lazy',
    'commander, options in each file',
    'inverted',
  ],
  ['A completion request, as a multiple of a plain run', 'completion', 'a request', 'as is'],
] as const

function keyRatios(figures: readonly Figure[]): string[] {
  const rows = KEY_RATIOS.flatMap(([title, measure, peer, sense]) => {
    const cells = figures.flatMap((figure) => {
      const ratio = figure.measure === measure && figure.peer === peer ? ratioOf(figure, figures) : undefined
      return ratio ? `${formatRatio(sense === 'inverted' ? 1 / ratio : ratio)} (${figure.workload})` : []
    })
    return cells.length > 0 ? [[title, cells.join(', ')]] : []
  })
  return rows.length > 0 ? ['## Other ratios', table(['Measure', 'argweave'], rows)] : []
}

/** A measure's table and its notes, or nothing if it was not taken. */
export function tableOf(figures: readonly Figure[], measure: string): string | undefined {
  const rows = rowsOf(figures, measure)
  return rows.length > 0 ? matrix(rows).join('\n\n') : undefined
}

/** The headline, then a table for each measure that was taken. */
export function formatReport(figures: readonly Figure[]): string {
  const sections = Object.entries(MEASURES).flatMap(([measure, title]) => {
    const shown = tableOf(figures, measure)
    return shown ? [`## ${title}`, shown] : []
  })
  return [...headline(figures), ...keyRatios(figures), ...sections].join('\n\n')
}
