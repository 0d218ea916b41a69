// A console's input: the start-up file, then the terminal or a pipe, with continued lines joined.
import { existsSync } from 'node:fs'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Candidate } from '../../combinators/grammar/types.js'
import { positional } from '../../combinators/positional.js'
import { completeNode } from '../completion/complete.js'
import { scanWords } from '../core/split-line.js'
import { path } from '../node/path.js'
import { warn } from '../node/report.js'
import type { Io } from '../system/io.js'
import { causeOf, placeIn, readTextFile } from '../system/text-file.js'
import { editorLines } from './editor.js'
import { CLEARED, type Lines, scriptLines } from './lines.js'
import type { ReplSettings } from './settings.js'
import { withHelpAlias } from './statement.js'

/** A whole line, which may have been continued over several. */
export interface Line {
  readonly text: string
  /** In a script, where it starts. */
  readonly place?: string | undefined
  /** Set when the input could not be read. */
  readonly fault?: ParseError
}

type InputSettings = Pick<ReplSettings<unknown>, 'stdin' | 'startup' | 'history' | 'pipes'>

interface Owner {
  interrupt(): void
  program(): ProgramNode | undefined
}

/** The lines of a console, from whichever source is current. Nothing is opened before the first `read`. */
export class Input {
  #startup: string | undefined
  #lines: Lines | undefined
  #isStartingUp = false
  #isClosed = false
  /** The earlier lines of one that is being continued. */
  #begun = ''

  constructor(
    readonly settings: InputSettings,
    readonly io: Io,
    readonly owner: Owner,
  ) {
    this.#startup = settings.startup
  }

  /** How its lines are split. */
  get dialect(): 'posix' | 'pipes' {
    return this.settings.pipes ? 'pipes' : 'posix'
  }

  /** Whether lines are now coming from a file or a pipe. */
  get isScript(): boolean {
    return !!this.#lines?.script
  }

  /** The next line, or `undefined` at the end. */
  async read(prompt: () => Promise<string>): Promise<Line | undefined> {
    const startup = this.#startup
    this.#startup = undefined
    if (startup !== undefined && existsSync(startup)) {
      const text = await readTextFile(startup)
      if (text._tag === 'Left') return { text: '', place: startup, fault: text.left }
      this.#lines = scriptLines(startup, [Buffer.from(text.right)])
      this.#isStartingUp = true
    }
    if (this.#isClosed) return undefined
    this.#lines ??= this.#open()
    const line = await this.#readFrom(this.#lines, prompt)
    if (line || !this.#isStartingUp) return line
    this.#isStartingUp = false
    this.#lines = undefined
    return this.read(prompt)
  }

  /** Adds a typed line to the history. */
  async remember(text: string): Promise<void> {
    await this.#lines?.remember?.(text)
  }

  /** Ends the input, for every mode. */
  close(): void {
    if (!this.#isClosed) this.#lines?.close()
    this.#isClosed = true
  }

  async #readFrom(lines: Lines, prompt: () => Promise<string>): Promise<Line | undefined> {
    const { script } = lines
    const place = script && placeIn(script.name, script.line + 1)
    this.#begun = ''
    for (;;) {
      let next: Awaited<ReturnType<Lines['read']>>
      try {
        next = await lines.read(this.#begun ? async () => '... ' : prompt)
      } catch (thrown) {
        if (!script) throw thrown
        return {
          text: '',
          place,
          fault: plainError('malformed-input', `${placeIn(script.name, script.line)}: ${causeOf(thrown)}.`),
        }
      }
      if (next === undefined) return this.#begun ? { text: this.#begun.slice(0, -1), place } : undefined
      if (next === CLEARED) this.#begun = ''
      // Only a quote or a backslash can close or open anything, so other lines need no fresh look at all before them.
      else if (this.#begun && !this.#begun.endsWith('\\\n') && !/['"]/.test(next)) this.#begun += `${next}\n`
      else if (scanWords(this.#begun + next, this.dialect).at(-1)?.open) this.#begun += `${next}\n`
      else return { text: this.#begun + next, place }
    }
  }

  #open(): Lines {
    const { stdin = process.stdin, history = {} } = this.settings
    if (!stdin.isTTY) return scriptLines('standard input', stdin)
    // With standard output redirected, the prompt and the echo still have to reach the terminal.
    const output = [this.io.stdout, this.io.stderr].find((stream) => stream.isTTY) ?? this.io.stdout
    return editorLines({
      input: stdin as NodeJS.ReadableStream,
      output: output as NodeJS.WritableStream,
      history: typeof history === 'string' ? { file: history } : history,
      dialect: this.dialect,
      complete: (words, partial, isFileName) => this.#complete(words, partial, isFileName),
      interrupt: () => this.owner.interrupt(),
      warn: (message) => warn(message, this.io),
    })
  }

  async #complete(words: string[], partial: string, isFileName: boolean): Promise<Candidate[]> {
    const program = this.owner.program()
    if (!program || this.#begun) return []
    if (isFileName) return completeNode(positional('file', path()).node, words, partial)
    return completeNode(program, withHelpAlias(program, words), partial)
  }
}
