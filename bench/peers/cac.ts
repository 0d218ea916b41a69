import { cac } from 'cac'
import { type CommandSpec, optionsOf, type Peer, REFUSED, spelling } from '../model.js'
import { finisher, type Reader, type Received } from './support/by-hand.js'
import { camelName, parserOf, refusing } from './support/common.js'

// With commands of its own it parses the line once for each of them, so they are cut out by hand.
function readerFor(spec: CommandSpec): Reader {
  const cli = cac('bench')
  const command = cli.command('[...words]')
  for (const option of optionsOf(spec)) {
    command.option(option.kind === 'flag' ? spelling(option) : `${spelling(option)} <value>`, '')
  }
  const finish = finisher(spec, camelName, ['integers'])
  let received: Received | typeof REFUSED = REFUSED
  command.action((words, options) => {
    received = finish(options, words)
  })
  return refusing((argv) => cli.parse(['node', 'bench', ...argv]) && received)
}

export default {
  lacks: ['order across options'],
  define: (grammar) => parserOf(grammar, readerFor, camelName),
} satisfies Peer
