import { requestIn, rolesIn, scan } from '../../../combinators/engine/index.js'
import { helpNamesOf, type ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Env } from '../../system/io.js'
import { findExecutable } from './executables.js'
import { declaredBesideExecutables, misfitsIn, outlineOf, standIn, withStandIns } from './stand-ins.js'

/** A line that belongs to a git-style subcommand. */
export interface Delegation {
  readonly word: string
  readonly file: string
  /** The primary's options, which stood before the word. */
  readonly before: readonly string[]
  readonly after: readonly string[]
}

/** What asks a subcommand for help: the name that its primary uses. */
const helpOptionOf = (node: ProgramNode): string => helpNamesOf(node).option ?? '--help'

const isDashed = (token: string): boolean => /^-./s.test(token)

/** The index of the first token that is neither an option nor an option's value, or -1. */
function firstWordAt(node: ProgramNode, argv: readonly string[]): number {
  if (!isDashed(argv[0] ?? '')) return argv.length > 0 ? 0 : -1
  const line = scan(outlineOf(node), argv)
  let roles = rolesIn(line)
  const isOption = (index: number): boolean => ['value', 'option'].includes(roles[index]?.kind ?? '')
  const stranger = argv.find((_, index) => !isOption(index)) ?? ''
  // An option that the root does not know enters the default command, so that one is needed after all.
  if (isDashed(stranger) && stranger !== '--' && !requestIn(line)) roles = rolesIn(scan(node, argv))
  const at = argv.findIndex((token, index) => token === '--' || (!isDashed(token) && !isOption(index)))
  return argv[at] === '--' ? -1 : at
}

/**
 * The executable that the line names, if it names one and every token before that has its place. No value is read.
 * It may need a lazy default command, so call it in `whenLoaded`.
 */
export function delegationOf(node: ProgramNode, argv: readonly string[], env: Env): Delegation | undefined {
  const at = firstWordAt(node, argv)
  if (at < 0) return undefined
  const before = argv.slice(0, at)
  const { commands, requests } = declaredBesideExecutables(node)
  const named = commands.get(argv[at] ?? '')
  const asksForHelp = named !== undefined && requests.has(named)
  const word = argv[asksForHelp ? at + 1 : at] ?? ''
  const file = commands.has(word) ? undefined : findExecutable(node.name, word, env)
  if (!file) return undefined
  const command = standIn(word)
  const misfits = before.length > 0 ? misfitsIn(withStandIns(node, [command]), command, [...before, word]) : []
  // The word itself is a misfit where an option before it entered the default command.
  if (misfits.some(({ index }) => index !== at)) return undefined
  return { word, file, before, after: asksForHelp ? [...argv.slice(at + 2), helpOptionOf(node)] : argv.slice(at + 1) }
}
