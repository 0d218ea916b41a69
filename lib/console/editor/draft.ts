// The text being typed, and the edits that keys make to it.
import { quoteWord } from '../../core/quote-word.js'
import { type Dialect, scanWords } from '../../core/split-line.js'
import { graphemesOf } from '../../core/width.js'

interface Snapshot {
  readonly text: string
  readonly cursor: number
}

// Longer than any one character as a reader sees it, such as a family of emoji.
const LONGEST_CHARACTER = 64

/** Where the run of characters that pass the test starts, going back from `end`. */
function startOfRun(text: string, end: number, test: RegExp): number {
  let start = end
  while (start > 0 && test.test(text.charAt(start - 1))) start--
  return start
}

const QUOTED_WORD = /(?<!\S)(?:'[^']*'|"(?:[^"\\]|\\.)*")$/s
const LETTER = /[\w\u00c0-\uffff]/
const NOT_LETTER = /[^\w\u00c0-\uffff]/

/** The word in double quotes, with backslashes added only if it would be misread without them. */
function inDoubleQuotes(word: string, dialect: Dialect): string {
  const [read] = scanWords(`"${word}"`, dialect)
  return `"${read?.text === word && !read.open ? word : word.replace(/[$`"\\]/g, '\\$&')}"`
}

/** A line and its cursor, which is an offset into the text. */
export class Draft {
  text = ''
  cursor = 0
  readonly #stacks: Record<'undo' | 'redo', Snapshot[]> = { undo: [], redo: [] }

  /** The text before the cursor. */
  get before(): string {
    return this.text.slice(0, this.cursor)
  }

  /** Where the character before the cursor starts. */
  get characterBefore(): number {
    return this.cursor - (graphemesOf(this.before.slice(-LONGEST_CHARACTER)).at(-1)?.length ?? 0)
  }

  /** Where the character under the cursor ends. */
  get characterAfter(): number {
    return this.cursor + (graphemesOf(this.text.slice(this.cursor, this.cursor + LONGEST_CHARACTER))[0]?.length ?? 0)
  }

  /** Where the run of letters and digits before the cursor starts. */
  get wordBefore(): number {
    return startOfRun(this.text, startOfRun(this.text, this.cursor, NOT_LETTER), LETTER)
  }

  /** Where the next run of letters and digits ends. */
  get wordAfter(): number {
    const run = new RegExp(`^${NOT_LETTER.source}*${LETTER.source}*`)
    return this.cursor + (run.exec(this.text.slice(this.cursor))?.[0].length ?? 0)
  }

  /** Where the text between spaces that precedes the offset starts. */
  argumentBefore(offset: number = this.cursor): number {
    return startOfRun(this.text, startOfRun(this.text, offset, /\s/), /\S/)
  }

  /** Replaces what lies between the cursor and the offset, and gives what was there. */
  replaceTo(offset: number, replacement = ''): string {
    const { text, cursor } = this
    const [start, end] = offset < cursor ? [offset, cursor] : [cursor, offset]
    this.#stacks.undo.push({ text, cursor })
    this.#stacks.redo.length = 0
    this.text = text.slice(0, start) + replacement + text.slice(end)
    this.cursor = start + replacement.length
    return text.slice(start, end)
  }

  /** Types the text at the cursor. */
  insert(text: string): void {
    this.replaceTo(this.cursor, text)
  }

  /** Replaces the whole text. */
  set(text: string, cursor: number = text.length): void {
    this.cursor = 0
    this.replaceTo(this.text.length, text)
    this.cursor = cursor
  }

  /** Takes back the last edit, or makes it again. */
  move(direction: 'undo' | 'redo'): void {
    const snapshot = this.#stacks[direction].pop()
    if (!snapshot) return
    this.#stacks[direction === 'undo' ? 'redo' : 'undo'].push({ text: this.text, cursor: this.cursor })
    Object.assign(this, snapshot)
  }

  /** Quotes the word before the cursor just as it was typed. If it is quoted already, the one before it joins it. */
  quoteWord(dialect: Dialect): void {
    const end = startOfRun(this.text, this.cursor, /\s/)
    // Not by splitting the whole line, in which an apostrophe further back would pair with this word's quote.
    const written = QUOTED_WORD.exec(this.text.slice(0, end))?.[0] ?? ''
    const start = this.argumentBefore(end - written.length)
    if (start === end) return
    const word = this.text.slice(start, end - written.length) + (scanWords(written, dialect)[0]?.text ?? '')
    const quoted = word.includes("'") ? inDoubleQuotes(word, dialect) : quoteWord(word)
    this.replaceTo(start, (quoted === word ? `'${word}'` : quoted) + this.text.slice(end, this.cursor))
  }
}
