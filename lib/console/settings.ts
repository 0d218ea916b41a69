import type { ParseError } from '../../combinators/errors/errors.js'
import type { HandlerContext, MainContext, Program } from '../../combinators/grammar/types.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import type { OriginOf } from '../core/origins.js'
import type { Surroundings } from '../system/io.js'

/** Text, or a function that is called for it before each line. */
export type Prompt = string | (() => string | Promise<string>)

/** Handles one line's result. What it returns is printed, or piped. A generator is a task that can be paused. */
export type Handler<T> = (result: T, session: Session & MainContext) => unknown

/** How to take a change back, and make it again. What they return is printed. */
export interface Undoable {
  readonly undo: () => unknown
  readonly redo: () => unknown
}

/** How `session.ask` asks. */
export interface AskSettings<T> {
  /** Hides the answer as it is typed. */
  readonly secret?: boolean
  /** The answer after a bare Enter, and where there is no terminal. */
  readonly default?: T
}

/** What a handler can know and do. Each command gets its own. */
export interface Session extends HandlerContext {
  /** What the command before an unquoted `|` returned, or else the text that it printed; or the text of the file after `<`. */
  readonly input: unknown
  /** In a nested console, the result of the line that entered it. */
  readonly enteredWith: unknown
  /** Aborts on Ctrl-C. */
  readonly signal: AbortSignal
  /** Tells where a value of the result came from. */
  readonly originOf: OriginOf
  /** Prints a value now, as a returned one would be. */
  print(value: unknown): void
  /**
   * Runs another command of this console, and resolves to its result instead of printing it. It rejects with what
   * the command throws, or with a `CliError` for a bad line. Pass users' text as words, which are taken as they are.
   * @example session.run(['add', name, number])
   */
  run(line: string | readonly string[]): Promise<unknown>
  /** Asks on the terminal until the type accepts the answer: from a list for a `choice`, yes or no for a `boolean`. */
  ask<T>(question: string, settings: AskSettings<NoInfer<T>> & { readonly type: ValueType<T> }): Promise<T>
  /** Asks for text on the terminal. It rejects with a `CliError` if there is no terminal, or no answer. */
  ask(question: string, settings?: AskSettings<string>): Promise<string>
  /** Registers a change. All that one line registers is undone together. */
  undoable(change: Undoable): void
  /** Opens a nested console whose commands have handlers, and resolves when it is left. */
  enter(program: Program<unknown>, settings?: { readonly prompt?: Prompt }): Promise<void>
  /** Opens a nested console, and resolves when it is left. */
  enter<T>(program: Program<T>, main: NoInfer<Handler<T>>, settings?: { readonly prompt?: Prompt }): Promise<void>
  /** Leaves this console once the command has ended, as `exit` does. */
  exit(): void
}

type Rewritten = string | readonly string[] | undefined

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
  /**
   * Takes any exception but a `CliError`, instead of its stack being printed. A number that it returns is the exit
   * code, and anything else is printed.
   */
  readonly onError?: (error: unknown) => unknown
  /** On Ctrl-C, with the session of the command that is running, or at the prompt a new one. */
  readonly onInterrupt?: (session: Session) => unknown
  /**
   * Sees each line before it is split. It gives the line to read instead, or its words, or `undefined` to leave it.
   * @example (line) => (line.startsWith('note ') ? ['note', '--', line.slice(5)] : undefined)
   */
  readonly rewriteLine?: (line: string) => Rewritten | PromiseLike<Rewritten>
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
  /** Reads an unquoted `|`, `&&`, `< FILE`, `> FILE`, `>> FILE`, `2> FILE`, `2>> FILE` and `2>&1`. */
  readonly pipes?: boolean
  /** Reads an apostrophe after a letter, as in `O'Brien` or `don't`, as text and not as a quote. */
  readonly plainApostrophes?: boolean
  /** Reads an unquoted `_` as the last result. */
  readonly lastResult?: boolean
  /** Adds `set` and `unset`, which give the root's options values for later lines. */
  readonly set?: boolean
  /** Adds `alias` and `unalias`, which give a line a short name until the program ends. */
  readonly alias?: boolean
  /** Adds `!` and `shell`, which hand the rest of the line to the system's shell. */
  readonly shell?: boolean
  /** Set to false to leave out the dimmed hint of what comes next. */
  readonly hints?: boolean
  /**
   * Runs the program's arguments as the console's only line, with its abbreviations, start-up file and hooks, instead
   * of as `run` would.
   */
  readonly argvAsLine?: boolean
  /** Leaves `process.exitCode` as it was, for a test or a host. The exit code is what `repl` resolves to. */
  readonly embedded?: boolean
  /** Gives the text for a value that is printed, or `undefined` for the usual one. */
  readonly format?: (value: unknown, style: { readonly width: number; readonly color: boolean }) => string | undefined
  /** Prints results as JSON, one a line. */
  readonly json?: boolean
  /** Before each command of the outermost program. */
  readonly beforeCommand?: (result: T, session: Session) => unknown
  /** After each command of the outermost program that did not throw, with what it returned. */
  readonly afterCommand?: (result: T, returned: unknown, session: Session) => unknown
}
