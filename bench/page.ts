// Puts figures into docs/performance.md, each between `<!-- bench:NAME -->` and `<!-- /bench -->`.
import { type Figure, formatRatio } from './figures.js'
import { headlineOf, leadsIn } from './headline.js'
import { tableOf } from './report.js'

const PLACE = /<!-- bench:([\w-]+) -->\n.*?<!-- \/bench -->/gs

function summaryOf(figures: readonly Figure[]): string | undefined {
  const leads = leadsIn(figures)
  if (leads.length === 0) return undefined
  const { mean, worst } = headlineOf(leads)
  const behind = leads.filter(({ ratio }) => ratio < 1).map(({ workload, peer }) => `${peer} on \`${workload}\``)
  return [
    `Against the fastest peer on each workload, argweave's speed is **${formatRatio(mean)}** on the geometric mean.`,
    `Its worst workload is \`${worst.workload}\`.`,
    behind.length > 0 ? `It is behind ${new Intl.ListFormat('en-GB').format(behind)}.` : 'No peer is ahead on any.',
  ].join('\n')
}

/** The page with new figures for the measures that were taken, and with the others as they stand. */
export function withFigures(page: string, figures: readonly Figure[], machine: string): string {
  return page.replace(PLACE, (standing, name: string) => {
    const text =
      name === 'machine' ? `Measured on ${machine}.` : name === 'summary' ? summaryOf(figures) : tableOf(figures, name)
    return text ? `<!-- bench:${name} -->\n\n${text}\n\n<!-- /bench -->` : standing
  })
}
