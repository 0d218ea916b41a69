// What the parts of a console know while a line is carried out.
import type { Entered } from './input.js'
import type { Interrupts } from './interrupts.js'
import type { Basics, Mode, Opening } from './mode.js'
import type { Printer } from './printer.js'

/** Where a line came from. */
export type Source = Pick<Entered, 'place' | 'isArguments'>

/** The console, as its commands see it. */
export interface Host extends Basics {
  /** The latest mode of each program that has been opened. */
  readonly modes: ReadonlyMap<unknown, Mode>
  /** What `_` stands for. */
  lastResult: unknown
  /** Prints a warning, unless it has been printed before. */
  warnOnce(message: string): void
  /** Reads lines for a nested console until it is left. */
  open(opening: Opening): Promise<void>
  /** Waits for a line, which meanwhile gets Ctrl-C, and tells whether it ran to its end. */
  attend(interrupts: Interrupts): Promise<boolean>
}

/** A line that is being carried out, or a part of one. */
export interface Turn {
  readonly host: Host
  readonly mode: Mode
  /** One for the whole line, the commands that it runs through `session.run` included. */
  readonly interrupts: Interrupts
  /** Where values go: standard output, or the file after `>`. */
  readonly printer: Printer
  /** Where a failure is reported: standard error, or the file after `2>`. */
  readonly errors: Printer
  readonly source: Source
  /** The start-up file's changes are no part of the user's work. */
  readonly isUndoable: boolean
  /** How many calls of `session.run` it stands in. */
  readonly depth: number
  /** Runs a line for `session.run`, and gives its result. */
  run(turn: Turn, line: string | readonly string[]): Promise<unknown>
}
