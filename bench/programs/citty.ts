import { defineCommand, runMain } from 'citty'

const serve = defineCommand({
  meta: { name: 'serve' },
  args: {
    port: { type: 'string', alias: 'p', default: '8080', description: 'Listen on this port' },
    host: { type: 'string', default: 'localhost', description: 'Listen on this address' },
    open: { type: 'boolean', alias: 'o', description: 'Open a browser' },
    quiet: { type: 'boolean', alias: 'q', description: 'Log nothing' },
    folder: { type: 'positional', description: 'What to serve' },
  },
  run: ({ args: { port, host, open, quiet, folder } }) => received(Number(port), host, open, quiet, folder),
})

await runMain(serve)
