// Lets Ctrl-C ask a program to stop, instead of ending it.
import { closedPipeSignal, isClosedPipe } from './closed-pipe.js'
import { currentExitCode } from './exit-code.js'
import { raise } from './signals.js'

const INTERRUPTED = 130

/**
 * Runs the action with a signal that the first Ctrl-C aborts, as a closed pipe does; the second is not caught. Gives
 * the exit code: 130 after Ctrl-C, unless the action set a code of its own.
 */
export async function interruptible(action: (signal: AbortSignal) => Promise<void>): Promise<number> {
  const interrupt = new AbortController()
  // Not at once: libraries that clean up on a signal end the process if they find that theirs is the only listener.
  const listener = (): void =>
    process.nextTick(() => {
      process.off('SIGINT', listener)
      interrupt.abort()
    })
  process.on('SIGINT', listener)
  try {
    await action(AbortSignal.any([interrupt.signal, closedPipeSignal()]))
  } catch (thrown) {
    const isStop = Object(thrown).name === 'AbortError' || isClosedPipe(thrown)
    if (!interrupt.signal.aborted || !isStop) throw thrown
  } finally {
    process.off('SIGINT', listener)
  }
  // Ctrl-C also ends the reader of a pipe, and the 0 that this leaves is not the action's own.
  const hasOwnCode = closedPipeSignal().aborted ? currentExitCode() !== 0 : process.exitCode !== undefined
  if (!interrupt.signal.aborted || hasOwnCode) return currentExitCode()
  // A shell loop around the program stops only if it ends by the signal.
  process.once('exit', (code) => code === INTERRUPTED && raise('SIGINT'))
  return INTERRUPTED
}
