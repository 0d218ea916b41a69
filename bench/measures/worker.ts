// Measures one workload in a process of its own, so that no figure depends on which others were asked for.

import type { Figure } from '../figures.js'
import { ENVIRONMENT } from '../workloads/tools.js'
import { measureDealing } from './dealing.js'
import { measureOrdered } from './ordered.js'
import { measureParsing } from './parsing.js'
import { measureScaling } from './scaling.js'

Object.assign(process.env, ENVIRONMENT)
delete process.env.PGDATABASE

const { workload, peers, measures, time } = JSON.parse(process.argv[2] ?? '')

async function measure(): Promise<Figure[]> {
  if (workload === 'scaling') return measureScaling(time)
  if (workload === 'dealing') return measureDealing(time)
  return workload === 'ordered' ? measureOrdered(peers, time) : measureParsing(workload, peers, measures, time)
}

console.log(JSON.stringify(await measure()))
