// What `run` prints. It is loaded only when there is something to print.
import { messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { runMessages } from '../../combinators/errors/messages/run.js'
import { quote } from '../../combinators/errors/text.js'
import { displayable, painter } from '../core/display.js'
import { type Failure, isCliError, validExitCode } from '../system/failure.js'
import type { Io } from '../system/io.js'
import { styleOf } from '../system/io.js'

/** How a `CliError` is reported. */
export interface Detail {
  readonly withCause?: boolean | undefined
  readonly messages?: SomeMessages | undefined
}

/** A `CliError`, or one without the brand, as argweave 0.1 makes it. */
const isExpected = (thrown: unknown): thrown is Failure =>
  isCliError(thrown) || (Object(thrown).name === 'CliError' && Number.isInteger(Object(thrown).exitCode))

const isLoadError = (thrown: unknown): thrown is Error & { readonly path: readonly string[] } =>
  Object(thrown).name === 'LoadError' && Array.isArray(Object(thrown).path)

/** The text for an exception: a `CliError`'s message, or anything else with its stack. */
export function describeException(thrown: unknown, color: boolean, messages?: SomeMessages): string {
  if (isLoadError(thrown)) {
    const { commandNotLoaded, programNotLoaded } = messagesOf(runMessages, messages?.run)
    const text = thrown.path.length > 0 ? commandNotLoaded(quote(thrown.path.join(' '))) : programNotLoaded
    return `${painter(color)('error', text)}\n${describeCauses(thrown, color, messages)}`
  }
  if (!isExpected(thrown)) return `${displayable(process.getBuiltinModule('node:util').inspect(thrown), color)}\n`
  const text = displayable(thrown.message, color)
  // A message that brings colours of its own is left as it is.
  return text && `${painter(color && !text.includes('\u001b'))('error', text)}\n`
}

/** The chain of causes behind a `CliError`, each as `describeException` shows it. */
export function describeCauses(error: Error, color: boolean, messages: SomeMessages | undefined): string {
  const causes = new Set<unknown>()
  // Anything but a `CliError` is inspected, which shows the rest of the chain.
  for (let { cause } = error; cause !== undefined && !causes.has(cause); ) {
    causes.add(cause)
    cause = isExpected(cause) ? cause.cause : undefined
  }
  const label = painter(color)('faint', messagesOf(runMessages, messages?.run).causeLabel)
  const texts = [...causes].map((cause) => describeException(cause, false))
  return texts.map((text) => text && `${label} ${text}`).join('')
}

/** Prints an exception on standard error, and gives its exit code. */
export function reportException(thrown: unknown, io: Io, { withCause, messages }: Detail = {}): number {
  const { color } = styleOf(io.stderr, io.env, io.color)
  io.stderr.write(describeException(thrown, color, messages))
  if (!isExpected(thrown)) return 1
  if (withCause) io.stderr.write(describeCauses(thrown, color, messages))
  return validExitCode(thrown.exitCode)
}

/** Deals with an exception that reached the top, and gives the exit code. */
export async function recover(
  thrown: unknown,
  io: Io,
  onError?: (error: unknown) => unknown,
  detail?: Detail,
): Promise<number> {
  if (!onError || isCliError(thrown)) return reportException(thrown, io, detail)
  try {
    const code = await onError(thrown)
    return typeof code === 'number' ? validExitCode(code) : 1
  } catch (again) {
    return reportException(again, io, detail)
  }
}

/** Prints a warning on standard error. */
export function warn(message: string, { stderr, env, color }: Io, messages?: SomeMessages): void {
  const label = messagesOf(runMessages, messages?.run).warningLabel
  stderr.write(`${painter(styleOf(stderr, env, color).color)('warning', label)} ${displayable(message)}\n`)
}
