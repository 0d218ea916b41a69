import type { Line } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Io } from '../system/io.js'
import type { Equipped } from './builtins.js'
import type { Main, RunSettings } from './settings.js'

/** Everything about one call of `run`. */
export interface Call<T> extends Equipped {
  readonly main: Main<T> | undefined
  readonly settings: RunSettings<T>
  readonly io: Io
  /** Set once the line has been read, for the report of a later failure. */
  parsed?: { readonly line: Line; readonly result: T }
}

/** The tokens that a call reads. */
export interface Words {
  readonly argv: readonly string[]
  /** Where they came from response files, says in an error which file and line. */
  explain?(error: ParseError): ParseError
}
