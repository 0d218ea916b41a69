import { choice, object, option, positional, string } from 'argweave'
import { verbose } from '../globals.js'

// A real program would ask its server.
const exists = async (service: string): Promise<boolean> => ['api', 'web'].includes(service)

export const grammar = object({
  service: positional('service', string()).refine(exists, 'there is no such service').prompt('Which service?'),
  region: option('--region', choice({ eu: 'Frankfurt', us: 'Virginia' })).prompt('Where to?'),
}).handle(({ service, region }, { resultOf }) => {
  if (resultOf(verbose)) console.log(`Building ${service}`)
  console.log(`Deploying ${service} to ${region}`)
})
