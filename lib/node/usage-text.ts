// The text that answers a line which gave no result. `run` and `parseOrExit` share it.
import { type Line, rolesIn, thrownIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { layOutError } from '../help/format-error.js'
import { layOut } from '../help/format-help.js'
import { pageOf } from '../help/page.js'
import { isCliError, isUsageError, validExitCode } from '../system/failure.js'
import { type Io, type Output, styleOf } from '../system/io.js'
import type { UsageSettings } from './settings.js'

/** What it takes to answer a line. */
export interface Answering {
  readonly node: ProgramNode
  readonly io: Io
  readonly settings: UsageSettings
}

/** The help of the command at this path, as wide and as coloured as suits the stream. */
export function helpFor({ node, io }: Answering, path: readonly string[], stream: Output, canColor = true): string {
  return layOut(pageOf(node, path), styleOf(stream, io.env, canColor && io.color), node.settings.messages)
}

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
