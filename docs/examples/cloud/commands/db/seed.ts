import { type Infer, integer, object, option } from 'argweave'

export const grammar = object({ rows: option('--rows', integer({ min: 1 })).default(10) })

export function main({ rows }: Infer<typeof grammar>): void {
  console.log(`Adding ${rows} rows`)
}
