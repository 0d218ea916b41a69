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
  const names = { ns: ['ns', 'µs', 'ms', 's'], B: ['B', 'kB', 'MB', 'GB'], x: ['×'] }[unit]
  const scale = Math.max(0, Math.min(names.length - 1, Math.floor(Math.log10(Math.abs(median)) / 3)))
  const value = median / 1000 ** scale
  return `${value >= 100 ? Math.round(value) : value.toPrecision(3)} ${names[scale]}`
}
