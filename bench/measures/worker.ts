// Measures one workload in a process of its own, so that no figure depends on which others were asked for.
import { ENVIRONMENT } from '../workloads/tools.js'
import { measureParsing } from './parsing.js'
import { measureScaling } from './scaling.js'

Object.assign(process.env, ENVIRONMENT)
delete process.env.PGDATABASE

const { workload, peers, measures, time } = JSON.parse(process.argv[2] ?? '')
const figures = workload === 'scaling' ? measureScaling(time) : await measureParsing(workload, peers, measures, time)
console.log(JSON.stringify(figures))
