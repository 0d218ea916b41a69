// What Ctrl-C does to the line that is running.

// Inquirer rejects with the second name when it reads a Ctrl-C itself.
const CANCELLATIONS = ['AbortError', 'ExitPromptError']

const LONGEST_TIMER = 2 ** 31 - 1

/** The exit code after Ctrl-C. */
export const INTERRUPTED = 130

/** The first Ctrl-C aborts the signal, and a second stops waiting for a command that ignores it. */
export class Interrupts {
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
    if (this.signal.aborted) this.#stopWaiting?.()
    else this.#controller.abort()
  }

  /** After the command's own reader was cancelled, it is given up if nothing is left that could wake it. */
  readerCancelled(): void {
    this.#wasCancelled = true
    this.#keepAlive?.unref()
  }

  /**
   * Waits for the work, and gives its exit code.
   * @param isWatched Whether a person can press Ctrl-C, which is then reason enough for the process to stay.
   */
  async wait(work: Promise<number>, isWatched: boolean): Promise<number> {
    const stopped = new Promise<number>((resolve) => {
      this.#stopWaiting = () => resolve(INTERRUPTED)
    })
    const giveUp = (): void => {
      this.#controller.abort()
      this.#stopWaiting?.()
    }
    if (isWatched) {
      this.#keepAlive = setInterval(() => {}, LONGEST_TIMER)
      process.once('beforeExit', giveUp)
    }
    try {
      const status = await Promise.race([stopped, work])
      return this.signal.aborted ? INTERRUPTED : status
    } catch (thrown) {
      if ((this.signal.aborted || this.#wasCancelled) && CANCELLATIONS.includes(Object(thrown).name)) return INTERRUPTED
      throw thrown
    } finally {
      clearInterval(this.#keepAlive)
      process.off('beforeExit', giveUp)
    }
  }
}
