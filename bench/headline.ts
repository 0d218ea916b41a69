// argweave against the fastest peer on each workload.
import { type Figure, rowsOf } from './figures.js'

/** How many times as fast as the fastest peer argweave is on a workload. */
export interface Lead {
  readonly workload: string
  readonly peer: string
  readonly ratio: number
}

/** The lead on each workload on which a peer was timed. */
export function leadsIn(figures: readonly Figure[]): Lead[] {
  return rowsOf(figures, 'warm').flatMap(([ours, ...others]) => {
    const leads = others.flatMap(({ workload, peer, median }) =>
      median && ours.median ? { workload, peer, ratio: median / ours.median } : [],
    )
    return leads.sort((one, other) => one.ratio - other.ratio).slice(0, 1)
  })
}

/** The geometric mean and the worst of some leads. */
export function headlineOf(leads: readonly Lead[]): { mean: number; worst: Lead } {
  return {
    mean: Math.exp(leads.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / leads.length),
    worst: leads.reduce((worst, lead) => (lead.ratio < worst.ratio ? lead : worst)),
  }
}
