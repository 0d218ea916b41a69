// What a program's own functions are told about the line.
import type { Origin } from './origin.js'

/** The platform's `AbortSignal`, named so that these types also compile where there is none. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Own } } ? Own : { readonly aborted: boolean }

/** What a function can ask about the line that is being read. */
export interface LineContext {
  /**
   * The result of a grammar that stands in this command or around it. Give it the very value that the program was
   * built from, with its modifiers.
   * @example const verbose = flag('-v'); …; resultOf(verbose)
   */
  readonly resultOf: <T>(grammar: { readonly '~result': T }) => T
}

/** What a handler gets beside its arguments. */
export interface HandlerContext extends LineContext {
  /** Tells where a value of the program's whole result came from. */
  readonly originOf: (...keys: (string | number)[]) => Origin | undefined
  /** Aborts when the work should stop: the reader of the output has gone, or Ctrl-C was pressed and is caught. */
  readonly signal: Signal
  /** Whether to colour standard output, decided as it is for help. */
  readonly color: boolean
}

/** What `main` gets beside the result. */
export interface MainContext extends HandlerContext {
  /** Runs the handlers along the line, and resolves to what the last one gave. It rejects if one throws or gives a `Left`. */
  readonly next: () => Promise<unknown>
}
