import type { OptionsOf } from '../../../combinators/grammar/primary.js'

/** A git-style subcommand, as its primary's hooks see it. */
export interface ExternalCall {
  /** The word that named it. */
  readonly command: string
  /** The file that was found for the word. */
  readonly file: string
  /** The rest of the line. */
  readonly args: readonly string[]
}

type Step = { readonly command: string; readonly args: unknown }

/** A primary's result, less its commands. */
type PrimaryOptions<T> = NonNullable<T> extends Step | readonly Step[] ? Record<never, never> : OptionsOf<T>

/**
 * What a primary does around each git-style subcommand. The options are those that stood before its word. Neither hook
 * runs on a request for help or the version.
 */
export interface ExternalHooks<T> {
  /** Awaited first. If it throws or gives a `Left`, the subcommand does not run. */
  readonly before?: (options: PrimaryOptions<T>, call: ExternalCall) => unknown
  /** Awaited once the subcommand has ended, with whatever exit code. */
  readonly after?: (options: PrimaryOptions<T>, call: ExternalCall & { readonly status: number }) => unknown
}
