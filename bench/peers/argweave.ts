import {
  chain,
  choice,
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
import { type CommandSpec, type GrammarSpec, type OptionSpec, type Peer, REFUSED, spelling } from '../model.js'
import { longName, stepOf } from './support/common.js'
import { type Fields, receivedOf } from './support/typed.js'

type Members = Record<string, Grammar<unknown>>

function optionOf(spec: OptionSpec, isRequired: boolean): Grammar<unknown> {
  if (spec.kind === 'flag') return isRequired ? flag(spelling(spec)).required() : flag(spelling(spec))
  if (spec.kind === 'many') return option(spelling(spec), string()).many()
  const type = spec.choices ? choice(spec.choices) : spec.kind === 'integer' ? integer() : string()
  const plain = option<unknown>(spelling(spec), type)
  const filled = spec.env ? plain.env(spec.env) : plain
  return isRequired ? filled : spec.fallback === undefined ? filled.optional() : filled.default(spec.fallback)
}

function optionsOf(specs: readonly OptionSpec[], required?: OptionSpec): Members {
  const members: Members = {}
  for (const spec of specs) members[spec.long] = optionOf(spec, spec === required)
  return members
}

function membersOf({ options, alternatives, rules, words = {} }: CommandSpec): Members {
  const members = optionsOf(options)
  if (alternatives) members.$alternative = oneOf(...alternatives.map((group) => object(optionsOf(group, group[0]))))
  const tagged = rules?.map((rule) => option(spelling(rule), string()).map((value) => [rule.long, value]))
  if (tagged) members.$rules = oneOf(...tagged).many()
  if (words.first) members.$first = positional('first', string())
  if (words.middle) members.$middle = positional('word', string())[words.middle === 'any' ? 'many' : 'some']()
  if (words.last) members.$last = positional('last', string())
  return members
}

function programOf(grammar: GrammarSpec): Program<unknown> {
  const members = membersOf(grammar)
  const commands = grammar.commands?.map((spec) => command(spec.name, membersOf(spec)))
  if (commands) members.$steps = grammar.chained ? chain(...commands) : oneOf(...commands)
  return program('bench', object(members))
}

export default {
  define(grammar) {
    const app = programOf(grammar)
    const sources = grammar.options.some(({ env }) => env) ? { env: process.env } : undefined
    return {
      parse: (argv) => parse(app, argv, sources),
      meaning({ right: root }: { right?: Fields }) {
        if (!root) return REFUSED
        const steps = [root.$steps ?? []].flat() as { command: string; args: Fields }[]
        const received = steps.map(({ command: name, args }) =>
          receivedOf(grammar.commands?.find((spec) => spec.name === name) ?? grammar, args),
        )
        return [receivedOf(grammar, root), ...received].map((each) => stepOf(each, longName))
      },
    }
  },
} satisfies Peer
