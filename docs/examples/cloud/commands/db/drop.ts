import { flag, type Infer, object, positional, string } from 'argweave'
import { UsageError } from 'argweave/node'

export const grammar = object({
  table: positional('table', string()),
  yes: flag('-y, --yes').describe('Do not ask').prompt('Delete it for good?'),
})

export function main({ table, yes }: Infer<typeof grammar>): void {
  if (!yes) throw new UsageError('Nothing was deleted; confirm it, or give --yes.')
  console.log(`Deleting ${table}`)
}
