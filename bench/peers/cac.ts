import { type Command, cac } from 'cac'
import type { OptionSpec, Peer } from '../model.js'
import { type Received, receivedMeaning } from './support/actions.js'
import { refusing, spelling } from './support/common.js'

function declare(command: Command, specs: readonly OptionSpec[]): Command {
  for (const spec of specs) command.option(spec.kind === 'flag' ? spelling(spec) : `${spelling(spec)} <value>`, '')
  return command
}

export default {
  features: ['commands', 'refusing'],
  define(grammar) {
    const cli = cac('bench')
    declare(cli.globalCommand, grammar.options)
    let received: Received | undefined
    for (const { name, options: specs } of grammar.commands.length > 0
      ? grammar.commands
      : [{ name: '', options: [] }]) {
      declare(cli.command(`${name} [...words]`.trim()), specs).action((words, options) => {
        received = { command: name, words, options, globals: options }
      })
    }
    return {
      parse: refusing((argv) => cli.parse(['node', 'bench', ...argv]) && received),
      meaning: receivedMeaning(grammar),
    }
  },
} satisfies Peer
