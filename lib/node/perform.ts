// Carries out a line that gave a result.
import type { Line } from '../../combinators/engine/index.js'
import { originsOf } from '../core/origins.js'
import { closedPipeSignal } from '../system/closed-pipe.js'
import { currentExitCode } from '../system/exit-code.js'
import { styleOf } from '../system/io.js'
import type { Call } from './call.js'
import { deprecationsIn } from './deprecations.js'

/** Runs a task and throws for a `Left`. Most functions give nothing back, and then nothing more is loaded. */
async function heed(returned: unknown): Promise<void> {
  if (Object(returned) === returned) await (await import('../system/outcome.js')).valueFrom(returned)
}

/** Warns of what is deprecated, calls `main` between its hooks, and gives the exit code. */
export async function perform<T>({ node, main, settings, io }: Call<T>, line: Line, result: T): Promise<number> {
  for (const message of deprecationsIn(line)) (await import('./report.js')).warn(message, io, node.settings.messages)
  async function callMain(signal?: AbortSignal): Promise<void> {
    await heed(await settings.before?.(result))
    const returned = await main(result, {
      originOf: originsOf(line),
      get color() {
        return styleOf(io.stdout, io.env, io.color).color
      },
      get signal() {
        return signal ?? closedPipeSignal()
      },
    })
    await heed(returned)
    await heed(await settings.after?.(result))
  }
  if (settings.abortOnInterrupt && !settings.embedded) {
    return (await import('../system/interrupt.js')).interruptible(callMain)
  }
  await callMain()
  return currentExitCode()
}
