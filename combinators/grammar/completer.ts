/** A word that Tab may offer. */
export interface Candidate {
  /** The whole word, unquoted. */
  readonly value: string
  /** Shown beside the word by shells that can. */
  readonly description?: string
}

/** What a completer knows about the line so far. */
export interface CompletionContext {
  /** The words before the one being completed. */
  readonly words: readonly string[]
  /** The commands around the cursor, outermost first. */
  readonly path: readonly string[]
  /** The texts typed so far for an option (`'--host'`) or a positional (`'file'`) of those commands. */
  given(name: string): string[]
  /** Aborts when the completer has taken too long. */
  readonly signal: AbortSignal
}

/** Gives the candidates for a value. Those that do not start with `prefix` are dropped. */
export type Completer = (
  prefix: string,
  context: CompletionContext,
) => Iterable<string | Candidate> | Promise<Iterable<string | Candidate>>
