/** Where a value was written. */
export type Source = 'argv' | 'env' | 'config'

interface ErrorFields {
  /** One plain sentence, safe to print: users' text is escaped and cut, and secrets are left out. */
  readonly message: string
  /** The commands around the fault, outermost first. */
  readonly path: readonly string[]
  /** The token at fault in the argv as given, where there is one. */
  readonly index?: number
  /** Up to 20 further independent faults. */
  readonly also: readonly ParseError[]
  /** The program's name, when the grammar is a `program`. */
  readonly program?: string
  /** Set where `--help` is not the way to help: the arguments that are, or none if there is no way. */
  readonly helpWith?: readonly string[]
  /** Tokens that must not be shown from the character `from` on, because they hold a secret. */
  readonly secrets?: readonly { readonly index: number; readonly from: number }[]
}

interface Suggesting {
  /** What the user may have meant, best first. */
  readonly suggestions: readonly string[]
}

interface Typed {
  /** What was typed, unescaped and cut after 200 characters. It is absent for a secret, and where no one text is at fault. */
  readonly text?: string
}

interface Named {
  /** The item's main name, however it was spelt: `--port` for an option, `file` for a positional. */
  readonly name: string
}

interface Expecting {
  /** What would have been accepted: values, names or a type. */
  readonly expected: readonly string[]
}

interface Related extends Named {
  /** The main names of all the items concerned, starting with the one that is blamed. */
  readonly names: readonly string[]
}

/** The fields that each kind of error adds. */
interface OwnFields {
  'unknown-option': Suggesting & Typed
  'unknown-command': Suggesting & Typed & Expecting
  'unexpected-argument': Suggesting & Typed & Expecting
  ambiguous: Suggesting & Typed
  'invalid-value': Suggesting & Typed & Expecting & Partial<Named> & { readonly source: Source }
  'missing-value': Named & Expecting
  'unexpected-value': Named & Typed
  'missing-option': Named & Expecting
  'missing-argument': Named & Expecting
  'missing-command': Expecting
  'repeated-option': Named
  conflict: Related
  'unmet-dependency': Related
  'limit-exceeded': unknown
  'malformed-input': unknown
  unrepresentable: unknown
  help: unknown
  version: unknown
}

type Kind = keyof OwnFields

/** The kinds of error that have no fields of their own. */
export type PlainKind = { [K in Kind]: unknown extends OwnFields[K] ? K : never }[Kind]

/** Why a line gave no result: plain data, a union on `kind`. `help` and `version` are requests, not mistakes. */
export type ParseError = { [K in Kind]: { readonly kind: K } & ErrorFields & OwnFields[K] }[Kind]

/** What a fault says about itself; the engine adds where it stands. */
export type FaultDetails = { [K in Kind]: { readonly kind: K; readonly message: string } & OwnFields[K] }[Kind]

/** An error that concerns the input as a whole rather than one token. */
export const plainError = (kind: PlainKind, message: string): ParseError => ({ kind, message, path: [], also: [] })

/** Thrown for a grammar that cannot work. Its message says what to change. */
export class GrammarError extends Error {
  /** Spelt out, so that it survives minifying. */
  static override readonly name = 'GrammarError'
  override readonly name = 'GrammarError'
}

/** Whether it is a `GrammarError`, from this copy of the package or another. */
export const isGrammarError = (thrown: unknown): thrown is GrammarError => Object(thrown).name === 'GrammarError'

/** Throws a `GrammarError`; usable as an expression. */
export function rejectGrammar(message: string): never {
  throw new GrammarError(message)
}

/** The most tokens in a line, counted after sharing and response files. */
export const MAX_TOKENS = 2_000_000

/** The message for a line past `MAX_TOKENS`. */
export const TOO_MANY_TOKENS = 'The line has more than 2,000,000 tokens.'
