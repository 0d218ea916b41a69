// Reads the keys for one question, and leaves the terminal as it was found however the question ends.
import type { Interface, Key } from 'node:readline'
import { raise } from '../signals.js'
import type { Terminal } from '../terminal.js'

/** What the owner of the screen does when the terminal changes hands while the question is open. */
export interface HandOver {
  /** Clears the way for whatever is printed next. */
  leave(): void
  /** Shows the question again. */
  comeBack(): void
}

// While this mode is on, a terminal marks where a paste starts and ends.
const [MARK_PASTES, UNMARK_PASTES] = ['\u001b[?2004h', '\u001b[?2004l']
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** The keys of a terminal, from construction until `close`. */
export class Keys {
  readonly #terminal: Terminal
  readonly #stream: typeof process.stdin
  readonly #handOver: HandOver
  readonly #wasRaw: boolean
  /** Signals and job control concern a real terminal, not a stream that a test or a server passes off as one. */
  readonly #isOurs: boolean
  #unread: Key[] = []
  #isPasting = false
  #hasEnded = false
  #isClosed = false
  #wake: (() => void) | undefined

  /** `editor` lends the time after which Escape counts as a key of its own. */
  constructor(terminal: Terminal, editor: Interface, handOver: HandOver) {
    this.#terminal = terminal
    this.#stream = terminal.input as typeof process.stdin
    this.#handOver = handOver
    this.#wasRaw = !!this.#stream.isRaw
    this.#isOurs = 'fd' in this.#stream || '_handle' in this.#stream
    process.getBuiltinModule('node:readline').emitKeypressEvents(this.#stream, editor)
    this.#stream.on('keypress', this.#onKey).on('end', this.#onEnd).on('error', this.#onEnd).resume()
    this.#take()
  }

  /** The keys that came together, such as a whole paste; none once the input has ended. */
  async next(): Promise<Key[]> {
    while (!this.#hasEnded && (this.#unread.length === 0 || this.#isPasting)) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
      })
    }
    return this.#unread.splice(0)
  }

  /** Stops the job, as Ctrl-Z does anywhere else, and goes on after `fg`. */
  suspend(): void {
    if (!this.#isOurs || process.platform === 'win32') return
    this.#leave()
    // The whole process group: the shell would go on waiting for a parent such as npm.
    process.kill(0, 'SIGTSTP')
    this.#comeBack()
  }

  /** Gives the terminal back. */
  close(): void {
    this.#isClosed = true
    this.#stream.off('keypress', this.#onKey).off('end', this.#onEnd).off('error', this.#onEnd).pause()
    this.#release()
  }

  #take(): void {
    this.#stream.setRawMode?.(true)
    if (!this.#isOurs) return
    this.#terminal.output.write(MARK_PASTES)
    process.on('exit', this.#leave)
    for (const signal of ENDING_SIGNALS) process.prependListener(signal, this.#onSignal)
  }

  #release(): void {
    if (!this.#hasEnded) this.#stream.setRawMode?.(this.#wasRaw)
    if (!this.#isOurs) return
    this.#terminal.output.write(UNMARK_PASTES)
    process.off('exit', this.#leave)
    for (const signal of ENDING_SIGNALS) process.off(signal, this.#onSignal)
  }

  readonly #leave = (): void => {
    this.#handOver.leave()
    this.#release()
  }

  readonly #comeBack = (): void => {
    if (this.#isClosed) return
    this.#take()
    this.#handOver.comeBack()
  }

  /** The signal does what it would have done without the question, which goes on if the program survives it. */
  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.#leave()
    if (process.listenerCount(signal) === 0) raise(signal)
    else setImmediate(this.#comeBack)
  }

  readonly #onKey = (_: unknown, key: Key): void => {
    if (key.name === 'paste-start' || key.name === 'paste-end') this.#isPasting = key.name === 'paste-start'
    // Inside a paste nothing is a command, so Tab and Enter lose their names.
    else this.#unread.push(this.#isPasting ? { sequence: key.sequence ?? '', name: 'pasted' } : key)
    // A paste whose end never comes must not lock the person out.
    if (key.ctrl && key.name === 'c' && this.#isPasting) [this.#isPasting, this.#unread] = [false, [key]]
    this.#wake?.()
  }

  readonly #onEnd = (): void => {
    this.#hasEnded = true
    this.#wake?.()
  }
}
