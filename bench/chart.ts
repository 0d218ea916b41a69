import { type Figure, formatRatio } from './figures.js'
import { headlineOf, leadsIn } from './headline.js'
import { WORKLOADS } from './workloads/index.js'

const [WIDTH, ROW, LEFT, LONGEST_BAR, TOP] = [800, 24, 310, 360, 68]

/** An SVG bar chart of argweave's speed as a multiple of the fastest peer's, on a linear scale from zero. */
export function chartOf(figures: readonly Figure[]): string {
  const leads = leadsIn(figures)
  const { mean, worst } = headlineOf(leads)
  const unit = LONGEST_BAR / Math.max(1, ...leads.map(({ ratio }) => ratio))
  const [level, bottom] = [LEFT + Math.round(unit), TOP + leads.length * ROW]
  const bars = leads.map(({ workload, peer, ratio }, at) => {
    const y = TOP + at * ROW
    const length = Math.max(1, Math.round(unit * ratio))
    return `  <text x="${LEFT - 8}" y="${y + 14}" text-anchor="end">${workload}: ${Reflect.get(WORKLOADS, workload).title}</text>
  <rect x="${LEFT}" y="${y}" width="${length}" height="18" fill="${ratio >= 1 ? '#1a7f64' : '#b35900'}"/>
  <text x="${Math.max(LEFT + length, level) + 6}" y="${y + 14}">${formatRatio(ratio)} ${peer}</text>`
  })
  const title = "Warm parses a second, as a multiple of the fastest peer's on each workload"
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 28}" font-family="sans-serif" font-size="13" fill="#1f2328">
  <title>${title}</title>
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="16" y="26" font-weight="bold">${title}</text>
  <text x="16" y="46">Geometric mean ${formatRatio(mean)}, worst case ${formatRatio(worst.ratio)} (${worst.workload})</text>
${bars.join('\n')}
  <path d="M${level} ${TOP - 6}V${bottom}" stroke="#1f2328" stroke-dasharray="3"/>
  <text x="${level}" y="${bottom + 16}" text-anchor="middle">as fast as the peer</text>
</svg>
`
}
