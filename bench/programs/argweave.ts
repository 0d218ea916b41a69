import { flag, integer, object, option, positional, program, string } from 'argweave'
import { run } from 'argweave/node'

const serve = program(
  'serve',
  object({
    port: option('-p, --port', integer()).default(8080).describe('Listen on this port'),
    host: option('--host', string()).default('localhost').describe('Listen on this address'),
    open: flag('-o, --open').describe('Open a browser'),
    quiet: flag('-q, --quiet').describe('Log nothing'),
    folder: positional('folder', string()).describe('What to serve'),
  }),
)

await run(serve, ({ port, host, open, quiet, folder }) => received(port, host, open, quiet, folder))
