import { type Figure, formatFigure } from './figures.js'
import { WORKLOADS } from './workloads.js'

/** The measures, with their headings. */
export const MEASURES = {
  warm: 'Warm parse',
  define: 'Define and parse once',
  bytes: 'Bytes allocated',
  cold: 'Cold start',
  size: 'Bundle size',
  scaling: 'Ten times the input',
  completion: 'A completion request',
}

const titleOf = ({ measure, workload }: Figure): string =>
  `${Reflect.get(MEASURES, measure)}: ${Reflect.get(WORKLOADS, workload)?.title ?? workload}`

/** A figure as a multiple of argweave's in the same measure and workload. */
export function ratioOf(figure: Figure, all: readonly Figure[]): number | undefined {
  const ours = all.find(
    ({ peer, measure, workload }) => peer === 'argweave' && measure === figure.measure && workload === figure.workload,
  )
  return figure.median !== undefined && ours?.median ? figure.median / ours.median : undefined
}

function rowOf(figure: Figure, all: readonly Figure[]): string {
  const { peer, median, spread, note = '' } = figure
  if (median === undefined) return `  ${peer.padEnd(16)}${note}`
  const ratio = peer === 'argweave' ? undefined : ratioOf(figure, all)
  const cells = [
    formatFigure(figure).padStart(9),
    (spread === undefined ? '' : `± ${Math.round(spread * 100)}%`).padStart(8),
    (ratio === undefined ? '' : formatFigure({ median: ratio, unit: 'x' })).padStart(10),
  ]
  return `  ${peer.padEnd(16)}${cells.join('')}  ${note}`.trimEnd()
}

/** One block for each measure and workload, best first: the median, its spread, and the ratio to argweave. */
export function formatTable(figures: readonly Figure[]): string {
  const order = Object.keys(MEASURES)
  const titles = new Set(
    figures.toSorted((one, other) => order.indexOf(one.measure) - order.indexOf(other.measure)).map(titleOf),
  )
  const rank = ({ median }: Figure): number => median ?? Number.MAX_VALUE
  const blocks = [...titles].map((title) => {
    const rows = figures.filter((figure) => titleOf(figure) === title).sort((one, other) => rank(one) - rank(other))
    return [title, ...rows.map((figure) => rowOf(figure, figures))].join('\n')
  })
  return `${blocks.join('\n\n')}\n`
}
