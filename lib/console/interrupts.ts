// What Ctrl-C does to the line that is running.
import type { Session } from './settings.js'

// Inquirer rejects with the second name when it reads a Ctrl-C itself.
const CANCELLATIONS = ['AbortError', 'ExitPromptError']

const LONGEST_TIMER = 2 ** 31 - 1

/** The exit code after Ctrl-C. */
export const INTERRUPTED = 130

/** The first Ctrl-C aborts the signal, and a second stops waiting for a command that ignores it. */
export class Interrupts {
  /** The line's work. */
  work: Promise<unknown> = Promise.resolve()
  /** The session of the command that is running. */
  session: Session | undefined
  /** Takes Ctrl-C first, and tells whether that was all it should do. */
  intercept: (() => boolean) | undefined
  /** Set while the line is paused: lets it go on, or ends it. */
  wake: ((goesOn: boolean) => void) | undefined
  readonly #controller = new AbortController()
  #stopWaiting: (() => void) | undefined
  #keepAlive: NodeJS.Timeout | undefined
  #wasCancelled = false

  /** The command's signal. */
  get signal(): AbortSignal {
    return this.#controller.signal
  }

  /** Takes a Ctrl-C. */
  interrupt(): void {
    if (this.intercept?.()) return
    if (this.signal.aborted) this.#stopWaiting?.()
    else this.abort()
  }

  /** Aborts the signal, so that no further command of the line runs. */
  abort(): void {
    this.#controller.abort()
  }

  /** Brings the prompt back, and resolves to what `wake` is then given. */
  pause(): Promise<boolean> {
    this.#stopWaiting?.()
    return new Promise((resolve) => {
      this.wake = resolve
    })
  }

  /** After the command's own reader was cancelled, it is given up if nothing is left that could wake it. */
  readerCancelled(): void {
    this.#wasCancelled = true
    this.#keepAlive?.unref()
  }

  /** Keeps the process alive for a Ctrl-C that may be all that the command waits for, or stops doing so. */
  watch(isOn: boolean): void {
    clearInterval(this.#keepAlive)
    process.off('beforeExit', this.#giveUp)
    if (!isOn) return
    this.#keepAlive = setInterval(() => {}, LONGEST_TIMER)
    process.once('beforeExit', this.#giveUp)
  }

  /** Whether the exception only says that the user cancelled the command. */
  explains(thrown: unknown): boolean {
    return (this.signal.aborted || this.#wasCancelled) && CANCELLATIONS.includes(Object(thrown).name)
  }

  /** Waits for the work, and tells whether it ran to its end. */
  async wait(): Promise<boolean> {
    const stopped = new Promise<boolean>((resolve) => {
      this.#stopWaiting = () => resolve(false)
    })
    try {
      return await Promise.race([stopped, this.work.then(() => !this.signal.aborted)])
    } catch (thrown) {
      if (this.explains(thrown)) return false
      throw thrown
    }
  }

  readonly #giveUp = (): void => {
    this.abort()
    this.#stopWaiting?.()
  }
}
