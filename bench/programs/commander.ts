import { program } from 'commander'

program
  .name('serve')
  .option('-p, --port <port>', 'Listen on this port', Number, 8080)
  .option('--host <host>', 'Listen on this address', 'localhost')
  .option('-o, --open', 'Open a browser')
  .option('-q, --quiet', 'Log nothing')
  .argument('<folder>', 'What to serve')
  .action((folder, { port, host, open, quiet }) => received(port, host, open, quiet, folder))
  .parse()
