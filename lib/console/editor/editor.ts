// Lines typed at a terminal. `node:readline` would not do: it has no public way to colour a line or to search the
// history, and from Node 24 it rewrites entries of several lines. The packages that colour a line wrap Node's
// JavaScript REPL, or are toolkits for a whole screen.
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { ConsoleMessages } from '../../../combinators/errors/messages/console.js'
import { printable } from '../../../combinators/errors/text.js'
import type { Dialect } from '../../core/split-line.js'
import type { Output } from '../../system/io.js'
import { CLEARED, type Lines } from '../lines.js'
import { edit, type Trace } from './bindings.js'
import { Draft } from './draft.js'
import { watchPrinting } from './intrusions.js'
import { Keyboard, type KeyboardEvents, type KeyStream } from './keyboard.js'
import type { Key } from './keys.js'
import { listOf, type Offers, sharedStart } from './offers.js'
import { Recall } from './recall.js'
import { type Picture, paperOn, type Screen, screenOn } from './screen.js'
import { Search } from './search.js'

/** A stretch of the line, and the colour codes for it. */
export interface Span {
  readonly start: number
  readonly end: number
  readonly codes: string
}

/** What the editor knows about the language being typed. */
export interface Guide {
  /** The coloured stretches, in order. The word at the cursor may be unfinished. */
  spansOf(text: string, cursor: number | undefined): readonly Span[]
  /** What is shown dimmed after the text. */
  hintAfter(text: string): string
  /** What Tab offers after the text. */
  offersAfter(text: string): Promise<Offers>
}

/** What the editor tells its console. */
export interface Interruptions extends KeyboardEvents {
  /** Ctrl-C during a command. */
  interrupt(): void
}

/** What the editor needs from its console. */
export interface EditorSettings extends Interruptions {
  readonly input: KeyStream
  readonly output: Output & Partial<Pick<NodeJS.EventEmitter, 'on' | 'off'>>
  /** Every stream on which the program could print over the line. */
  readonly terminals: readonly Output[]
  readonly isDumb: boolean
  readonly dialect: Dialect
  readonly guide: Guide
  readonly messages: ConsoleMessages
  /** The history, newest first. */
  entries(): readonly string[]
}

type Outcome = { readonly line: string | typeof CLEARED | undefined }

const [FAINT, INVERSE] = ['2', '7']

const painted = (codes: string, text: string): string => (codes && text ? `\u001b[${codes}m${text}\u001b[0m` : text)

/** The editing of one line. */
class LineEdit {
  readonly #draft = new Draft()
  readonly #recall: Recall
  #search: Search | undefined
  #trace: Trace | undefined

  constructor(
    readonly editor: Editor,
    readonly prompt: string,
  ) {
    this.#recall = new Recall(editor.settings.entries())
  }

  /** Shows the line as it stands. */
  draw(): void {
    this.editor.screen.draw(this.#search ? this.#pictureOf(this.#search) : this.#picture())
  }

  /** Reads keys until one ends the line. */
  async run(): Promise<Outcome> {
    const { keyboard } = this.editor
    for (;;) {
      // A paste is drawn once, at its end.
      if (!keyboard.hasMore) this.draw()
      const key = await keyboard.next()
      const outcome = key ? await this.#press(key) : this.#end(undefined)
      if (outcome) return outcome
    }
  }

  async #press(key: Key): Promise<Outcome | undefined> {
    const { keyboard, screen, cuts, settings } = this.editor
    const draft = this.#draft
    const { name } = key
    if (this.#search && this.#searchTakes(this.#search, key)) return undefined
    const previous = this.#trace
    this.#trace = undefined
    if (name === 'enter') return this.#end(draft.text)
    if (name === 'C-c') return this.#end(CLEARED, '^C')
    if (name === 'C-d' && draft.text === '') return this.#end(undefined)
    if (name === 'C-r') this.#search = new Search(this.#recall)
    else if (name === 'C-l') screen.clear()
    else if (name === 'C-z') {
      this.#end(undefined, '^Z')
      screen.markPastes(false)
      keyboard.suspend()
      screen.markPastes(true)
    } else if (name === 'tab' && !keyboard.mayBePasting) await this.#complete()
    else this.#trace = edit(key, { draft, recall: this.#recall, cuts, dialect: settings.dialect, previous })
    return undefined
  }

  /** Any key but its own ends a search, and acts on the line that was found. Ctrl-G drops that line. */
  #searchTakes(search: Search, key: Key): boolean {
    if (search.press(key)) return true
    this.#search = undefined
    if (search.match && key.name !== 'C-g') this.#recall.accept(this.#draft, search.match)
    return key.name === 'tab'
  }

