// Carries out a line that gave a result.
import type { Line } from '../../combinators/engine/index.js'
import { originsOf } from '../core/origins.js'
import { closedPipeSignal } from '../system/closed-pipe.js'
import { currentExitCode } from '../system/exit-code.js'
import { styleOf } from '../system/io.js'
import { callMain, heeded } from '../system/main.js'
import type { Call } from './call.js'
import { deprecationsIn } from './deprecations.js'
import type { RunContext } from './settings.js'

/** Warns of what is deprecated, calls `main` or the handlers between the hooks, and gives the exit code. */
export async function perform<T>({ node, main, settings, io }: Call<T>, line: Line, result: T): Promise<number> {
  for (const message of deprecationsIn(line)) (await import('./report.js')).warn(message, io, node.settings.messages)
  async function work(signal?: AbortSignal): Promise<void> {
    const context = {
      originOf: originsOf(line),
      get color() {
        return styleOf(io.stdout, io.env, io.color).color
      },
      get signal() {
        return signal ?? closedPipeSignal()
      },
    }
    // Not enumerable, so that a program which prints its context is not shown the engine's state.
    Object.defineProperty(context, 'line', { value: line })
    await heeded(settings.before?.(result))
    await callMain(line, context, main && ((whole) => main(result, whole as RunContext)))
    await heeded(settings.after?.(result))
  }
  if (settings.abortOnInterrupt && !settings.embedded) {
    return (await import('../system/interrupt.js')).interruptible(work)
  }
  await work()
  return currentExitCode()
}
