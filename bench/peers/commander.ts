import { Command, Option } from 'commander'
import {
  type CommandSpec,
  type GrammarSpec,
  type OptionSpec,
  optionsOf,
  type Peer,
  REFUSED,
  spelling,
} from '../model.js'
import { finisher, type Reader, type Received } from './support/by-hand.js'
import { camelName, meaningBy, parserOf, refusing } from './support/common.js'

function collect(value: string, earlier: string[] = []): string[] {
  earlier.push(value)
  return earlier
}

function optionOf(spec: OptionSpec): Option {
  const option = new Option(spec.kind === 'flag' ? spelling(spec) : `${spelling(spec)} <value>`)
  if (spec.kind === 'many') option.argParser(collect)
  if (spec.kind === 'integer') option.argParser((text) => Number.parseInt(text, 10))
  if (spec.choices) option.choices(spec.choices)
  if (spec.env) option.env(spec.env)
  return spec.fallback === undefined ? option : option.default(spec.fallback)
}

/** Declares what a command takes. The result gives what it received on the last line. */
function declare(command: Command, spec: GrammarSpec): () => Received | typeof REFUSED {
  for (const option of optionsOf(spec)) command.addOption(optionOf(option))
  let rules: Received['rules'] = spec.rules && []
  for (const rule of spec.rules ?? []) {
    command.option(`${spelling(rule)} <value>`, '', (value) => rules?.push([rule.long, value]))
  }
  if (spec.words) command.argument('[word...]')
  const finish = finisher(spec, camelName, ['integers', 'choices', 'defaults', 'environment'])
  return () => {
    const received = finish(command.opts(), spec.commands ? [] : command.args, rules)
    rules &&= []
    return received
  }
}

const newProgram = (): Command => new Command('bench').exitOverride().configureOutput({ writeErr() {} })

function readerFor(spec: CommandSpec): Reader {
  const program = newProgram()
  const received = declare(program, spec)
  return refusing((argv) => program.parse(argv, { from: 'user' }) && received())
}

export default {
  define(grammar) {
    if (!grammar.commands || grammar.chained) return parserOf(grammar, readerFor, camelName)
    const program = newProgram().enablePositionalOptions()
    const globals = declare(program, grammar)
    let step: Received | typeof REFUSED = REFUSED
    for (const spec of grammar.commands) {
      const command = program.command(spec.name)
      const received = declare(command, spec)
      command.action(() => {
        step = received()
      })
    }
    return {
      parse: refusing((argv) => program.parse(argv, { from: 'user' }) && (step === REFUSED ? step : [globals(), step])),
      meaning: meaningBy(camelName),
    }
  },
} satisfies Peer
