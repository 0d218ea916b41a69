// The text that answers a line which gave no result. `run` and `parseOrExit` share it.
import { type Line, rolesIn, thrownIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { layOutError } from '../help/format-error.js'
import { isCliError, isUsageError, validExitCode } from '../system/failure.js'
import { styleOf } from '../system/io.js'
import { helpFor } from './help-text.doors.js'
import type { Answering } from './help-text.js'
import type { UsageSettings } from './settings.js'

/** The program or the command that needs a command, if the line ends at its name and has no other mistake. */
function bareGroupIn(error: ParseError, line: Line): readonly string[] | undefined {
  const faults = [error, ...error.also]
  if (!faults.every(({ kind }) => kind.startsWith('missing-') && kind !== 'missing-value')) return undefined
  const path = faults.findLast(({ kind }) => kind === 'missing-command')?.path
  if (!path || line.argv.length === 0) return path
  const last = rolesIn(line).at(-1)
  const [command] = last?.kind === 'command' ? last.nodes : []
  return command?.kind === 'command' && command.name === path.at(-1) ? path : undefined
}

/** What standard error gets for a mistake: the error, or just the help of a command that was given no subcommand. */
export function complaintFor(call: Answering, error: ParseError, argv: readonly string[], line?: Line): string {
  const { stderr, env, color } = call.io
  const group = line && bareGroupIn(error, line)
  if (group) return helpFor(call, group, stderr)
  const isBeforeHelp = call.settings.helpOnError
  const text = layOutError(error, argv, { ...styleOf(stderr, env, color), isBeforeHelp }, call.node)
  return isBeforeHelp ? `${text}\n${helpFor(call, error.path, stderr)}` : text
}

/** The exit code of a usage error: the number that `onUsageError` gave, that of a reader's `CliError`, or the setting's. */
export function usageCodeOf({ usageExitCode = 2 }: UsageSettings, fromHook: unknown, line?: Line): number {
  if (typeof fromHook === 'number') return validExitCode(fromHook)
  const thrown = line && thrownIn(line)
  return validExitCode(isCliError(thrown) && !isUsageError(thrown) ? thrown.exitCode : usageExitCode)
}
