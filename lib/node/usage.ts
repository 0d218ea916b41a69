// Answers a line that gave no result: with help, or with a usage error.
import { type Line, loadCommands, rolesIn, scanAsync } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { layOutError } from '../help/format-error.js'
import { layOut } from '../help/format-help.js'
import { pageOf } from '../help/page.js'
import type { UsageFailure } from '../system/failure.js'
import { type Output, styleOf } from '../system/io.js'
import type { Call, Words } from './call.js'
import { usageErrorOf } from './usage-error.js'

/** What the answers need of a call. */
type Answering = Pick<Call<never>, 'node' | 'io'> & {
  readonly settings: { readonly pager?: boolean; readonly helpOnError?: boolean; readonly external?: unknown }
}

function helpFor({ node, io }: Answering, path: readonly string[], stream: Output, canColor = true): string {
  return layOut(pageOf(node, path), styleOf(stream, io.env, canColor && io.color), node.settings.messages)
}

async function showHelp(call: Answering, path: readonly string[]): Promise<void> {
  const { stdout, env } = call.io
  const text = helpFor(call, path, stdout)
  const isTall = call.settings.pager && stdout.isTTY && text.split('\n').length > (stdout.rows || 24)
  const isPaged = isTall && (await import('./pager.js')).page((canColor) => helpFor(call, path, stdout, canColor), env)
  if (!isPaged) stdout.write(text)
}

function showError(call: Answering, error: ParseError, argv: readonly string[]): void {
  const { stderr, env, color } = call.io
  const help = call.settings.helpOnError ? `\n${helpFor(call, error.path, stderr)}` : ''
  stderr.write(layOutError(error, argv, styleOf(stderr, env, color), call.node) + help)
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

/** Prints the help or the error, and gives the exit code. */
export async function showUsage(own: Answering, fault: ParseError, words: Words, line?: Line): Promise<number> {
  const { node, error }: { node: ProgramNode; error: ParseError } = own.settings.external
    ? await (await import('./external/listing.js')).withExternalCommands(own.node, fault, words.argv, own.io)
    : { node: own.node, error: fault }
  const call = { ...own, node }
  if (error.kind === 'help') {
    await showHelp(call, error.path)
    return 0
  }
  const group = line && bareGroupIn(error, line)
  if (group) call.io.stderr.write(helpFor(call, group, call.io.stderr))
  else showError(call, words.explain?.(error) ?? error, words.argv)
  return 2
}

/** Prints a `UsageError` like a mistake that the parser found. */
export async function showUsageError<T>(call: Call<T>, thrown: UsageFailure): Promise<void> {
  if (thrown.path && call.settings.helpOnError) await loadCommands(call.node, thrown.path)
  showError(call, usageErrorOf(thrown, call.parsed?.line ?? (await scanAsync(call.node, []))), [])
}
