import { choice, type Infer, object, option, positional, string } from 'argweave'

// A real program would ask its server.
const exists = async (service: string): Promise<boolean> => ['api', 'web'].includes(service)

export const grammar = object({
  service: positional('service', string()).refine(exists, 'there is no such service').prompt('Which service?'),
  region: option('--region', choice({ eu: 'Frankfurt', us: 'Virginia' })).prompt('Where to?'),
})

export function main({ service, region }: Infer<typeof grammar>): void {
  console.log(`Deploying ${service} to ${region}`)
}
