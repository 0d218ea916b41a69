import { type OptionSpec, REFUSED, type Step } from '../../model.js'

/** A step in the common form: only the options that were given, with integers as numbers. */
export function stepOf(
  command: string,
  specs: readonly OptionSpec[],
  read: (spec: OptionSpec) => unknown,
  words: unknown,
): Step {
  const options = specs.flatMap((spec): [string, unknown][] => {
    const value = read(spec)
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) return []
    return [[spec.long, spec.kind === 'integer' ? Number(value) : spec.kind === 'many' ? [value].flat() : value]]
  })
  return { command, options: Object.fromEntries(options), words: [words ?? []].flat().map(String) }
}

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

/** The meaning of a result that holds options by their long names and words under `_`. */
export const flatMeaning =
  (specs: readonly OptionSpec[], prefix = '') =>
  (result: Record<string, unknown> | typeof REFUSED): Step[] | typeof REFUSED =>
    result === REFUSED
      ? REFUSED
      : [stepOf('', specs, ({ long, short = long }) => result[prefix + long] ?? result[short], result._)]

/** The long names of the options of these kinds. */
export const namesOf = (specs: readonly OptionSpec[], ...kinds: OptionSpec['kind'][]): string[] =>
  specs.filter(({ kind }) => kinds.includes(kind)).map(({ long }) => long)

/** The declarations that mri, minimist and yargs-parser have in common. */
export const declarations = (
  specs: readonly OptionSpec[],
): { boolean: string[]; string: string[]; alias: Record<string, string> } => ({
  boolean: namesOf(specs, 'flag'),
  string: namesOf(specs, 'string', 'many'),
  alias: Object.fromEntries(specs.flatMap(({ long, short }) => (short ? [[short, long]] : []))),
})

/** As in `-p, --port`. */
export const spelling = ({ long, short }: OptionSpec): string => (short ? `-${short}, --${long}` : `--${long}`)
