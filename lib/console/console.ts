// The loop: read a line, parse it, run it, print.
import { writeFile } from 'node:fs/promises'
import type { Line } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { programNode } from '../../combinators/program.js'
import { displayable } from '../core/display.js'
import { type OriginOf, originsOf } from '../core/origins.js'
import { scanWords, type Word } from '../core/split-line.js'
import { deprecationsIn } from '../node/deprecations.js'
import { describeException, warn } from '../node/report.js'
import { CliError } from '../system/cli-error.js'
import { closedPipeSignal } from '../system/closed-pipe.js'
import type { Io } from '../system/io.js'
import { type Output, styleOf } from '../system/io.js'
import { causeOf, placeIn } from '../system/text-file.js'
import { offersAfter } from './completing.js'
import type { Guide } from './editor/editor.js'
import { Input } from './input.js'
import { Interrupts } from './interrupts.js'
import { describeRefusal } from './messages.js'
import { render } from './render.js'
import type { Handler, Prompt, ReplSettings, Session } from './settings.js'
import { forConsole, holdsSecret, type Statement, statementOf } from './statement.js'
import type { Texts } from './texts.js'
import { UndoStack } from './undo.js'

/** The outermost console, or a nested one. */
export interface Mode {
  readonly program: ProgramNode
  readonly main: Handler<unknown>
  readonly prompt: Prompt | undefined
  readonly enteredWith?: unknown
  isLeft?: boolean
}

/** A line that is being carried out. */
interface Turn {
  readonly mode: Mode
  readonly signal: AbortSignal
  /** Consoles that it entered, which it outlasts even if its handler does not await them. */
  readonly entered: Promise<void>[]
}

/** One run of a console, with all its nested ones. */
export class Console {
  /** The exit code: that of a script's first bad line. */
  status = 0
  readonly #changes = new UndoStack()
  readonly #warned = new Set<string>()
  readonly #input: Input
  /** The program that reads the next line. */
  #current: () => ProgramNode | undefined = () => undefined
  /** Set while a command runs. */
  #running: Interrupts | undefined

