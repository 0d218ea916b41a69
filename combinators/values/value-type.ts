import { type Either, left } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import type { ValueMessages } from '../errors/messages/values.js'
import { quote } from '../errors/text.js'

/** How text becomes a `T`, and back. Make your own with `custom`. */
export interface ValueType<T> {
  /** What help calls the value. */
  readonly name: string
  /** Reads the text, or says what was expected and why this is not it. */
  read(text: string, messages?: ValueMessages): Either<string, T>
  /** Writes the text that `read` turns back into the value. */
  print(value: T): string
  /** @internal A step borrows only text that was meant as the same kind of value. */
  readonly kind: string
  /** @internal Every allowed value, for help and completion. */
  readonly choices?: readonly Choice[]
  /** @internal What else help should say, such as a range. */
  readonly limits?: string | undefined
  /** @internal Set on a list. */
  readonly items?: { readonly type: ValueType<unknown>; readonly separator: string }
  /** @internal Set on a path: what completion offers. */
  readonly paths?: 'file' | 'directory'
  /** @internal Set on a path: which names a shell should offer. */
  readonly files?: PathFilter
  /** @internal Texts that may start with the prefix, where they cannot be listed beforehand. */
  candidates?(prefix: string): Promise<readonly string[]>
  /** @internal Allowed texts near a refused one. */
  suggest?(text: string): string[]
  /** @internal Reads an array or a map from the configuration. */
  readData?(data: object): Either<string, T>
}

/** Which names complete a path. */
export interface PathFilter {
  readonly kind: 'file' | 'directory'
  /** Each with its dot, and matched in any case. Empty for any file. */
  readonly extensions: readonly string[]
}

/** One allowed value. */
export interface Choice {
  readonly text: string
  readonly description?: string | undefined
}

/** Refuses a text, saying what was expected and, where it is known, why this is not it. */
export const expected = (what: string, but?: string): Either<string, never> =>
  left(`expected ${what}${but ? `, but ${but}` : ''}`)

/** Checks an argument that should be a value type, for callers without a compiler. */
export function checkedType<T>(type: ValueType<T>, owner: string, name?: string): ValueType<T> {
  if (typeof type?.read === 'function') return type
  return rejectGrammar(`Give ${owner}${name === undefined ? '' : ` ${quote(name)}`} a value type, such as string().`)
}

/**
 * A value type of your own. `read` gives the value, or a `Left` that says what was expected.
 * `print` is needed only where `String(value)` is not the text that was read.
 * @example custom('port', (text) => (/^\d+$/.test(text) ? right(Number(text)) : left('expected digits')))
 */
export function custom<T>(
  name: string,
  read: (text: string) => Either<string, T>,
  settings: { readonly print?: (value: T) => string } = {},
): ValueType<T> {
  return { name, kind: name, read: (text) => read(text), print: settings.print ?? String }
}
