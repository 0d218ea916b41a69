// Turns what a terminal sends into keys. Node's own decoder cuts unknown sequences short, and hands on the rest as text.
import { StringDecoder } from 'node:string_decoder'
import { CONTROL_SEQUENCE, CONTROL_START, CONTROL_STRING, STRING_START } from './escapes.js'

/** A key, or a stretch of pasted text. */
export interface Key {
  /** What the terminal sent. */
  readonly sequence: string
  /** Such as `left`, `C-a` with Ctrl or `M-a` with Alt; `text` if it stands for itself. */
  readonly name: string
}

const { raw } = String
const ESC = '\u001b'
const [PASTE_START, PASTE_END] = [`${ESC}[200~`, `${ESC}[201~`]

// These break the rules: an old mouse report, and function keys of the Linux console and of rxvt.
const IRREGULAR = raw`\x1b\[(?:M...|\[\d*[@-~]|\d+\$)`
const SHIFTED_START = raw`\x1bO[\d;]*`
const SEQUENCE = raw`\x1b?(?:${IRREGULAR}|${CONTROL_SEQUENCE}|${SHIFTED_START}[@-~])|${CONTROL_STRING}`
const UNFINISHED = new RegExp(
  raw`(?:\x1b?(?:\x1b|\x1b\[(?:M.{0,2}|\[\d*)|${CONTROL_START}|${SHIFTED_START})|${STRING_START}\x1b?)$`,
  'suy',
)
// A control sequence that was cut off is dropped. Any other `ESC` is Alt, for the character after it.
const TYPED = new RegExp(raw`${SEQUENCE}|${CONTROL_START}|\x1b[^\x1b]?|.`, 'suy')
const PASTED = new RegExp(raw`${SEQUENCE}|[^\x00-\x1f\x7f-\x9f]+|.`, 'suy')

// How long the rest of a sequence, or of a paste, may take to arrive. Alt-_ is also how a control string starts.
const [PATIENCE_MS, PASTE_PATIENCE_MS, ALT_PATIENCE_MS] = [500, 2000, 50]

const CHARACTERS = new Map(
  Object.entries({ '\r': 'enter', '\n': 'enter', '\t': 'tab', '\b': 'backspace', '\u007f': 'backspace' }),
)
/** By a sequence's final letter, or by its number before `~`. */
const SPECIAL_KEYS = new Map(
  Object.entries({ up: 'A', down: 'B', right: 'C', left: 'D', home: 'H17', end: 'F48', delete: '3' }).flatMap(
    ([name, codes]) => [...codes].map((code) => [code, name] as const),
  ),
)
// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches escape sequences
const SPECIAL_KEY = /^(\u001b?)\u001b([[O])(?:(\d)(?:;(\d+))?([~^$])|(?:1;)?(\d*)([A-Da-dFH]))$/

/** The name of an arrow, Home, End or Delete. xterm numbers the modifiers; rxvt changes the last character. */
function specialName(sequence: string): string | undefined {
  const [, alt, introducer, number, afterNumber, final, beforeLetter, letter = ''] = SPECIAL_KEY.exec(sequence) ?? []
  const name = SPECIAL_KEYS.get(number ?? letter.toUpperCase())
  const modifiers = Number(afterNumber || beforeLetter || 1) - 1
  const hasCtrl = modifiers & 4 || final === '^' || (introducer === 'O' && letter >= 'a')
  return name && `${hasCtrl ? 'C-' : ''}${alt || modifiers & 0b1010 ? 'M-' : ''}${name}`
}

function characterName(character: string): string {
  const withCtrl = String.fromCharCode(character.charCodeAt(0) + 64).toLowerCase()
  return CHARACTERS.get(character) ?? (character < ' ' ? `C-${withCtrl}` : character.toLowerCase())
}

const isText = (sequence: string): boolean => !/[^ -~\xa0-\uffff]/.test(sequence)

/** The name of a typed key. A terminal's reply, a mouse report and a key that the editor does not know have none. */
function typedName(sequence: string): string | undefined {
  if (isText(sequence)) return 'text'
  if (sequence === `${ESC}\r`) return 'enter'
  if (sequence.length === 1) return characterName(sequence)
  return sequence.length === 2 && sequence[0] === ESC ? `M-${characterName(sequence.slice(1))}` : specialName(sequence)
}

/** In a paste nothing is an editing key, and a tab is text. */
function pastedName(sequence: string): string | undefined {
  if (isText(sequence) || sequence === '\t') return 'text'
  return sequence === '\r' || sequence === '\n' ? 'enter' : undefined
}

/** Reads whole sequences, however they are split over chunks. */
export class KeyDecoder {
  /** Whether the terminal has marked a paste, so that what it leaves unmarked was typed. */
  marksPastes = false
  readonly #utf8 = new StringDecoder('utf8')
  #unread = ''
  /** The keys of a paste that has yet to end. They are held back, so that no command reads half of it. */
  #pasted: Key[] | undefined
  #timer: NodeJS.Timeout | undefined

  constructor(readonly onKey: (key: Key) => void) {}

  /** Takes the next chunk of input. */
  write(chunk: string | Buffer): void {
    clearTimeout(this.#timer)
    this.#unread += this.#utf8.write(chunk)
    this.#read(true)
    if (!this.#unread && !this.#pasted) return
    const patience = this.#unread === `${ESC}_` ? ALT_PATIENCE_MS : PATIENCE_MS
    this.#timer = setTimeout(() => this.flush(), this.#pasted ? PASTE_PATIENCE_MS : patience).unref()
  }

  /** Stops waiting for the rest of a sequence or a paste. */
  flush(): void {
    clearTimeout(this.#timer)
    this.#read(false)
    this.#endPaste()
  }

  #read(mayWait: boolean): void {
    const text = this.#unread
    let at = 0
    while (at < text.length) {
      const pattern = this.#pasted ? PASTED : TYPED
      pattern.lastIndex = at
      UNFINISHED.lastIndex = at
      if (mayWait && UNFINISHED.test(text)) break
      const sequence = pattern.exec(text)?.[0] ?? text.slice(at)
      at += sequence.length
      this.#take(sequence)
    }
    this.#unread = text.slice(at)
  }

  #take(sequence: string): void {
    const name = this.#pasted ? pastedName(sequence) : typedName(sequence)
    if (name && this.#pasted) this.#pasted.push({ sequence, name })
    else if (name) this.onKey({ sequence, name })
    else if (sequence.endsWith(PASTE_END)) this.#endPaste()
    else if (sequence.endsWith(PASTE_START)) {
      this.#pasted ??= []
      this.marksPastes = true
    }
  }

  #endPaste(): void {
    const keys = this.#pasted ?? []
    this.#pasted = undefined
    for (const key of keys) this.onKey(key)
  }
}
