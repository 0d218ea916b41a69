// What `run` prints. It is loaded only when there is something to print.
import { inspect } from 'node:util'
import { displayable, painter } from '../core/display.js'
import { CliError } from '../system/cli-error.js'
import type { Io } from '../system/io.js'
import { styleOf } from '../system/io.js'

/** The text for an exception: a `CliError`'s message, or anything else with its stack. */
export function describeException(thrown: unknown, color: boolean): string {
  const text = thrown instanceof CliError ? thrown.message : inspect(thrown)
  return text && `${displayable(text, color)}\n`
}

/** Prints an exception on standard error, and gives its exit code. */
function reportException(thrown: unknown, { stderr, env }: Io): number {
  stderr.write(describeException(thrown, styleOf(stderr, env).color))
  return thrown instanceof CliError ? thrown.exitCode : 1
}

/** Deals with an exception that reached the top, and gives the exit code. */
export async function recover(thrown: unknown, io: Io, onError?: (error: unknown) => unknown): Promise<number> {
  if (!onError || thrown instanceof CliError) return reportException(thrown, io)
  try {
    const code = await onError(thrown)
    return typeof code === 'number' ? new CliError('', { exitCode: code }).exitCode : 1
  } catch (again) {
    return reportException(again, io)
  }
}

/** Prints a warning on standard error. */
export function warn(message: string, { stderr, env }: Io): void {
  stderr.write(`${painter(styleOf(stderr, env).color)('warning', 'warning:')} ${displayable(message)}\n`)
}
