import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Io } from '../../system/io.js'
import { raise } from '../../system/signals.js'
import { PRIMARY_ARGS } from '../builtins.js'
import { delegationOf } from './first-word.js'

/** Runs the git-style subcommand that the line names and gives its exit code; `undefined` if it names none. */
export async function delegate(node: ProgramNode, argv: readonly string[], io: Io): Promise<number | undefined> {
  const delegation = delegationOf(node, argv, io.env)
  if (!delegation) return undefined
  const { word, file, before, after } = delegation
  const handed = before.length > 0 ? JSON.stringify([`${node.name}-${word}`, ...before]) : undefined
  const { runChild } = await import('../../system/child.js')
  const { status, signal } = await runChild(file, after, { ...io.env, [PRIMARY_ARGS]: handed }, io)
  if (signal) raise(signal)
  return status
}
