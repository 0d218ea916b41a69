import type { SomeMessages } from '../../../combinators/errors/messages/catalogue.js'
import type { Env } from '../../system/io.js'

/** How a program ended, and what it wrote. */
export interface Invoked {
  /** The exit code; after a signal, 128 plus its number, as in a shell. */
  readonly status: number
  /** The signal that ended it, if one did. */
  readonly signal: string | undefined
  /** Standard output, less whatever was attached elsewhere or piped into another invocation. */
  readonly stdout: string
  /** Standard error, unless that was attached elsewhere. */
  readonly stderr: string
}

/** Where output goes: into the result (`'pipe'`), to our own stream (`'inherit'`), or to a file. */
export type Destination = 'pipe' | 'inherit' | { readonly file: string; readonly append?: boolean }

/** Settings for `invoke`. */
export interface InvokeSettings {
  /** Standard input: text, bytes, or another invocation, whose output is piped in as it comes. Empty unless set. */
  readonly input?: string | Uint8Array | Promise<Invoked> | Invoked
  /** Instead of `input`: our own standard input, or a file. */
  readonly stdin?: 'inherit' | { readonly file: string }
  /** Where standard output goes. Into the result unless set. */
  readonly stdout?: Destination
  /** Where standard error goes. Into the result unless set. */
  readonly stderr?: Destination
  /** Attaches the streams that have no setting of their own to ours, and so to the terminal. */
  readonly stdio?: 'inherit'
  /** The folder to start in. */
  readonly cwd?: string
  /** Replaces the whole environment. */
  readonly env?: Env
  /** Ends the program when it aborts. */
  readonly signal?: AbortSignal
  /** Texts for the errors, as `program` takes them. Unless set, those of the grammar, if it is a program. */
  readonly messages?: SomeMessages
}
