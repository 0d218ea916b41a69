// A grammar and its lines, described apart from any library, so that every peer is given the same declarations.

/** An option. `many` is a string option that may repeat. */
export interface OptionSpec {
  readonly long: string
  readonly short?: string
  readonly kind: 'flag' | 'string' | 'integer' | 'many'
}

/** A command, which takes its options and any number of words. */
export interface CommandSpec {
  readonly name: string
  readonly options: readonly OptionSpec[]
}

/** With no commands, the root takes the words. */
export interface GrammarSpec {
  readonly options: readonly OptionSpec[]
  readonly commands: readonly CommandSpec[]
  readonly chained?: boolean
  /** Unknown options must be refused. Peers for which that costs time are spared it otherwise. */
  readonly strict?: boolean
}

/** What one command was given. The root's command is empty. */
export interface Step {
  readonly command: string
  readonly options: Readonly<Record<string, unknown>>
  readonly words: readonly string[]
}

/** What a parser gives for a line that it refuses. */
export const REFUSED = 'refused'

/** A line, and what it means. */
export interface Line {
  readonly argv: string[]
  readonly meaning: readonly Step[] | typeof REFUSED
}

/** A parser for one grammar. */
export interface Parser {
  /** The timed call. It gives the library's own result. */
  parse(argv: string[]): unknown
  /** Turns that result into the common form, outside the timing. */
  meaning(result: never): Line['meaning']
  /** Gets ready for this many parses, outside the timing. */
  prepare?(count: number): void
}

/** What a workload may ask of a library. */
export type Feature = 'commands' | 'sharing' | 'refusing'

/** A library under test. */
export interface Peer {
  readonly features: readonly Feature[]
  define(grammar: GrammarSpec): Parser
  /** What a whole program does at start, where that is more than `define` and `parse`. */
  start?(grammar: GrammarSpec, argv: string[]): Promise<unknown>
}
