/** One measured figure, or the reason why there is none. */
export interface Figure {
  readonly measure: string
  readonly workload: string
  readonly peer: string
  readonly unit: 'ns' | 'B' | 'x'
  readonly median?: number
  /** Half the distance between the quartiles, as a share of the median. */
  readonly spread?: number
  readonly note?: string
}

/** The row of the cold starts that ends when the line has been handled. */
export const COLD_START = 'import, define, run'

/** The figures of one measure, in rows by workload. The first of a row is what the others are compared with. */
export function rowsOf(figures: readonly Figure[], measure: string): [Figure, ...Figure[]][] {
  const rows = new Map<string, [Figure, ...Figure[]]>()
  for (const figure of figures.filter((each) => each.measure === measure)) {
    const row = rows.get(figure.workload)
    if (row) row.push(figure)
    else rows.set(figure.workload, [figure])
  }
  return [...rows.values()]
}

/** A figure as a multiple of the first of its row. */
export function ratioOf(figure: Figure, all: readonly Figure[]): number | undefined {
  const first = all.find(({ measure, workload }) => measure === figure.measure && workload === figure.workload)
  return figure.median !== undefined && first?.median ? figure.median / first.median : undefined
}

/** A ratio to two digits, or to three between 1 and 2. */
export function formatRatio(ratio: number): string {
  return `${ratio >= 10 ? Math.round(ratio) : ratio.toPrecision(ratio >= 1 && ratio < 2 ? 3 : 2)}×`
}

/** The median and spread of some samples. */
export function summarise(samples: readonly number[]): { median: number; spread: number } {
  const sorted = samples.toSorted((one, other) => one - other)
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))] ?? Number.NaN
  return { median: at(0.5), spread: (at(0.75) - at(0.25)) / 2 / Math.abs(at(0.5)) }
}

/** Says on standard error what is being measured. */
export function progress(text: string): void {
  process.stderr.write(process.stderr.isTTY ? `\r\u001b[K${text}` : text && `${text}\n`)
}

/** A figure in the unit that suits its size, to three digits. */
export function formatFigure({ median = Number.NaN, unit }: Pick<Figure, 'median' | 'unit'>): string {
  if (unit === 'x') return formatRatio(median)
  const names = { ns: ['ns', 'µs', 'ms', 's'], B: ['B', 'kB', 'MB', 'GB'] }[unit]
  const scale = Math.max(0, Math.min(names.length - 1, Math.floor(Math.log10(Math.abs(median)) / 3)))
  const value = median / 1000 ** scale
  return `${value >= 100 ? Math.round(value) : value.toPrecision(3)} ${names[scale]}`
}
