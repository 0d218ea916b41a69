// Tells whether a subcommand's line only asks for its help or its version.
import { helpNamesOf, type ProgramNode } from '../../../combinators/grammar/tree.js'
import { VERSION } from '../../completion/protocol.js'
import type { Env } from '../../system/io.js'
import type { Delegation } from './first-word.js'
import { declaredBesideExecutables } from './stand-ins.js'

/** The primary's options for help and the version, and the usual ones unless it gives them another meaning. */
function requestNames(node: ProgramNode): string[] {
  const { options, requests } = declaredBesideExecutables(node)
  const names = new Set([...options.keys(), '-h', '--help', '--version'])
  return [...names].filter((name) => (options.get(name) ?? []).every((option) => requests.has(option)))
}

/** Whether the token is the name, an abbreviation of it, or a cluster of letters that holds it. */
const mayMean = (token: string, name: string): boolean =>
  name.length === 2 ? /^-[^-]/.test(token) && token.includes(name.slice(1)) : token.length > 2 && name.startsWith(token)

/** For a program whose grammar we do not know. In `-h db` and `--version 2`, the word is taken for a value. */
const looksLikeRequest = (args: readonly string[], names: readonly string[], help: string): boolean =>
  args.some((token, at) => names.includes(token) && (token === help || (args[at + 1] ?? '-').startsWith('-')))

/** A subcommand that declares its primary is asked, since only its grammar tells an option from a value. */
export async function isRequest(node: ProgramNode, { file, before, after }: Delegation, env: Env): Promise<boolean> {
  const args = after.includes('--') ? after.slice(0, after.indexOf('--')) : after
  const names = requestNames(node)
  const { option = '--help', command } = helpNamesOf(node)
  if (!args.some((token) => token === command || names.some((name) => mayMean(token, name)))) return false
  const { ask } = await import('./listing.js')
  const answer = await ask(file, node.name, [VERSION, 'request', ...before, ...after], env)
  return typeof answer === 'boolean' ? answer : looksLikeRequest(args, names, option)
}
