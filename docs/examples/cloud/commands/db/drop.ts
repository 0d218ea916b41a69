import { flag, object, positional, string } from 'argweave'
import { UsageError } from 'argweave/node'

export const grammar = object({
  table: positional('table', string()),
  yes: flag('-y, --yes').describe('Do not ask').prompt('Delete it for good?'),
}).handle(({ table, yes }) => {
  if (!yes) throw new UsageError('Nothing was deleted; confirm it, or give --yes.')
  console.log(`Deleting ${table}`)
})
