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
  /** Tokens that must not be shown from the character `from` on, because they hold a secret. */
  readonly secrets?: readonly { readonly index: number; readonly from: number }[]
}

interface Suggesting {
  /** What the user may have meant, best first. */
  readonly suggestions: readonly string[]
}

type SuggestingKind = 'unknown-option' | 'unknown-command' | 'unexpected-argument' | 'ambiguous'

/** The kinds of error that have no fields of their own. */
export type PlainKind =
  | 'missing-value'
  | 'unexpected-value'
  | 'missing-option'
  | 'missing-argument'
  | 'missing-command'
  | 'repeated-option'
  | 'conflict'
  | 'unmet-dependency'
  | 'limit-exceeded'
  | 'malformed-input'
  | 'unrepresentable'
  | 'help'
  | 'version'

// One member for each kind, so that `Extract<ParseError, { kind: 'help' }>` works.
type Each<Kind, Fields> = Kind extends string ? { readonly kind: Kind } & ErrorFields & Fields : never

/** Why a line gave no result: plain data, a union on `kind`. `help` and `version` are requests, not mistakes. */
export type ParseError =
  | Each<SuggestingKind, Suggesting>
  | Each<'invalid-value', Suggesting & { readonly source: Source }>
  | Each<PlainKind, unknown>

/** What a fault says about itself; the engine adds where it stands. */
export type FaultDetails = { readonly message: string } & (
  | ({ readonly kind: SuggestingKind } & Suggesting)
  | ({ readonly kind: 'invalid-value'; readonly source: Source } & Suggesting)
  | { readonly kind: PlainKind }
)

/** An error that concerns the input as a whole rather than one token. */
export const plainError = (kind: PlainKind, message: string): ParseError => ({ kind, message, path: [], also: [] })

/** Thrown for a grammar that cannot work. Its message says what to change. */
export class GrammarError extends Error {
  /** Spelt out, so that it survives minifying. */
  static override readonly name = 'GrammarError'
  override readonly name = 'GrammarError'
}

/** Throws a `GrammarError`; usable as an expression. */
export function rejectGrammar(message: string): never {
  throw new GrammarError(message)
}

/** The most tokens in a line, counted after sharing and response files. */
export const MAX_TOKENS = 2_000_000

/** The message for a line past `MAX_TOKENS`. */
export const TOO_MANY_TOKENS = 'The line has more than 2,000,000 tokens.'
