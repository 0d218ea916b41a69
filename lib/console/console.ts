// The loop: read a line, have it carried out, and note how that went.
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Rules } from '../core/split-line.js'
import { warn } from '../node/report.js'
import { closedPipeSignal } from '../system/closed-pipe.js'
import type { Io } from '../system/io.js'
import { valueFrom } from '../system/outcome.js'
import { Aliases } from './aliases.js'
import { uncaptured } from './capture.js'
import { dialectOf } from './dialect.js'
import { execute, rewritten, runWithin } from './execute.js'
import { guideFor } from './guide.js'
import { type Entered, Input } from './input.js'
import { INTERRUPTED, Interrupts } from './interrupts.js'
import { CLEARED } from './lines.js'
import { type Basics, Mode, type Opening } from './mode.js'
import { type Printer, printerOn } from './printer.js'
import { refusal } from './refusal.js'
import { mayBeStored } from './remembering.js'
import { report } from './report.js'
import { withSession } from './session.js'
import { shellTextIn } from './shell.js'
import { dropPaused } from './task.js'
import { type Texts, textsOf } from './texts.js'
import type { Host, Source, Turn } from './turn.js'
import { UndoStack } from './undo.js'

/** One run of a console, with all its nested ones. */
export class Console implements Host {
  /** The exit code: that of a script's first bad line. */
  status = 0
  lastResult: unknown
  readonly dialect: Rules
  readonly texts: Texts
  readonly changes: UndoStack
  readonly modes = new Map<ProgramNode, Mode>()
  readonly #input: Input
  readonly #stdout: Printer
  readonly #stderr: Printer
  readonly #warned = new Set<string>()
  /** The mode whose prompt was shown last. */
  #mode: Mode
  /** The line that Ctrl-C is for. */
  #running: Interrupts | undefined

  constructor(
    opening: Opening,
    readonly settings: Basics['settings'],
    readonly io: Io,
  ) {
    this.dialect = dialectOf(settings)
    this.texts = textsOf(opening.program)
    this.changes = new UndoStack(this.texts.console)
    this.#mode = this.#modeFor(opening)
    this.#input = new Input(settings, io, {
      dialect: this.dialect,
      texts: this.texts,
      guide: guideFor(() => ({ mode: this.#mode, input: this.#input })),
      interrupt: () => this.#interrupt(),
      readerCancelled: () => this.#running?.readerCancelled(),
    })
    const canColor = (): boolean => !this.#input.isScript
    this.#stdout = printerOn(io.stdout, this, canColor)
    this.#stderr = printerOn(io.stderr, this, canColor)
  }

  /** Reads and runs lines until the mode is left or the input ends. */
  async loop(mode: Mode = this.#mode): Promise<void> {
    const { program, prompt = this.texts.console.prompt(program.name) } = mode.opening
    while (!mode.isLeft && !closedPipeSignal().aborted) {
      this.#mode = mode
      const line = await this.#input.read(async () => (typeof prompt === 'string' ? prompt : prompt()))
      if (!line) break
      if (line === CLEARED) await this.#guard({}, (turn) => this.#onCleared(turn))
      else this.#note(line, await this.#guard(line.fault ? {} : line, (turn) => this.#carryOut(line, turn)))
    }
    this.changes.forget(mode.values)
    await dropPaused(mode).catch((thrown) => report(thrown, this.newTurn()))
  }

  async open(opening: Opening): Promise<void> {
    const [mode, running] = [this.#mode, this.#running]
    this.#setRunning(undefined)
    try {
      await uncaptured(() => this.loop(this.#modeFor(opening)))
    } finally {
      this.#mode = mode
      this.#setRunning(running)
    }
  }

  async attend(interrupts: Interrupts): Promise<boolean> {
    const outer = this.#running
    this.#setRunning(interrupts)
    return interrupts.wait().finally(() => this.#setRunning(outer))
  }

  warnOnce(message: string): void {
    if (!this.#warned.has(message)) warn(message, this.io, this.texts.own)
    this.#warned.add(message)
  }

  /** What a new line of the current mode starts from. */
  newTurn(source: Source = {}): Turn {
    const isUndoable = !this.#input.isStartingUp
    const interrupts = new Interrupts()
    const printers = { printer: this.#stdout, errors: this.#stderr }
    return { host: this, mode: this.#mode, interrupts, ...printers, source, isUndoable, depth: 0, run: runWithin }
  }

  /** Releases the input. */
  close(): void {
    this.#input.close()
  }

  #modeFor(opening: Opening): Mode {
    const isForShell = (line: string): boolean => shellTextIn(line, mode) !== undefined
    const aliases = this.modes.get(opening.program)?.aliases ?? new Aliases(this.dialect, isForShell)
    const mode: Mode = new Mode(opening, this, aliases)
    this.modes.set(opening.program, mode)
    return mode
  }

  #setRunning(interrupts: Interrupts | undefined): void {
    this.#running?.watch(false)
    this.#running = interrupts
    interrupts?.watch(!!this.#input.editor)
  }

  /** Runs the action as a line, reports what it throws, and gives an exit code. */
  async #guard(source: Source, action: (turn: Turn) => Promise<unknown>): Promise<number> {
    const turn = this.newTurn(source)
    turn.interrupts.work = action(turn)
    try {
      return (await this.attend(turn.interrupts)) || closedPipeSignal().aborted ? 0 : INTERRUPTED
    } catch (thrown) {
      return report(thrown, turn)
    }
  }

  async #carryOut({ text: typed, place, fault, isArguments }: Entered, turn: Turn): Promise<unknown> {
    if (fault) throw refusal(fault)
    if (isArguments) return execute(turn.mode.aliases.withNameUnquoted(typed), turn)
    if (typed.trim() === '') return valueFrom(this.settings.onEmptyLine?.())
    const wasReadAhead = !!this.#input.editor?.wasReadAhead
    const first = await rewritten(typed, this)
    const rest =
      shellTextIn(turn.mode.aliases.expand(first), turn.mode) === undefined
        ? await this.#input.restOf(first)
        : { text: '' }
    if (rest === CLEARED) return this.#onCleared(turn)
    if (rest.fault) throw refusal(rest.fault)
    if (!place && (await mayBeStored(typed + rest.text, first + rest.text, wasReadAhead, turn))) {
      await this.#input.remember(typed + rest.text)
    }
    return execute(first + rest.text, turn)
  }

  #note({ place, isArguments }: Entered, status: number): void {
    if (isArguments) this.#input.close()
    if (!status || !(place || isArguments)) return
    this.status ||= status
    // Set at once: after `| head -1`, a command may wait for ever, and the process then ends where it stands.
    process.exitCode = this.status
    if (this.settings.stopOnError) this.#input.close()
  }

  #onCleared(turn: Turn): Promise<unknown> {
    return withSession(turn, {}, (session) => valueFrom(this.settings.onInterrupt?.(session)))
  }

  #interrupt(): void {
    const session = this.#running?.session
    this.#running?.interrupt()
    const turn = this.newTurn()
    withSession(turn, {}, (spare) => valueFrom(this.settings.onInterrupt?.(session ?? spare))).catch((thrown) =>
      report(thrown, turn),
    )
  }
}
