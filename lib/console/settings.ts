import type { ParseError } from '../../combinators/errors/errors.js'
import type { Program } from '../../combinators/grammar/types.js'
import type { OriginOf } from '../core/origins.js'
import type { Surroundings } from '../system/io.js'

/** Text, or a function that is called for it before each line. */
export type Prompt = string | (() => string | Promise<string>)

/** Handles one line's result. What it returns is printed, or piped. */
export type Handler<T> = (result: T, session: Session) => unknown

/** How to take a change back, and make it again. What they return is printed. */
export interface Undoable {
  readonly undo: () => unknown
  readonly redo: () => unknown
}

/** What a handler can know and do. Each command gets its own. */
export interface Session {
  /** What the command before an unquoted `|` returned. */
  readonly input: unknown
  /** In a nested console, the result of the line that entered it. */
  readonly enteredWith: unknown
  /** Aborts on Ctrl-C. */
  readonly signal: AbortSignal
  /** Tells where a value of the result came from. */
  readonly originOf: OriginOf
  /** Prints a value now, as a returned one would be. */
  print(value: unknown): void
  /** Registers a change. All that one line registers is undone together. */
  undoable(change: Undoable): void
  /** Opens a nested console, and resolves when it is left. */
  enter<T>(program: Program<T>, main: Handler<NoInfer<T>>, settings?: { readonly prompt?: Prompt }): Promise<void>
  /** Leaves this console once the command has ended, as `exit` does. */
  exit(): void
}

/** Hooks for the whole console, nested ones included. Each is awaited. */
interface Hooks {
  /** Before the first line, the start-up file's included. */
  readonly beforeLoop?: () => unknown
  /** After the last line. */
  readonly afterLoop?: () => unknown
  /** On a line with no words. */
  readonly onEmptyLine?: () => unknown
  /** Takes a line whose command is unknown, instead of the error being printed. What it returns is printed. */
  readonly onUnknownCommand?: (words: readonly string[], error: ParseError) => unknown
  /** Takes any exception but a `CliError`, instead of its stack being printed. */
  readonly onError?: (error: unknown) => unknown
  /** On Ctrl-C. */
  readonly onInterrupt?: () => unknown
}

/** Settings for `repl`. */
export interface ReplSettings<T> extends Surroundings, Hooks {
  /** The stream that lines come from; `process.stdin` unless set. */
  readonly stdin?: AsyncIterable<string | Uint8Array> & { readonly isTTY?: boolean }
  /** `NAME> ` unless set. */
  readonly prompt?: Prompt
  /** The file that keeps typed lines between runs, and how many it keeps (1,000 unless set). */
  readonly history?: string | { readonly file: string; readonly size?: number }
  /** A file of lines to run first. It need not exist. */
  readonly startup?: string | undefined
  /** Stops a script at its first bad line. */
  readonly stopOnError?: boolean
  /** Reads an unquoted `|` and `> FILE`. */
  readonly pipes?: boolean
  /** Prints results as JSON, one a line. */
  readonly json?: boolean
  /** Before each command of the outermost program. */
  readonly beforeCommand?: (result: T, session: Session) => unknown
  /** After each command of the outermost program that did not throw, with what it returned. */
  readonly afterCommand?: (result: T, returned: unknown, session: Session) => unknown
}
