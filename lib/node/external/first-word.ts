import { declaredIn, rolesIn, scan } from '../../../combinators/engine/index.js'
import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Env } from '../../system/io.js'
import { findExecutable } from './executables.js'
import { misfitsIn, standIn, withStandIns } from './stand-ins.js'

/** A line that belongs to a git-style subcommand. */
export interface Delegation {
  readonly word: string
  readonly file: string
  /** The primary's options, which stood before the word. */
  readonly before: readonly string[]
  readonly after: readonly string[]
}

/** The index of the first token that is neither an option nor an option's value, or -1. */
function firstWordAt(node: ProgramNode, argv: readonly string[]): number {
  const roles = rolesIn(scan(node, argv))
  const isValue = (index: number): boolean => ['value', 'option'].includes(roles[index]?.kind ?? '')
  const at = argv.findIndex((token, index) => token === '--' || (!/^-./s.test(token) && !isValue(index)))
  return argv[at] === '--' ? -1 : at
}

/** The executable that the line names, if it names one and every token before that has its place. No value is read. */
export function delegationOf(node: ProgramNode, argv: readonly string[], env: Env): Delegation | undefined {
  const at = firstWordAt(node, argv)
  if (at < 0) return undefined
  const before = argv.slice(0, at)
  const { commands, requests } = declaredIn(node)
  const help = commands.get('help')
  const asksForHelp = argv[at] === 'help' && (!help || requests.has(help))
  const word = argv[asksForHelp ? at + 1 : at] ?? ''
  const file = commands.has(word) ? undefined : findExecutable(node.name, word, env)
  if (!file) return undefined
  const command = standIn(word)
  const [misfit] = before.length > 0 ? misfitsIn(withStandIns(node, [command]), command, [...before, word]) : []
  if (misfit) return undefined
  return { word, file, before, after: asksForHelp ? [...argv.slice(at + 2), '--help'] : argv.slice(at + 1) }
}
