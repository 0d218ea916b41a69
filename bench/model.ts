// A grammar and its lines, described apart from any library, so that every peer is given the same declarations.

/** An option. `many` is a string option that may repeat. */
export interface OptionSpec {
  readonly long: string
  readonly short?: string | undefined
  readonly kind: 'flag' | 'string' | 'integer' | 'many'
  /** The only values that it accepts. */
  readonly choices?: readonly string[]
  /** The variable that fills it when the line does not. */
  readonly env?: string
  /** Its default. */
  readonly fallback?: string | number
}

/** The positionals: perhaps a required first one, then `any` number or `some` or none, then perhaps a required last. */
export interface WordsSpec {
  readonly first?: boolean
  readonly middle?: 'any' | 'some'
  readonly last?: boolean
}

/** What one command takes. The root's name is empty. */
export interface CommandSpec {
  readonly name: string
  readonly options: readonly OptionSpec[]
  /** Groups of options, of which a line uses exactly one. The first option of that group is required. */
  readonly alternatives?: readonly (readonly OptionSpec[])[]
  /** String options whose occurrences make one list, in the order typed. */
  readonly rules?: readonly OptionSpec[]
  readonly words?: WordsSpec
}

/** A program. */
export interface GrammarSpec extends CommandSpec {
  readonly commands?: readonly CommandSpec[]
  /** Several commands may follow one another, and one that is given nothing borrows from the next. */
  readonly chained?: boolean
  /** Unknown options must be refused. Peers for which that costs time are spared it otherwise. */
  readonly strict?: boolean
}

/** What one command was given, with its defaults. */
export interface Step {
  readonly command: string
  readonly options: Readonly<Record<string, unknown>>
  readonly rules: readonly (readonly [long: string, value: string])[]
  readonly first: string | undefined
  readonly middle: readonly string[]
  readonly last: string | undefined
}

/** What a parser gives for a line that it refuses. */
export const REFUSED = 'refused'

/** A line, and what it means: for a `GrammarSpec`, the root's step and then its commands', or else `REFUSED`. */
export interface Line {
  readonly argv: string[]
  readonly meaning: unknown
}

/** A parser for one grammar. */
export interface Parser {
  /** The timed call. It gives the library's own result. */
  parse(argv: string[]): unknown
  /** Turns that result into the common form, outside the timing. */
  meaning(result: never): unknown
  /** Gets ready to parse the same lines again, outside the timing. */
  prepare?(): void
}

/** What some libraries cannot do, even with a few lines of help. */
export type Feature = 'repeated options' | 'order across options' | 'refusal of unknown options'

/** A library under test. */
export interface Peer {
  readonly lacks?: readonly Feature[]
  define(grammar: GrammarSpec): Parser
}

/** A command's options, those of its alternatives included. */
export const optionsOf = ({ options, alternatives }: CommandSpec): readonly OptionSpec[] =>
  alternatives ? [...options, ...alternatives.flat()] : options

/** As in `-p, --port`. */
export const spelling = ({ long, short }: OptionSpec): string => (short ? `-${short}, --${long}` : `--${long}`)
