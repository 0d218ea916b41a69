import type { Either } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'
import { quote } from '../errors/text.js'
import { textsOf } from './doors.js'
import { asRead, type Eventually } from './eventually.js'

export { textsOf } from './doors.js'
export { refused } from './refused.js'

/** The program's own texts, if it has any. `textsOf` adds the English. */
export type OwnTexts = Partial<CommonValueMessages>

/** How text becomes a `T`, and back. Make your own with `custom`. */
export interface ValueType<T> {
  /** What help calls the value. */
  readonly name: string
  /**
   * Reads the text, or says what was expected and why this is not it. A type made from an async reader or schema
   * gives a promise instead, so await the result of such a type.
   */
  read(text: string): Either<string, T>
  /** @internal As the engine calls it. */
  read(text: string, messages?: OwnTexts, context?: ReadContext): Either<string, T>
  /** Writes the text that `read` turns back into the value. */
  print(value: T): string
  /** @internal A step borrows only text that was meant as the same kind of value. */
  readonly kind: string
  /** @internal What the type accepts, as far as a JSON Schema can say. */
  readonly form?: Form
  /** @internal Every allowed value, for help and completion. */
  readonly choices?: readonly Choice[] | undefined
  /** @internal Whether the choices are accepted in any case. */
  readonly ignoreCase?: boolean
  /** @internal Set on a list. */
  readonly items?: { readonly type: ValueType<unknown>; readonly separator: string }
  /** @internal Set on a path: which names a shell should offer. */
  readonly files?: PathFilter
  /** @internal Set where `readData` wants all configuration data, single values too, as the file wrote it. */
  readonly takesWritten?: boolean
  /** @internal The alternatives that a `schema` takes, by its own account. One without a `type` may be anything. */
  inputs?(): readonly JsonSchema[]
  /** @internal Use `wordingOf`. */
  describe?(messages: CommonValueMessages): Wording
  /** @internal Texts that may start with the prefix, where they cannot be listed beforehand. */
  candidates?(prefix: string): Promise<readonly string[]>
  /** @internal Allowed texts near a refused one; nothing for a text that is allowed. It calls no reader. */
  suggest?(text: string): string[] | undefined
  /** @internal Reads an array or a map from the configuration, given as a fresh copy of ordinary values. */
  readData?(data: unknown, messages: CommonValueMessages, context?: ReadContext): Eventually<T>
  /** @internal The same for a type that reads the parts with other types, and so needs their text as written. */
  readParts?(data: unknown, messages: CommonValueMessages, context?: ReadContext): Eventually<T>
}

/** The circumstances of one reading. */
export interface ReadContext {
  /** Whether the caller will await a promise. */
  readonly canAwait?: boolean | undefined
  /** The configuration file that holds the value. */
  readonly file?: string | undefined
}

/** What a type accepts. `data` is anything that a configuration can hold. */
export type Form =
  | { readonly is: 'integer' | 'number'; readonly min?: number | undefined; readonly max?: number | undefined }
  | { readonly is: 'text'; readonly pattern?: RegExp }
  | { readonly is: 'pair'; readonly key: ValueType<unknown>; readonly value: ValueType<unknown> }
  | { readonly is: 'bigint' | 'count' | 'boolean' | 'date' | 'duration' | 'url' | 'path' | 'data' }

/** A JSON Schema, as plain data. */
export interface JsonSchema {
  readonly [keyword: string]: unknown
}

/** What end users are told about a type. */
export interface Wording {
  /** What help calls the value, such as `integer`. */
  readonly name: string
  /** What else help should say, such as `from 1 to 9`. */
  readonly limits?: string | undefined
  /** Completes "expected …", such as `an integer from 1 to 9`. */
  readonly expected: string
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

/** What end users are told about the type, in these texts. A name that its author chose stays as it is. */
export function wordingOf(type: ValueType<unknown>, messages: CommonValueMessages = textsOf()): Wording {
  const wording = type.describe?.(messages) ?? { name: type.name, expected: messages.aValid(type.name) }
  return type.describe?.(textsOf()).name === type.name ? wording : { ...wording, name: type.name }
}

/** Checks an argument that should be a value type, for callers without a compiler. */
export function checkedType<T>(type: ValueType<T>, owner: string, name?: string): ValueType<T> {
  if (typeof type?.read === 'function') return type
  return rejectGrammar(`Give ${owner}${name === undefined ? '' : ` ${quote(name)}`} a value type, such as string().`)
}

/**
 * A value type of your own. `read` gives the value, or a `Left` that says what was expected. It may be async, and
 * then needs `parseAsync` or `run`. `print` is needed only where `String(value)` is not the text that was read.
 * @example custom('port', (text) => (/^\d+$/.test(text) ? right(Number(text)) : left('expected digits')))
 */
export function custom<T>(
  name: string,
  read: (text: string) => Either<string, T> | PromiseLike<Either<string, T>>,
  settings: { readonly print?: (value: T) => string } = {},
): ValueType<T> {
  if (typeof read !== 'function') rejectGrammar('Give custom() a name and a function that reads the text.')
  return { name, kind: name, read: (text) => asRead(read(text)), print: settings.print ?? String }
}
