import { type Figure, formatFigure } from './figures.js'

const [WIDTH, ROW, LEFT, LONGEST_BAR, TOP] = [640, 26, 130, 420, 44]

/** An SVG bar chart of parses a second on the 10-token workload, on a linear scale from zero. */
export function chartOf(figures: readonly Figure[]): string {
  const rows = figures
    .flatMap(({ measure, workload, peer, median }) =>
      measure === 'warm' && workload === 'small' && median ? { peer, median } : [],
    )
    .sort((one, other) => one.median - other.median)
  const height = TOP + rows.length * ROW + 12
  const bars = rows.map(({ peer, median }, at) => {
    const y = TOP + at * ROW
    const length = Math.max(1, Math.round((LONGEST_BAR * (rows[0]?.median ?? 0)) / median))
    return `  <text x="${LEFT - 8}" y="${y + 14}" text-anchor="end">${peer}</text>
  <rect x="${LEFT}" y="${y}" width="${length}" height="19" fill="${peer === 'argweave' ? '#1a7f64' : '#a8b1ba'}"/>
  <text x="${LEFT + length + 6}" y="${y + 14}">${formatFigure({ median, unit: 'ns' })}</text>`
  })
  const title = 'Parses a second of a 10-token line (longer is faster), with the time for one'
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
  <title>${title}</title>
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="16" y="26" font-weight="bold">${title}</text>
${bars.join('\n')}
</svg>
`
}