  constructor(
    readonly settings: Omit<ReplSettings<unknown>, 'beforeCommand' | 'afterCommand'>,
    readonly io: Io,
    readonly texts: Texts,
  ) {
    const interrupt = (): void => {
      this.#running?.interrupt()
      void this.#guard(undefined, () => settings.onInterrupt?.())
    }
    const guide: Guide = {
      spansOf: () => [],
      hintAfter: () => '',
      offersAfter: async (text) => {
        const program = this.#current()
        return program && !this.#input.begun
          ? offersAfter(program, text, this.#input.dialect)
          : { start: 0, offers: [] }
      },
    }
    const readerCancelled = (): void => this.#running?.readerCancelled()
    this.#input = new Input(settings, io, { interrupt, readerCancelled, guide, texts })
  }

  /** Reads and runs lines until the mode is left or the input ends. */
  async loop(mode: Mode): Promise<void> {
    const programs = [forConsole(mode.program, ['exit']), forConsole(mode.program, ['exit', 'undo', 'redo'])] as const
    const program = (): ProgramNode => programs[this.#changes.inUse ? 1 : 0]
    const { prompt = this.texts.console.prompt(mode.program.name) } = mode
    const outer = this.#running
    this.#running = undefined
    while (!mode.isLeft && !closedPipeSignal().aborted) {
      this.#current = program
      const line = await this.#input.read(async () => (typeof prompt === 'string' ? prompt : prompt()))
      if (!line) break
      const rest = await this.#input.restOf(line.text)
      if (!rest) continue
      const { place, fault = rest.fault } = line
      const text = line.text + rest.text
      const words = scanWords(text, this.#input.dialect)
      const status = await this.#guard(place, async () => {
        if (fault) return this.#refuse(program(), fault, [], undefined)
        if (words.length === 0) return void (text.trim() === '' && (await this.settings.onEmptyLine?.()))
        if (!place && !holdsSecret(program(), words)) await this.#input.remember(text)
        return this.#runLine(mode, program(), words, place)
      })
      if (status && (place || fault)) this.status ||= status
      if (status && place && this.settings.stopOnError) this.#input.close()
    }
    this.#running = outer
  }

  /** Runs a result that came from the command line, and prints what it returns. */
  async once(mode: Mode, result: unknown, originOf: OriginOf): Promise<void> {
    const turn: Turn = { mode, signal: new AbortController().signal, entered: [] }
    this.print(await this.#call(turn, result, undefined, originOf))
  }

  /** Prints a value on standard output. On a terminal, control characters in it are escaped. */
  print(value: unknown): void {
    const { stdout } = this.io
    const { color } = this.#styleOf(stdout)
    const text = render(value, this.settings.json, color)
    if (text) stdout.write(stdout.isTTY ? displayable(text, color) : text)
  }

  /** Releases the input. */
  close(): void {
    this.#input.close()
  }

  #styleOf(stream: Output): { width: number; color: boolean } {
    const { width, color } = styleOf(stream, this.io.env)
    return { width, color: color && !this.#input.isScript }
  }

  /** Runs the action, reports what it throws, and gives an exit code. */
  async #guard(place: string | undefined, action: () => unknown): Promise<number> {
    const { onError } = this.settings
    const report = (thrown: unknown): number => {
      this.io.stderr.write(
        `${place ? `${place}: ` : ''}${describeException(thrown, this.#styleOf(this.io.stderr).color)}`,
      )
      return thrown instanceof CliError ? thrown.exitCode : 1
    }
    try {
      const status = await action()
      return typeof status === 'number' ? status : 0
    } catch (thrown) {
      if (!onError || thrown instanceof CliError) return report(thrown)
      return Promise.resolve(thrown)
        .then(onError)
        .then(() => 1, report)
    }
  }

  async #refuse(
    node: ProgramNode,
    error: ParseError,
    words: readonly string[],
    place: string | undefined,
  ): Promise<number> {
    const { onUnknownCommand } = this.settings
    if (error.kind === 'unknown-command' && onUnknownCommand) {
      this.print(await onUnknownCommand(words, error))
      return 0
    }
    const isRequest = error.kind === 'help' || error.kind === 'version'
    const stream = isRequest ? this.io.stdout : this.io.stderr
    const located = place ? { ...error, message: `${place}: ${error.message}` } : error
    stream.write(describeRefusal(node, located, words, this.#styleOf(stream)))
    return isRequest ? 0 : 2
  }

  async #runLine(mode: Mode, node: ProgramNode, words: readonly Word[], place: string | undefined): Promise<number> {
    const statement = statementOf(node, words, this.io.env)
    if (statement._tag === 'Left') return this.#refuse(node, statement.left, [], place)
    for (const { result, reading } of statement.right.stages) {
      if (result._tag === 'Left') return this.#refuse(node, result.left, reading.argv, place)
    }
    const interrupts = new Interrupts()
    this.#running = interrupts
    const work = this.#runStages({ mode, signal: interrupts.signal, entered: [] }, statement.right).then(() => 0)
    return interrupts.wait(work, !this.#input.isScript).finally(() => {
      this.#running = undefined
    })
  }

  async #runStages(turn: Turn, { stages, file }: Statement): Promise<void> {
    let value: unknown
    for (const { builtin, result, reading } of stages) {
      if (builtin === 'exit') turn.mode.isLeft = true
      else if (builtin) value = await this.#changes.move(builtin)
      else if (result._tag === 'Right') {
        this.#warnOnce(reading)
        value = await this.#call(turn, result.right, value, originsOf(reading))
      }
      if (turn.signal.aborted && (stages.length > 1 || file !== undefined)) return
    }
    if (file === undefined) return this.print(value)
    await writeFile(file, render(value, this.settings.json, false)).catch((cause: unknown) => {
      throw new CliError(`Cannot write ${placeIn(file)}: ${causeOf(cause)}.`, { cause })
    })
  }

  #warnOnce(reading: Line): void {
    for (const message of deprecationsIn(reading)) {
      if (!this.#warned.has(message)) warn(message, this.io)
      this.#warned.add(message)
    }
  }

  async #call(turn: Turn, result: unknown, input: unknown, originOf: OriginOf): Promise<unknown> {
    const { mode, signal, entered } = turn
    const session: Session = {
      input,
      enteredWith: mode.enteredWith,
      signal,
      originOf,
      print: (value) => this.print(value),
      undoable: (change) => this.#changes.add(change, turn),
      exit() {
        mode.isLeft = true
      },
      enter: (program, main, { prompt } = {}) => {
        const inner: Mode = {
          program: programNode(program, 'enter()'),
          main: main as Handler<unknown>,
          prompt,
          enteredWith: result,
        }
        // One after another, or two loops would compete for lines.
        const left = Promise.all(entered).then(() => this.loop(inner))
        entered.push(left)
        return left
      },
    }
    try {
      return await mode.main(result, session)
    } finally {
      await Promise.all(entered)
    }
  }
}
