import { cac } from 'cac'

const cli = cac('serve')
cli
  .command('<folder>', 'What to serve')
  .option('-p, --port <port>', 'Listen on this port', { default: 8080 })
  .option('--host <host>', 'Listen on this address', { default: 'localhost' })
  .option('-o, --open', 'Open a browser')
  .option('-q, --quiet', 'Log nothing')
  .action((folder, { port, host, open, quiet }) => received(port, host, open, quiet, folder))
cli.help().parse()
