// A handler that is a generator is a task: each value that it yields ends a step.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { CliError } from '../system/cli-error.js'
import { closedPipeSignal } from '../system/closed-pipe.js'
import { valueFrom } from '../system/outcome.js'
import { isFree } from './builtins.js'
import { uncaptured } from './capture.js'
import { INTERRUPTED } from './interrupts.js'
import type { Mode } from './mode.js'
import type { Turn } from './turn.js'

type Task = Generator<unknown, unknown> | AsyncGenerator<unknown, unknown>

/** Whether a handler returned a generator. */
export const isTask = (value: unknown): value is Task => /^(?:Async)?Generator$/.test(Object(value)[Symbol.toStringTag])

/** Prints each step as it is done, and gives what the task returns. */
export async function runTask(task: Task, turn: Turn): Promise<unknown> {
  const { host, mode, interrupts, printer } = turn
  const say = host.texts.console
  const outer = interrupts.intercept
  const tell = (text: string): unknown => uncaptured(() => host.io.stderr.write(`${text}\n`))
  let presses = 0
  // The signal stays as it is for the first, since it could not be taken back for `resume`.
  function intercept(): boolean {
    if (++presses > 1) interrupts.abort()
    else tell(say.pausing)
    return presses === 1
  }
  if (isFree(mode.opening.program, 'resume')) interrupts.intercept = intercept
  try {
    for (let done = 1; ; done++) {
      const step = await task.next()
      if (step.done) return await valueFrom(step.value)
      printer.print(await valueFrom(step.value))
      // Node looks for signals once a turn, and the first may be this one.
      await nextTurn()
      await nextTurn()
      if (presses === 1 && !interrupts.signal.aborted) {
        tell(say.paused(done))
        mode.paused = [...(mode.paused ?? []), interrupts]
        if (!(await interrupts.pause())) interrupts.abort()
        presses = 0
      }
      if (closedPipeSignal().aborted) interrupts.abort()
      interrupts.signal.throwIfAborted()
    }
  } finally {
    interrupts.intercept = outer
    if (presses > 0) interrupts.abort()
    await task.return(undefined)
  }
}

/** Goes on with the line that was paused last. */
export async function resume({ host, mode }: Turn): Promise<void> {
  const line = mode.paused?.pop()
  if (!line) throw new CliError(host.texts.console.nothingToResume)
  line.wake?.(true)
  if (!(await host.attend(line))) throw new CliError('', { exitCode: INTERRUPTED })
}

/** Ends the tasks that are still paused, so that their `finally` blocks run. */
export async function dropPaused(mode: Mode): Promise<void> {
  for (let line = mode.paused?.pop(); line; line = mode.paused?.pop()) {
    line.wake?.(false)
    await line.wait()
  }
}
