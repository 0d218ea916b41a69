// Walks JSON that may have comments and trailing commas, as far as its first fault. A library for this would add 3 kB
// to every bundle of `run`; the specs compare each answer with jsonc-parser's.

/** Hears of each piece of the text, in order. Offsets count from the start of the text. */
export interface JsonVisitor {
  begin?(offset: number, isObject: boolean): void
  end?(): void
  key?(key: string, offset: number): void
  /** A string, a number, a boolean or null, with its text as written. */
  value?(value: unknown, written: string): void
  fail(problem: string, offset: number): never
}

// Space, a comment, a number that may lack its last digits, a word, or else one character.
const TOKEN =
  /([ \t\r\n]+|\/\/[^\r\n]*|\/\*.*?\*\/)|(-?(?:0|[1-9]\d*)(?:\.(?!\d)|(?:\.\d+)?(?:[eE][+-]?\d*)?))|[^ \t\r\n{}[\]":,/]+|.?/sy
const IS_VALUE = /^(?:["\d-]|(?:true|false|null)$)/
const IS_KNOWN = /^(?:[{}[\]:,]|true|false|null|)$/

// Plain text or a good escape, then a bad escape, or else one character.
const STRING_PIECE = /([ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})|\\.|.?/sy

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray {
  pattern.lastIndex = offset
  // Both patterns end in an alternative that matches nothing.
  return pattern.exec(text) as RegExpExecArray
}

/** The string that starts at this offset, with its quotes. */
function stringAt(text: string, start: number, visitor: JsonVisitor): string {
  let problem: string | undefined
  for (let at = start + 1; ; ) {
    const [piece, good] = matchAt(STRING_PIECE, text, at)
    at += piece.length
    if (good) continue
    if (piece === '"') return problem ? visitor.fail(problem, start) : text.slice(start, at)
    if (/^[\\\r\n]?$/.test(piece)) visitor.fail('unexpected end of string', start)
    problem = piece === '\\u' ? 'invalid unicode' : piece[0] === '\\' ? 'invalid escape character' : 'invalid character'
  }
}

/** Tells the visitor of each piece. It gives false for a text that holds only space and comments. */
export function visitJson(text: string, visitor: JsonVisitor): boolean {
  let offset = 0
  // Empty at the end of the text.
  let token = ''
  const fail = (problem: string): never => visitor.fail(problem, offset)

  function next(): void {
    let match: RegExpExecArray
    do {
      offset += token.length
      match = matchAt(TOKEN, text, offset)
      token = match[0]
    } while (match[1])
    if (token === '"') token = stringAt(text, offset, visitor)
    else if (match[2] && !/\d$/.test(token)) fail('unexpected end of number')
    else if (!match[2] && !IS_KNOWN.test(token))
      fail(text.startsWith('/*', offset) ? 'unexpected end of comment' : 'invalid symbol')
  }

  function readKey(): void {
    if (token[0] !== '"') fail('property name expected')
    visitor.key?.(JSON.parse(token), offset)
    next()
    if (token !== ':') fail('colon expected')
    next()
  }

  function readItems(closer: string): void {
    const isObject = closer === '}'
    const hasEnded = (): boolean => token === closer || token === ''
    visitor.begin?.(offset, isObject)
    next()
    if (token === ',') fail('value expected')
    for (let isFirst = true; !hasEnded(); isFirst = false) {
      if (!isFirst) {
        if (token !== ',') fail('comma expected')
        next()
        if (token === closer) break
      }
      if (isObject) readKey()
      readValue()
    }
    if (token === '') fail(isObject ? 'close brace expected' : 'close bracket expected')
    visitor.end?.()
  }

  function readValue(): void {
    if (token === '{') readItems('}')
    else if (token === '[') readItems(']')
    else if (IS_VALUE.test(token)) visitor.value?.(JSON.parse(token), token)
    else fail('value expected')
    next()
  }

  next()
  if (token === '') return false
  readValue()
  return token === '' || fail('end of file expected')
}
