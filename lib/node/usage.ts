// How `run` answers a line that gave no result: with help, or with a usage error.
import { type Line, loadCommands, scanAsync } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { UsageFailure } from '../system/failure.js'
import type { Call, Words } from './call.js'
import { helpFor } from './help-text.doors.js'
import { usageErrorOf } from './usage-error.js'
import { complaintFor, usageCodeOf } from './usage-text.js'

async function showHelp<T>(call: Call<T>, path: readonly string[]): Promise<void> {
  const { stdout, env } = call.io
  const text = helpFor(call, path, stdout)
  const isTall = call.settings.pager && stdout.isTTY && text.split('\n').length > (stdout.rows || 24)
  const isPaged = isTall && (await import('./pager.js')).page((canColor) => helpFor(call, path, stdout, canColor), env)
  if (!isPaged) stdout.write(text)
}

/** Prints a mistake, or hands it to `onUsageError`, and gives the exit code. */
async function complain<T>(call: Call<T>, error: ParseError, argv: readonly string[], line?: Line): Promise<number> {
  const { settings, io } = call
  if (!settings.onUsageError) io.stderr.write(complaintFor(call, error, argv, line))
  return usageCodeOf(settings, await settings.onUsageError?.(error), line)
}

/** Answers with the help or the error, and gives the exit code. */
export async function showUsage<T>(own: Call<T>, fault: ParseError, words: Words, line?: Line): Promise<number> {
  const { node, error }: { node: ProgramNode; error: ParseError } = own.settings.external
    ? await (await import('./external/listing.js')).withExternalCommands(own.node, fault, words.argv, own.io)
    : { node: own.node, error: fault }
  const call = { ...own, node }
  if (error.kind !== 'help') return complain(call, words.explain?.(error) ?? error, words.argv, line)
  await showHelp(call, error.path)
  return 0
}

/** Treats a `UsageError` like a mistake that the parser found, and gives the exit code. */
export async function showUsageError<T>(call: Call<T>, thrown: UsageFailure): Promise<number> {
  if (thrown.path && call.settings.helpOnError) await loadCommands(call.node, thrown.path)
  return complain(call, usageErrorOf(thrown, call.parsed?.line ?? (await scanAsync(call.node, []))), [])
}
