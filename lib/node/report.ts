// What `run` prints. It is loaded only when there is something to print.
import { inspect } from 'node:util'
import { messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { runMessages } from '../../combinators/errors/messages/run.js'
import { displayable, painter } from '../core/display.js'
import { isCliError, validExitCode } from '../system/failure.js'
import type { Io } from '../system/io.js'
import { styleOf } from '../system/io.js'

/** The text for an exception: a `CliError`'s message, or anything else with its stack. */
export function describeException(thrown: unknown, color: boolean): string {
  const text = isCliError(thrown) ? thrown.message : inspect(thrown)
  return text && `${displayable(text, color)}\n`
}

/** Prints an exception on standard error, and gives its exit code. */
function reportException(thrown: unknown, { stderr, env }: Io): number {
  stderr.write(describeException(thrown, styleOf(stderr, env).color))
  return isCliError(thrown) ? thrown.exitCode : 1
}

/** Deals with an exception that reached the top, and gives the exit code. */
export async function recover(thrown: unknown, io: Io, onError?: (error: unknown) => unknown): Promise<number> {
  if (!onError || isCliError(thrown)) return reportException(thrown, io)
  try {
    const code = await onError(thrown)
    return typeof code === 'number' ? validExitCode(code) : 1
  } catch (again) {
    return reportException(again, io)
  }
}

/** Prints a warning on standard error. */
export function warn(message: string, { stderr, env, color }: Io, messages?: SomeMessages): void {
  const label = messagesOf(runMessages, messages?.run).warningLabel
  stderr.write(`${painter(styleOf(stderr, env, color).color)('warning', label)} ${displayable(message)}\n`)
}
