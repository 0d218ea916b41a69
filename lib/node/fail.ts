import { isClosedPipe } from '../system/closed-pipe.js'
import { currentExitCode } from '../system/exit-code.js'
import { isUsageError } from '../system/failure.js'
import { styleOf } from '../system/io.js'
import type { Call } from './call.js'
import { describeCauses, recover, reportException } from './report.js'

/** Deals with whatever a call of `run` threw, and gives the exit code. */
export async function fail<T>(call: Call<T>, thrown: unknown): Promise<number> {
  if (isClosedPipe(thrown)) return currentExitCode()
  const { node, settings, io, parsed } = call
  const { showCause, onError } = settings
  const { messages } = node.settings
  try {
    const withCause = typeof showCause === 'function' ? parsed && showCause(parsed.result) : showCause
    if (!isUsageError(thrown)) return await recover(thrown, io, onError, { withCause, messages })
    const { showUsageError } = await import('./usage.js')
    const code = await showUsageError(call, thrown)
    if (withCause && !settings.onUsageError)
      io.stderr.write(describeCauses(thrown, styleOf(io.stderr, io.env, io.color).color, messages))
    return code
  } catch (again) {
    return reportException(again, io)
  }
}
