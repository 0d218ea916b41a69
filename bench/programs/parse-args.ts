import { parseArgs } from 'node:util'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    port: { type: 'string', short: 'p', default: '8080' },
    host: { type: 'string', default: 'localhost' },
    open: { type: 'boolean', short: 'o' },
    quiet: { type: 'boolean', short: 'q' },
  },
})
received(Number(values.port), values.host, values.open, values.quiet, positionals[0])
