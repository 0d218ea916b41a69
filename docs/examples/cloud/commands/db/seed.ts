import { integer, object, option } from 'argweave'

const rows = option('--rows', integer({ min: 1 })).default(10)

export const grammar = object({ rows }).handle(({ rows }) => console.log(`Adding ${rows} rows`))
