// A console's input: the start-up file, then the terminal or a pipe.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { endSentence } from '../../combinators/errors/text.js'
import type { Rules } from '../core/split-line.js'
import { warn } from '../node/report.js'
import { expandHome } from '../system/home.js'
import type { Io } from '../system/io.js'
import { causeOf, placeIn, readTextFile } from '../system/text-file.js'
import { lastOpenIn } from './dialect.js'
import { Editor, type Guide, type Interruptions } from './editor/editor.js'
import { History } from './editor/history.js'
import type { KeyStream } from './editor/keyboard.js'
import { CLEARED, type Lines, scriptLines } from './lines.js'
import type { ReplSettings } from './settings.js'
import { lineOf } from './statement.js'
import type { Texts } from './texts.js'

/** One line as it was entered. */
export interface Entered {
  readonly text: string
  /** In a script, where it stands. */
  readonly place?: string | undefined
  /** Set on the line that the program's arguments make. */
  readonly isArguments?: boolean
  /** Set when the input could not be read. */
  readonly fault?: ParseError
}

type InputSettings = Pick<ReplSettings<unknown>, 'stdin' | 'startup' | 'history' | 'argvAsLine'>

/** What the terminal needs from its console. */
export interface Owner extends Interruptions {
  readonly dialect: Rules
  readonly guide: Guide
  readonly texts: Texts
}

const HISTORY_SIZE = 1000

/** The lines of a console, from whichever source is current. Nothing is opened before the first `read`. */
export class Input {
  /** The earlier lines of one that is being continued. */
  begun = ''
  /** Whether the last line came from the start-up file. */
  isStartingUp = false
  readonly #historyFile: string | undefined
  #startup: string | undefined
  #arguments: readonly string[]
  #lines: Lines | undefined
  #editor: Editor | undefined
  #history: History | undefined
  #isClosed = false

  constructor(
    readonly settings: InputSettings,
    readonly io: Io,
    readonly owner: Owner,
  ) {
    const { startup, history } = settings
    const file = typeof history === 'object' ? history.file : history
    // Resolved now, since a hook or a command may change the current folder.
    this.#historyFile = file && resolve(expandHome(file, io.env))
    this.#startup = startup && expandHome(startup, io.env)
    this.#arguments = settings.argvAsLine ? io.argv : []
  }

  /** Whether lines are now coming from a file or a pipe. */
  get isScript(): boolean {
    return !!this.#lines?.script
  }

  /** The editor, once a person is typing. */
  get editor(): Editor | undefined {
    return this.#editor
  }

  /** The next line, or `undefined` at the end. */
  async read(prompt: () => Promise<string>): Promise<Entered | typeof CLEARED | undefined> {
    const startup = this.#startup
    this.#startup = undefined
    if (startup && existsSync(startup)) {
      const text = await readTextFile(startup, this.owner.texts.sources)
      if (text._tag === 'Left') return { text: '', place: startup, fault: text.left }
      this.#lines = scriptLines(startup, [Buffer.from(text.right)])
      this.isStartingUp = true
    }
    if (this.#isClosed) return undefined
    if (!this.isStartingUp && this.#arguments.length > 0) {
      const text = lineOf(this.#arguments)
      this.#arguments = []
      return { text, isArguments: true }
    }
    this.#lines ??= this.#open()
    const line = await this.#readFrom(this.#lines, prompt)
    if (line || !this.isStartingUp) return line
    this.isStartingUp = false
    this.#lines = undefined
    return this.read(prompt)
  }

  /**
   * Reads on while a quote or a backslash leaves the text open, and gives what that adds.
   * Each line is scanned alone, behind a stand-in for what is open, so the time is linear.
   */
  async restOf(text: string): Promise<Entered | typeof CLEARED> {
    const prompt = async (): Promise<string> => this.owner.texts.console.continuationPrompt
    let rest = ''
    for (let piece = text; this.#lines; ) {
      const last = lastOpenIn(piece, this.owner.dialect)
      if (!last?.open) break
      this.begun = `${text}${rest}\n`
      const next = await this.#readFrom(this.#lines, prompt).finally(() => {
        this.begun = ''
      })
      if (next === CLEARED || next?.fault) return next
      if (!next) break
      const startedWord = last.end - last.start > 1 ? "''" : ''
      piece = (last.open === '\\' ? startedWord : last.open) + next.text
      rest += `\n${next.text}`
    }
    return { text: rest }
  }

  /** Adds a typed line to the history. */
  async remember(text: string): Promise<void> {
    await this.#history?.add(text)
  }

  /** Ends the input, for every mode. */
  close(): void {
    if (!this.#isClosed) this.#lines?.close()
    this.#isClosed = true
  }

  async #readFrom(lines: Lines, prompt: () => Promise<string>): Promise<Entered | typeof CLEARED | undefined> {
    const { script } = lines
    const { sources } = this.owner.texts
    const place = script && placeIn(script.name, script.line + 1, sources)
    try {
      const text = await lines.read(prompt)
      return typeof text === 'string' ? { text, place } : text
    } catch (thrown) {
      if (!place) throw thrown
      const message = sources.atPlace(place, endSentence(causeOf(thrown, sources)))
      return { text: '', place, fault: plainError('malformed-input', message) }
    }
  }

  #open(): Lines {
    const { io, owner } = this
    const { stdin = process.stdin } = this.settings
    if (!stdin.isTTY) return scriptLines(owner.texts.console.standardInput, stdin)
    const history = this.#openHistory()
    const terminals = [io.stdout, io.stderr].filter((stream) => stream.isTTY)
    this.#history = history
    this.#editor = new Editor({
      ...owner,
      input: stdin as KeyStream,
      // With standard output redirected, the prompt and the echo still have to reach the terminal.
      output: terminals[0] ?? io.stdout,
      terminals,
      isDumb: io.env.TERM === 'dumb',
      messages: owner.texts.console,
      entries: () => history.entries,
    })
    return this.#editor
  }

  #openHistory(): History {
    const { history } = this.settings
    const { console, sources, own } = this.owner.texts
    const { size = HISTORY_SIZE } = typeof history === 'object' ? history : {}
    return new History(this.#historyFile, size, (name, thrown) =>
      warn(console.historyNotKept(placeIn(name), causeOf(thrown, sources)), this.io, own),
    )
  }
}
