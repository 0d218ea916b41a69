// Reads a shell's unfinished line: its quotes, variables and redirections. Nothing in it is evaluated.

/** How a shell writes a word. */
export interface Syntax {
  readonly quotes: string
  /** A backslash and the character that it protects, by the quote around them. */
  readonly escapes: Readonly<Partial<Record<string, RegExp>>>
  /** A variable, with its name in a group, or the start of a substitution. */
  readonly expansion?: RegExp
}

const ANY_ESCAPE = /\\(.?)/suy

/** Bash and zsh. */
export const POSIX: Syntax = {
  quotes: `'"`,
  escapes: { '': ANY_ESCAPE, '"': /\\([$`"\\\n])/y },
  expansion: /\$(\w+)|\$\{(\w+)\}|\$\{[^}]*\}?|`[^`]*`?|[$<>]\(/y,
}

/** Fish has escapes inside single quotes too. */
export const FISH: Syntax = {
  quotes: `'"`,
  escapes: { '': ANY_ESCAPE, '"': /\\([$"\\\n])/y, "'": /\\(['\\])/y },
  expansion: /\$(\w+)|\$?\(/y,
}

/** Nushell has a third quote, and no escapes outside double quotes. */
export const NU: Syntax = { quotes: '\'"`', escapes: { '"': ANY_ESCAPE } }

/** A character, an escape, a quote mark or an expansion. */
export interface Piece {
  readonly typed: string
  /** What it adds to the word. An expansion stays as typed. */
  readonly text: string
  /** The quote that is open after it, or `''`. */
  readonly quote: string
  readonly isExpansion?: boolean
  readonly variable?: string | undefined
}

/** A line up to the cursor. */
export interface TypedLine {
  /** The finished words, without quotes and redirections. */
  readonly before: readonly string[]
  /** The word at the cursor, which may be empty. */
  readonly current: readonly Piece[]
  /** Whether that word is the target of a redirection. */
  readonly isRedirected: boolean
}

const GAP = /(?:[ \t\n]|\\\n)+/y
const REDIRECTION = /(?:\d*|&)(?:<<<|<<-?|<[>&]?|>>?[|&?]?)(?!\()/y
const WORD_END = /[ \t\n]|&?[<>](?!\()/y

function matchAt(pattern: RegExp | undefined, line: string, at: number): RegExpExecArray | null {
  if (!pattern) return null
  pattern.lastIndex = at
  return pattern.exec(line)
}

/** Where the parenthesis that is open at `from` ends. */
function closingAfter(line: string, from: number): number {
  let depth = 1
  for (const mark of line.slice(from).matchAll(/\\.|'[^']*'|"[^"]*"|[()]/gs)) {
    if (mark[0] === '(') depth++
    if (mark[0] === ')' && --depth === 0) return from + mark.index + 1
  }
  return line.length
}

function pieceAt(line: string, at: number, quote: string, syntax: Syntax): Piece {
  const escaped = matchAt(syntax.escapes[quote], line, at)
  if (escaped) return { typed: escaped[0], text: escaped[1]?.replace('\n', '') ?? '', quote }
  const typed = String.fromCodePoint(line.codePointAt(at) ?? 0)
  const mayExpand = quote === '' || (quote === '"' && '$`'.includes(typed))
  const expansion = mayExpand && matchAt(syntax.expansion, line, at)
  if (expansion) {
    const [start, name, bracedName] = expansion
    const text = start.endsWith('(') ? line.slice(at, closingAfter(line, at + start.length)) : start
    return { typed: text, text, quote, isExpansion: true, variable: name ?? bracedName }
  }
  if (typed === quote) return { typed, text: '', quote: '' }
  return !quote && syntax.quotes.includes(typed) ? { typed, text: '', quote: typed } : { typed, text: typed, quote }
}

/** The pieces from `start` to the end of the text, or to the first place outside quotes at which `end` matches. */
export function piecesOf(line: string, syntax: Syntax, start = 0, end?: RegExp): Piece[] {
  const pieces: Piece[] = []
  for (let at = start, quote = ''; at < line.length && (quote || !matchAt(end, line, at)); ) {
    const piece = pieceAt(line, at, quote, syntax)
    pieces.push(piece)
    at += piece.typed.length
    quote = piece.quote
  }
  return pieces
}

/** The word that the pieces make. */
export const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')

/** The pieces as they stand on the line. */
export const asTyped = (pieces: readonly Piece[]): string => pieces.map(({ typed }) => typed).join('')

/** How many pieces make up the word's first `length` characters. */
export function piecesIn(pieces: readonly Piece[], length: number): number {
  let count = 0
  for (let seen = 0; seen < length && count < pieces.length; count++) seen += pieces[count]?.text.length ?? 0
  return count
}

/** Splits the text before the cursor. */
export function readTypedLine(line: string, syntax: Syntax): TypedLine {
  const before: string[] = []
  let isRedirected = false
  let at = 0
  while (at < line.length) {
    const redirection = matchAt(REDIRECTION, line, at)
    const skipped = redirection ?? matchAt(GAP, line, at)
    if (skipped) {
      isRedirected ||= redirection !== null
      at += skipped[0].length
      continue
    }
    const current = piecesOf(line, syntax, at, WORD_END)
    at += asTyped(current).length
    if (at >= line.length) return { before, current, isRedirected }
    if (!isRedirected) before.push(textOf(current))
    isRedirected = false
  }
  return { before, current: [], isRedirected }
}
