import type { Line } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { LineContext, MainContext } from '../../combinators/grammar/types.js'
import type { OriginOf } from '../core/origins.js'
import type { Surroundings } from '../system/io.js'
import type { Keyboard } from '../system/terminal.js'
import type { ConfigSettings } from './config/settings.js'
import type { ExternalHooks } from './external/hooks.js'

/** What `main` gets beside the result. */
export interface RunContext extends MainContext {
  /** Tells where a value of the result came from. */
  readonly originOf: OriginOf
  /** Aborts when the reader of standard output has gone, as after `| head -1`, and with `abortOnInterrupt` on Ctrl-C. */
  readonly signal: AbortSignal
  /** Whether to colour standard output, decided as it is for help. */
  readonly color: boolean
  /** @internal For the console, which calls the handlers with a context of its own. */
  readonly line: Line
}

/** What a program does with its result. */
export type Main<T> = (result: T, context: RunContext) => unknown

type Answer = string | number | bigint | boolean

/** Answers to prompts, by the name of the option or positional. */
export type Answers = Readonly<Record<string, Answer | readonly Answer[] | undefined>>

/** What becomes of a mistake on the line. */
export interface UsageSettings {
  /** Prints the full help after any usage error. */
  readonly helpOnError?: boolean
  /** The exit code of a usage error; 2 unless set. */
  readonly usageExitCode?: number
  /**
   * Takes a usage error in place of its being printed. A number that it gives is the exit code.
   * @example ({ kind, message }) => console.log(JSON.stringify({ kind, message }))
   */
  readonly onUsageError?: (error: ParseError) => unknown
}

/** Settings for `parseOrExit`. */
export interface ParseOrExitSettings extends Surroundings, UsageSettings {
  /** Turns colour on or off. */
  readonly color?: boolean | undefined
}

/** Settings for `run`. */
export interface RunSettings<T> extends Surroundings, UsageSettings {
  /** Reads options from configuration files. */
  readonly config?: ConfigSettings
  /** Replaces `@file` before `--` by the words of that file. */
  readonly responseFiles?: boolean
  /** Runs the executable `PROGRAM-WORD` for a word that is no command. Hooks here run around it, as `before` and `after` do not. */
  readonly external?: boolean | ExternalHooks<T>
  /** Set to false to leave out shell completion. */
  readonly completion?: boolean
  /**
   * Leaves the process alone, for a test or a host: `process.exitCode` stays as it was, and no listener is added.
   * The exit code is what `run` resolves to.
   */
  readonly embedded?: boolean
  /**
   * Turns colour on or off, or names the option that does, which is added unless the grammar declares it.
   * @example { option: '--no-color' }
   */
  readonly color?: boolean | { readonly option: string } | undefined
  /**
   * Set to false to ask nothing, even on a terminal. A function decides that when the first question comes up.
   * @example ({ resultOf }) => !resultOf(yes)
   */
  readonly prompts?: boolean | ((context: LineContext) => boolean | PromiseLike<boolean>)
  /**
   * Answers prompts by name in place of a person, as a test needs. The terminal is then not used.
   * @example { region: 'eu', yes: true }
   */
  readonly answers?: Answers | undefined
  /** Where the answers to prompts are read, if it `isTTY`; `process.stdin` unless set. */
  readonly stdin?: Keyboard
  /** Shows help that is taller than the terminal in `$PAGER`, or `less`. */
  readonly pager?: boolean
  /** Has Ctrl-C abort `context.signal`, so that `main` can clean up. A second one ends the program. */
  readonly abortOnInterrupt?: boolean
  /**
   * Prints the `cause` of a `CliError` below its message.
   * @example ({ verbose }) => verbose
   */
  readonly showCause?: boolean | ((result: T) => boolean)
  /** Awaited before `main`. */
  readonly before?: (result: T) => unknown
  /** Awaited after `main`, unless that threw. */
  readonly after?: (result: T) => unknown
  /**
   * Takes any exception but a `CliError`, instead of its stack being printed. A number that it returns is the exit
   * code.
   */
  readonly onError?: (error: unknown) => unknown
}
