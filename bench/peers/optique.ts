import { object, or } from '@optique/core/constructs'
import { multiple, optional } from '@optique/core/modifiers'
import { type Parser, parse } from '@optique/core/parser'
import { argument, command, constant, option } from '@optique/core/primitives'
import { integer, string } from '@optique/core/valueparser'
import { type OptionSpec, type Peer, REFUSED } from '../model.js'
import { receivedMeaning } from './support/actions.js'

type AnyParser = Parser<'sync', unknown, unknown>
type Fields = Record<string, unknown>

// Its overloads cap the number of names and alternatives for the compiler, though not at run time.
const anyOption = option as (...args: unknown[]) => AnyParser
const anyOf = or as unknown as (...parsers: unknown[]) => AnyParser

function optionOf({ long, short, kind }: OptionSpec): AnyParser {
  const names = short ? [`-${short}`, `--${long}`] : [`--${long}`]
  if (kind === 'flag') return anyOption(...names)
  const valued = anyOption(...names, kind === 'integer' ? integer() : string())
  return kind === 'many' ? multiple(valued) : optional(valued)
}

const fieldsOf = (specs: readonly OptionSpec[]): Record<string, AnyParser> =>
  Object.fromEntries(specs.map((spec) => [spec.long, optionOf(spec)]))

export default {
  features: ['commands', 'refusing'],
  define(grammar) {
    const words = multiple(argument(string()))
    const commands = grammar.commands.map(({ name, options }) =>
      command(name, object({ ...fieldsOf(options), $command: constant(name), words })),
    )
    const parser = object({
      ...fieldsOf(grammar.options),
      ...(commands.length > 0 ? { step: anyOf(...commands) } : { words }),
    })
    return {
      parse: (argv) => parse(parser as AnyParser, argv),
      meaning({ value: globals }: { value?: Fields & { step?: Fields } }) {
        if (!globals) return REFUSED
        const options = globals.step ?? globals
        return receivedMeaning(grammar)({
          command: String(options.$command),
          words: options.words as string[],
          options,
          globals,
        })
      },
    }
  },
} satisfies Peer
