import yargsParser from 'yargs-parser'

const {
  port,
  host,
  open,
  quiet,
  _: words,
} = yargsParser(process.argv.slice(2), {
  boolean: ['open', 'quiet'],
  alias: { p: 'port', o: 'open', q: 'quiet' },
  default: { port: 8080, host: 'localhost' },
})
received(port, host, open, quiet, words[0])
