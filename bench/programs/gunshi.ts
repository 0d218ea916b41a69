import { cli, define } from 'gunshi'

const serve = define({
  name: 'serve',
  args: {
    port: { type: 'number', short: 'p', default: 8080, description: 'Listen on this port' },
    host: { type: 'string', default: 'localhost', description: 'Listen on this address' },
    open: { type: 'boolean', short: 'o', description: 'Open a browser' },
    quiet: { type: 'boolean', short: 'q', description: 'Log nothing' },
    folder: { type: 'positional', description: 'What to serve' },
  },
  run: ({ values: { port, host, open, quiet, folder } }) => received(port, host, open, quiet, folder),
})

await cli(process.argv.slice(2), serve, { strict: true })
