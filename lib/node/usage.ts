// Answers a line that gave no result: with help, or with a usage error.
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { formatError } from '../help/format-error.js'
import { layOut } from '../help/format-help.js'
import { pageOf } from '../help/page.js'
import type { Io } from '../system/io.js'
import { styleOf } from '../system/io.js'
import type { RunSettings } from './settings.js'

/** Prints the help or the error, and gives the exit code. */
export async function showUsage(
  node: ProgramNode,
  error: ParseError,
  argv: readonly string[],
  io: Io,
  settings: Pick<RunSettings<never>, 'pager' | 'helpOnError'>,
): Promise<number> {
  const stream = error.kind === 'help' ? io.stdout : io.stderr
  const style = styleOf(stream, io.env, io.color)
  const help = (canColor = true): string =>
    layOut(pageOf(node, error.path), { ...style, color: style.color && canColor })
  if (error.kind === 'help') {
    const text = help()
    const isTall = settings.pager && stream.isTTY && text.split('\n').length > (stream.rows || 24)
    if (!isTall || !(await import('./pager.js')).page(help, io.env)) stream.write(text)
    return 0
  }
  const faults = [error, ...error.also]
  const lacksOnly = faults.every(({ kind }) => kind.startsWith('missing-'))
  if (argv.length === 0 && lacksOnly && faults.some(({ kind }) => kind === 'missing-command')) stream.write(help())
  else stream.write(formatError(error, argv, style) + (settings.helpOnError ? `\n${help()}` : ''))
  return 2
}
