import { object, or } from '@optique/core/constructs'
import { map, multiple, optional } from '@optique/core/modifiers'
import { type Parser, parse } from '@optique/core/parser'
import { argument, command, constant, option } from '@optique/core/primitives'
import { choice, integer, string } from '@optique/core/valueparser'
import { type CommandSpec, type OptionSpec, type Peer, REFUSED } from '../model.js'
import { finisher, type Reader, type Received } from './support/by-hand.js'
import { longName, meaningBy, parserOf } from './support/common.js'
import type { Fields } from './support/typed.js'

type AnyParser = Parser<'sync', unknown, unknown>

// Its overloads cap the number of names and alternatives for the compiler, though not at run time.
const anyOption = option as (...args: unknown[]) => AnyParser
const anyOf = or as unknown as (...parsers: unknown[]) => AnyParser

function optionOf({ long, short, kind, choices }: OptionSpec, isRequired: boolean): AnyParser {
  const names = short ? [`-${short}`, `--${long}`] : [`--${long}`]
  if (kind === 'flag') return anyOption(...names)
  const valued = anyOption(...names, choices ? choice(choices) : kind === 'integer' ? integer() : string())
  return kind === 'many' ? multiple(valued) : isRequired ? valued : optional(valued)
}

const optionsOf = (specs: readonly OptionSpec[], required?: OptionSpec): Record<string, AnyParser> =>
  Object.fromEntries(specs.map((spec) => [spec.long, optionOf(spec, spec === required)]))

function membersOf({ options, alternatives, rules, words }: CommandSpec): Record<string, AnyParser> {
  const members = optionsOf(options)
  if (alternatives) members.$alternative = anyOf(...alternatives.map((group) => object(optionsOf(group, group[0]))))
  const tagged = rules?.map((rule) => map(optionOf(rule, true), (value) => [rule.long, value]))
  if (tagged) members.$rules = multiple(anyOf(...tagged))
  // A repeated argument leaves none for one after it, so the words are dealt by hand.
  if (words) members.$middle = multiple(argument(string()))
  return members
}

function finisherOf(spec: CommandSpec): (fields: Fields) => Received | typeof REFUSED {
  const finish = finisher(spec, longName, ['integers', 'choices', 'alternatives'])
  return (fields) => finish(Object.assign(fields, fields.$alternative), fields.$middle ?? [], fields.$rules)
}

function readerFor(spec: CommandSpec): Reader {
  const [parser, finish] = [object(membersOf(spec)), finisherOf(spec)]
  return (argv) => {
    const result = parse(parser as AnyParser, argv)
    return result.success ? finish(result.value as Fields) : REFUSED
  }
}

export default {
  define(grammar) {
    if (!grammar.commands || grammar.chained) return parserOf(grammar, readerFor, longName)
    const commands = grammar.commands.map((spec) =>
      command(spec.name, object({ ...membersOf(spec), $finish: constant(finisherOf(spec)) })),
    )
    const [parser, finish] = [object({ ...membersOf(grammar), $step: anyOf(...commands) }), finisherOf(grammar)]
    return {
      parse(argv) {
        const result = parse(parser as AnyParser, argv)
        if (!result.success) return REFUSED
        const root = result.value as Fields & { $step: Fields & { $finish: typeof finish } }
        return [finish(root), root.$step.$finish(root.$step)]
      },
      meaning: meaningBy(longName),
    }
  },
} satisfies Peer
