import { Command } from 'commander'
import type { OptionSpec, Peer } from '../model.js'
import { type Received, receivedMeaning } from './support/actions.js'
import { refusing, spelling } from './support/common.js'

function collect(value: string, earlier: string[] = []): string[] {
  earlier.push(value)
  return earlier
}

function declare(command: Command, specs: readonly OptionSpec[]): Command {
  for (const spec of specs) {
    if (spec.kind === 'flag') command.option(spelling(spec))
    else if (spec.kind === 'string') command.option(`${spelling(spec)} <value>`)
    else if (spec.kind === 'many') command.option(`${spelling(spec)} <value>`, '', collect)
    else command.option(`${spelling(spec)} <value>`, '', (text) => Number.parseInt(text, 10))
  }
  return command
}

export default {
  features: ['commands', 'refusing'],
  define(grammar) {
    const root = declare(new Command('bench').exitOverride().configureOutput({ writeErr() {} }), grammar.options)
    let received: Received | undefined
    const leaves = grammar.commands.map(({ name, options }) => declare(root.command(name), options))
    for (const leaf of leaves.length > 0 ? leaves : [root]) {
      leaf.argument('[word...]').action((words, options) => {
        received = { command: leaf.name(), words, options, globals: root.opts() }
      })
    }
    return {
      parse: refusing((argv) => root.parse(argv, { from: 'user' }) && received),
      meaning: receivedMeaning(grammar),
    }
  },
} satisfies Peer
