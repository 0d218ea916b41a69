import { object } from '@optique/core/constructs'
import { message } from '@optique/core/message'
import { withDefault } from '@optique/core/modifiers'
import { argument, option } from '@optique/core/primitives'
import { integer, string } from '@optique/core/valueparser'
import { run } from '@optique/run'

const serve = object({
  port: withDefault(option('-p', '--port', integer(), { description: message`Listen on this port` }), 8080),
  host: withDefault(option('--host', string(), { description: message`Listen on this address` }), 'localhost'),
  open: option('-o', '--open', { description: message`Open a browser` }),
  quiet: option('-q', '--quiet', { description: message`Log nothing` }),
  folder: argument(string(), { description: message`What to serve` }),
})

const { port, host, open, quiet, folder } = run(serve, { programName: 'serve', help: 'option' })
received(port, host, open, quiet, folder)
