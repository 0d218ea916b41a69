// POSIX word splitting, as a Parsimmon grammar. Nothing is expanded.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { Parser } from 'parsimmon'
import { MAX_TOKENS, type ParseError, plainError, TOO_MANY_TOKENS } from '../../combinators/errors/errors.js'
import { Parsimmon, runOnText } from '../../combinators/grammar/parsimmon.js'
import { barePath, LETTER, QUOTED_PATH } from './windows-paths.js'

/** The ways in which splitting may differ from a POSIX shell's. */
export interface Rules {
  /** Windows paths keep their backslashes and apostrophes. */
  readonly windowsPaths?: boolean
  /** With `windowsPaths`, tells the folder in `src\ b` from the escaped space in `a\ b`. */
  readonly isFolder?: (name: string) => boolean
  /** An unquoted `|`, `&&`, `<`, `>` or `>>` is an operator, and so are `2>`, `2>&1` and their like. */
  readonly operators?: boolean
  /** An apostrophe after a letter, as in `don't`, is text. */
  readonly plainApostrophes?: boolean
}

const NAMED = { posix: {}, file: { windowsPaths: true }, pipes: { operators: true } } satisfies Record<string, Rules>

/** How text is split. `file` is for response files on every system, and for commands that are run on Windows. */
export type Dialect = keyof typeof NAMED | Rules

/** What a word lacks at its end: a closing quote, or the character after a backslash. */
export type Opening = "'" | '"' | '\\'

/** A word without its quotes, and where it stood. */
export interface Word {
  readonly text: string
  readonly start: number
  readonly end: number
  readonly open?: Opening | undefined
  readonly isOperator?: boolean
  /** What it was put together from, unless it is plain text or an operator. */
  readonly pieces?: readonly Piece[]
}

/** A stretch of a word: plain text, a quotation, or a backslash with the character that it escapes. */
interface Piece {
  readonly text: string
  readonly written: string
  readonly open?: Opening | undefined
}

const GAP = /[ \t\r\n]+|\\\r?\n|#[^\n]*/y
const PLAIN_WORD = /[^ \t\r\n'"\\]+(?![^ \t\r\n])/y
const PLAIN_WORD_IN_PIPE = /[^ \t\r\n|>&'"\\]+(?![^ \t\r\n|>])/y
// A `<` counts only where a word would start, so that `age<5` and `<=` stay text.
const OPERATOR = /&&|2>&1(?![^\s|>&])|[12&]?>>?|\||<(?![<=])/y

const { raw } = String

const piece = (pattern: string, decode: (written: string) => string = String, open?: Opening): Parser<Piece> =>
  Parsimmon.regexp(new RegExp(pattern, 's')).map((written) => ({ text: decode(written), written, open }))

function quoted(quote: "'" | '"', inside: string, decode: (text: string) => string = String): Parser<Piece> {
  const closed = piece(quote + inside + quote, (written) => decode(written.slice(1, -1)))
  return closed.or(piece(`${quote}.*`, (written) => decode(written.slice(1)), quote))
}

/** The pieces of one word. */
function wordGrammar({ windowsPaths, isFolder, operators, plainApostrophes }: Rules): Parser<Piece[]> {
  const except = (others: string): string =>
    operators ? raw`(?:[^ \t\r\n|>&${others}]|&(?![&>]))` : raw`[^ \t\r\n${others}]`
  const run = `${except(raw`'"\\`)}+`
  // In `-m'a b'` the letter is an option, and the apostrophe a quote.
  const plain = piece(plainApostrophes ? `${run}(?:(?<=${LETTER})(?<!^-.)'(?:${run})?)*` : run)
  const single = quoted("'", plainApostrophes ? `[^']*(?:(?<=${LETTER})'(?=${LETTER})[^']*)*` : "[^']*")
  const double = quoted('"', raw`[^"\\]*(?:\\.[^"\\]*)*`, (text) => text.replace(/\\(?:([$`"\\])|\r?\n)/g, '$1'))
  const escaped = piece(raw`\\(?:\r?\n|.)`, (written) => (written.endsWith('\n') ? '' : written.slice(1)))
  if (!windowsPaths) {
    const unfinished = piece(raw`\\`, () => '', '\\')
    return Parsimmon.alt(plain, single, double, escaped, unfinished).atLeast(1)
  }
  const path = barePath(except(`'"`))
  const folder = piece(raw`${run}\\(?=[ \t])`).assert(({ text }) => !!isFolder?.(text), 'a folder')
  const quotedPath = piece(QUOTED_PATH, (written) => written.slice(1, -1))
  const others = Parsimmon.alt(quotedPath, escaped, plain, double)
  // Once a word has used single quotes, its other apostrophes are quotes too.
  const head = Parsimmon.alt(piece(path.withApostrophes), folder, others).many()
  const tail = Parsimmon.alt(piece(path.plain), single, others).many()
  return Parsimmon.seqMap(head, tail, (first, then) => [...first, ...then])
}

const grammars = new WeakMap<Rules, Parser<Piece[]>>()

function matchAt(pattern: RegExp, text: string, start: number, isOperator: boolean): Word | undefined {
  pattern.lastIndex = start
  if (!pattern.test(text)) return undefined
  return { text: text.slice(start, pattern.lastIndex), open: undefined, isOperator, start, end: pattern.lastIndex }
}

/** The word or operator at `start`. Most have no quotes, and for those the grammar need not be built. */
function wordAt(text: string, start: number, rules: Rules): Word | undefined {
  const simple = rules.operators
    ? (matchAt(OPERATOR, text, start, true) ?? matchAt(PLAIN_WORD_IN_PIPE, text, start, false))
    : matchAt(PLAIN_WORD, text, start, false)
  if (simple) return simple
  const grammar = grammars.get(rules) ?? wordGrammar(rules)
  grammars.set(rules, grammar)
  const { value: pieces, index: end } = runOnText(grammar, text, start)
  if (!pieces?.length) return undefined
  const { open } = pieces.at(-1) ?? {}
  return { text: pieces.map((each) => each.text).join(''), open, isOperator: false, start, end, pieces }
}

/** The words of a text. The last may be left open. It stops after one more word than a line may have. */
export function scanWords(text: string, dialect: Dialect): Word[] {
  const rules = typeof dialect === 'string' ? NAMED[dialect] : dialect
  const words: Word[] = []
  for (let start = 0; start < text.length && words.length <= MAX_TOKENS; ) {
    GAP.lastIndex = start
    if (GAP.test(text)) {
      start = GAP.lastIndex
      continue
    }
    const word = wordAt(text, start, rules)
    if (!word) break
    words.push(word)
    start = word.end
  }
  return words
}

/** Why the words do not make a line, if they do not. */
export function faultIn(words: readonly Word[]): ParseError | undefined {
  if (words.length > MAX_TOKENS) return plainError('limit-exceeded', TOO_MANY_TOKENS)
  const open = words.at(-1)?.open
  if (!open) return undefined
  const what = open === "'" ? 'single' : 'double'
  return plainError(
    'malformed-input',
    open === '\\' ? 'The line ends in a backslash.' : `A ${what} quote is never closed.`,
  )
}

/**
 * Splits text into words by POSIX quoting. `#` starts a comment, and nothing is expanded.
 * @example splitLine(`add "Ada L" 555 # home`) // Right(['add', 'Ada L', '555'])
 */
export function splitLine(text: string): Either<ParseError, string[]> {
  const words = scanWords(text, 'posix')
  const fault = faultIn(words)
  return fault ? left(fault) : right(words.map((word) => word.text))
}
