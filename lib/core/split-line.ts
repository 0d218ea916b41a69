// POSIX word splitting, as a Parsimmon grammar. Nothing is expanded.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { Parser } from 'parsimmon'
import { MAX_TOKENS, type ParseError, plainError, TOO_MANY_TOKENS } from '../../combinators/errors/errors.js'
import { Parsimmon, runOnText } from '../../combinators/grammar/parsimmon.js'

/** `file` keeps the backslashes of Windows paths; `pipes` reads an unquoted `|`, `&&`, `>`, `>>` or `<` as an operator. */
export type Dialect = 'posix' | 'file' | 'pipes'

/** What a word lacks at its end: a closing quote, or the character after a backslash. */
export type Opening = "'" | '"' | '\\'

interface Piece {
  readonly text: string
  readonly open?: Opening | undefined
  readonly isOperator?: boolean
}

/** A word without its quotes, and where it stood. */
export interface Word extends Piece {
  readonly start: number
  readonly end: number
}

const GAP = /[ \t\r\n]+|\\\r?\n|#[^\n]*/y
const PLAIN_WORD = /[^ \t\r\n'"\\]+(?![^ \t\r\n])/y
const PLAIN_WORD_IN_PIPE = /[^ \t\r\n|>&<'"\\]+(?![^ \t\r\n|>])/y
// A `<` counts only where a word would start, so that `age<5` and `<=` stay text.
const OPERATOR = /&&|>>|[|>]|<(?![<=])/
// A drive, a share or a relative path, alone or as the value of an option or a key.
const WINDOWS_START = String.raw`(?:[^\s'"\\]*?[A-Za-z]:\\|(?:[^\s'"\\=]*=)?(?:\\\\|\.\.?\\))`

const literal = (pattern: RegExp, group = 0): Parser<Piece> =>
  Parsimmon.regexp(pattern, group).map((text) => ({ text }))

function quoted(quote: "'" | '"', inside: string, decode: (text: string) => string = String): Parser<Piece> {
  const closed = Parsimmon.regexp(new RegExp(`${quote}(${inside})${quote}`, 's'), 1).map((text) => ({
    text: decode(text),
  }))
  const open = Parsimmon.regexp(new RegExp(`${quote}(.*)`, 's'), 1).map((text) => ({ text: decode(text), open: quote }))
  return Parsimmon.alt<Piece>(closed, open)
}

/** A word of any pieces, or an operator. */
function wordGrammar(dialect: Dialect): Parser<Piece> {
  const stop = String.raw` \t\r\n${dialect === 'pipes' ? '|>&' : ''}`
  const plain = literal(new RegExp(String.raw`[^${stop}'"\\]+|&(?!&)`))
  const single = quoted("'", "[^']*")
  const double = quoted('"', String.raw`[^"\\]*(?:\\.[^"\\]*)*`, (text) => text.replace(/\\(?:([$`"\\])|\r?\n)/g, '$1'))
  const pieces =
    dialect === 'file'
      ? [
          // Once a backslash has proved to be part of a path, so are the word's others.
          literal(new RegExp(String.raw`(?:${WINDOWS_START}|[^\s'"\\]*\\(?![ \t'"]))[^${stop}'"]*`)),
          literal(/"((?:[A-Za-z]:|\\\\[^\\"]+)\\[^"]*)"/, 1),
          literal(/\\(.)/, 1),
        ]
      : [literal(/\\(?:\r?\n|(.))/s, 1), Parsimmon.regexp(/\\/).result<Piece>({ text: '', open: '\\' })]
  const word = Parsimmon.alt(...(dialect === 'file' ? pieces : []), plain, single, double, ...pieces)
    .atLeast(1)
    .map((parts): Piece => ({ text: parts.map(({ text }) => text).join(''), open: parts.at(-1)?.open }))
  const operator = Parsimmon.regexp(OPERATOR).map((text): Piece => ({ text, isOperator: true }))
  return dialect === 'pipes' ? Parsimmon.alt(operator, word) : word
}

const grammars = new Map<Dialect, Parser<Piece>>()

/** The word or operator at `start`. Most have no quotes, and for those the grammar need not be built. */
function wordAt(text: string, start: number, dialect: Dialect): Word | undefined {
  const plain = dialect === 'pipes' ? PLAIN_WORD_IN_PIPE : PLAIN_WORD
  plain.lastIndex = start
  if (plain.test(text)) {
    return { text: text.slice(start, plain.lastIndex), open: undefined, isOperator: false, start, end: plain.lastIndex }
  }
  const grammar = grammars.get(dialect) ?? wordGrammar(dialect)
  grammars.set(dialect, grammar)
  const reply = runOnText(grammar, text, start)
  if (!reply.status) return undefined
  const { text: word, open, isOperator = false } = reply.value
  return { text: word, open, isOperator, start, end: reply.index }
}

/** The words of a text. The last may be left open. It stops after one more word than a line may have. */
export function scanWords(text: string, dialect: Dialect): Word[] {
  const words: Word[] = []
  for (let start = 0; start < text.length && words.length <= MAX_TOKENS; ) {
    GAP.lastIndex = start
    if (GAP.test(text)) {
      start = GAP.lastIndex
      continue
    }
    const word = wordAt(text, start, dialect)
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

/** Writes a word so that a POSIX shell, or `splitLine`, reads it back. */
export const quoteWord = (word: string): string =>
  /^(?:\p{L}|\p{N}|[_@%+=:,./-])+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
