import {
  chain,
  command,
  flag,
  type Grammar,
  integer,
  object,
  oneOf,
  option,
  type Program,
  parse,
  positional,
  program,
  string,
} from 'argweave'
import { run } from 'argweave/node'
import { type GrammarSpec, type OptionSpec, type Peer, REFUSED } from '../model.js'
import { spelling, stepOf } from './support/common.js'

function optionOf(spec: OptionSpec): Grammar<unknown> {
  if (spec.kind === 'flag') return flag(spelling(spec))
  if (spec.kind === 'many') return option(spelling(spec), string()).many()
  return option<unknown>(spelling(spec), spec.kind === 'integer' ? integer() : string()).optional()
}

function fieldsOf(specs: readonly OptionSpec[], words: Grammar<unknown>): Record<string, Grammar<unknown>> {
  const fields: Record<string, Grammar<unknown>> = { words }
  for (const spec of specs) fields[spec.long] = optionOf(spec)
  return fields
}

function programOf({ options, commands, chained }: GrammarSpec): Program<unknown> {
  const words = positional('word', string()).many()
  const steps = commands.map((each) => command(each.name, fieldsOf(each.options, words)))
  return program(
    'bench',
    object(fieldsOf(options, steps.length === 0 ? words : chained ? chain(...steps) : oneOf(...steps))),
  )
}

type Args = Record<string, unknown>

export default {
  features: ['commands', 'sharing', 'refusing'],
  define(grammar) {
    const app = programOf(grammar)
    return {
      parse: (argv) => parse(app, argv),
      meaning({ right: root }: { right?: Args }) {
        if (!root) return REFUSED
        if (grammar.commands.length === 0) return [stepOf('', grammar.options, ({ long }) => root[long], root.words)]
        const steps = ([root.words].flat() as { command: string; args: Args }[]).map(({ command: name, args }) => {
          const specs = grammar.commands.find((each) => each.name === name)?.options ?? []
          return stepOf(name, specs, ({ long }) => args[long], args.words)
        })
        return [stepOf('', grammar.options, ({ long }) => root[long], []), ...steps]
      },
    }
  },
  async start(grammar, argv) {
    let right: unknown
    await run(programOf(grammar), (result) => (right = result), { argv })
    return { right }
  },
} satisfies Peer