  async #complete(): Promise<void> {
    const { screen, settings } = this.editor
    const draft = this.#draft
    const { start, offers } = await settings.guide.offersAfter(draft.before)
    const shared = sharedStart(offers)
    if (offers.length === 1 || shared.length > draft.cursor - start) draft.replaceTo(start, shared)
    else if (offers.length > 0) {
      this.#end(undefined, `\n${listOf(offers, settings.output.columns || 80, settings.messages.moreCandidates)}`)
      screen.draw(this.#picture())
    }
  }

  #end(line: Outcome['line'], mark = ''): Outcome {
    const { text, cursor } = this.#draft
    const spans = this.editor.settings.guide.spansOf(text, typeof line === 'string' ? undefined : cursor)
    this.editor.screen.settle(this.prompt + this.#paint(text, spans, 0, text.length) + mark)
    return { line }
  }

  #picture(): Picture {
    const { guide } = this.editor.settings
    const { text, cursor } = this.#draft
    const spans = guide.spansOf(text, cursor)
    const hint = cursor === text.length ? painted(FAINT, printable(guide.hintAfter(text))) : ''
    return {
      before: this.prompt + this.#paint(text, spans, 0, cursor),
      after: this.#paint(text, spans, cursor, text.length) + hint,
    }
  }

  #pictureOf({ text, match, isFailing }: Search): Picture {
    const { messages, isDumb } = this.editor.settings
    const { entry = '', at = 0 } = match ?? {}
    const spans = isFailing || isDumb ? [] : [{ start: at, end: at + text.length, codes: INVERSE }]
    return {
      before: (isFailing ? messages.failedSearch : messages.search)(printable(text)) + this.#paint(entry, [], 0, at),
      after: this.#paint(entry, spans, at, entry.length),
    }
  }

  /** A part of the text in its colours. An entry from a file may hold any character. */
  #paint(text: string, spans: readonly Span[], from: number, to: number): string {
    const shown = (start: number, end: number): string =>
      text
        .slice(Math.max(from, start), Math.min(to, end))
        .split('\n')
        .map((row) => printable(row.replaceAll('\t', ' ')))
        .join('\n')
    const pieces = spans.map(
      ({ start, end, codes }, at) => shown(spans[at - 1]?.end ?? 0, start) + painted(codes, shown(start, end)),
    )
    return pieces.join('') + shown(spans.at(-1)?.end ?? 0, to)
  }
}

/** A terminal that is taken for each line, and given back before the line runs. */
export class Editor implements Lines {
  readonly keyboard: Keyboard
  readonly screen: Screen
  readonly cuts: string[] = []
  /** Whether the last line had been read before the command ahead of it ran. */
  wasReadAhead = false
  #line: LineEdit | undefined
  #isDrawing = false
  #redrawing: NodeJS.Immediate | undefined

  constructor(readonly settings: EditorSettings) {
    const { input, output, interrupt, readerCancelled } = settings
    this.keyboard = new Keyboard(input, {
      readerCancelled,
      interrupt(isEchoed) {
        output.write(isEchoed ? '\n' : '^C\n')
        interrupt()
      },
    })
    this.screen = (settings.isDumb ? paperOn : screenOn)(this.#canvasOn(output))
  }

  async read(prompt: () => Promise<string>): Promise<Outcome['line']> {
    const { output, terminals } = this.settings
    // A signal that came while a command blocked is still that command's. Node looks for signals once a turn.
    await nextTurn()
    await nextTurn()
    const line = new LineEdit(this, await prompt())
    const redraw = (): void => line.draw()
    this.wasReadAhead = this.keyboard.withholdsLine
    this.keyboard.take()
    this.#line = line
    output.on?.('resize', redraw)
    const stopWatching = watchPrinting(terminals, () => this.#makeRoom())
    const stopMarking = (): void => this.screen.markPastes(false)
    this.screen.markPastes(true)
    process.once('exit', stopMarking)
    try {
      return (await line.run()).line
    } finally {
      this.#line = undefined
      output.off?.('resize', redraw)
      process.off('exit', stopMarking)
      stopMarking()
      stopWatching()
      await this.keyboard.giveBack()
    }
  }

  /** Shows the line anew, if one is being edited. */
  redraw(): void {
    this.#line?.draw()
  }

  close(): void {
    this.keyboard.close()
  }

  /** The output, for writes that are the editor's own. */
  #canvasOn(output: Output): Output {
    const write = (text: string): void => {
      this.#isDrawing = true
      try {
        output.write(text)
      } finally {
        this.#isDrawing = false
      }
    }
    return {
      write,
      isTTY: output.isTTY,
      get columns() {
        return output.columns
      },
      get rows() {
        return output.rows
      },
    }
  }

  /** Takes the line away for what someone else is about to print, and shows it again below that. */
  #makeRoom(): void {
    if (this.#isDrawing) return
    this.screen.erase()
    clearImmediate(this.#redrawing)
    this.#redrawing = setImmediate(() => this.redraw())
  }
}
