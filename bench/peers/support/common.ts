import {
  type CommandSpec,
  type GrammarSpec,
  type OptionSpec,
  optionsOf,
  type Parser,
  REFUSED,
  type Step,
} from '../../model.js'
import { type KeyOf, type Reader, type Received, withCommands } from './by-hand.js'

/** A step in the common form: only the options that have a value. */
export function stepOf({ spec, options, rules = [], first, middle, last }: Received, keyOf: KeyOf): Step {
  const entries = optionsOf(spec).flatMap((option): [string, unknown][] => {
    const value = options[keyOf(option)]
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) return []
    return [[option.long, option.kind === 'many' ? [value].flat() : value]]
  })
  return { command: spec.name, options: Object.fromEntries(entries), rules, first, middle: [...middle], last }
}

/** The meaning of what the commands of a line received. */
export const meaningBy =
  (keyOf: KeyOf) =>
  (result: Received | Received[] | typeof REFUSED): Step[] | typeof REFUSED =>
    result === REFUSED ? REFUSED : [result].flat().map((received) => stepOf(received, keyOf))

/** The parser of a library that knows one command at a time. */
export const parserOf = (grammar: GrammarSpec, readerFor: (spec: CommandSpec) => Reader, keyOf: KeyOf): Parser => ({
  parse: withCommands(grammar, readerFor),
  meaning: meaningBy(keyOf),
})

/** For libraries that refuse a line by throwing. */
export function refusing<T>(parse: (argv: string[]) => T): (argv: string[]) => T | typeof REFUSED {
  return (argv) => {
    try {
      return parse(argv)
    } catch {
      return REFUSED
    }
  }
}

/** Most libraries file an option under its long name. */
export const longName: KeyOf = ({ long }) => long

/** Some file `--dry-run` under `dryRun`. */
export const camelName: KeyOf = ({ long }) => long.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())

/** The long names of a command's options of these kinds. */
export const namesOf = (spec: CommandSpec, ...kinds: OptionSpec['kind'][]): string[] =>
  optionsOf(spec)
    .filter(({ kind }) => kinds.includes(kind))
    .map(longName)

/** The declarations that mri, minimist and yargs-parser have in common. */
export const declarations = (
  spec: CommandSpec,
): { boolean: string[]; string: string[]; alias: Record<string, string> } => ({
  boolean: namesOf(spec, 'flag'),
  string: namesOf(spec, 'string', 'many'),
  alias: Object.fromEntries(optionsOf(spec).flatMap(({ long, short }) => (short ? [[short, long]] : []))),
})
