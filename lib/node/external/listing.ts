import { once } from 'node:events'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { messagesOf } from '../../../combinators/errors/messages/catalogue.js'
import { processMessages } from '../../../combinators/errors/messages/processes.js'
import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import { MARKER, QUERY } from '../../completion/protocol.js'
import type { Env, Io } from '../../system/io.js'
import { loadSpawn } from '../../system/spawn.js'
import { commandFor, declaresPrimary, listExecutables } from './executables.js'
import { declaredBesideExecutables, misfitsIn, standIn, withStandIns } from './stand-ins.js'

const PATIENCE_MS = 3000
const LONGEST_ANSWER = 1 << 20

/** Asks a subcommand a question, if it declares this primary; `undefined` if not, or if it gives no answer. */
export async function ask(file: string, primary: string, question: readonly string[], env: Env): Promise<unknown> {
  if (!declaresPrimary(file, primary)) return undefined
  try {
    const spawn = await loadSpawn()
    const child = spawn(...commandFor(file, [QUERY, ...question], env), { env, stdio: ['ignore', 'pipe', 'ignore'] })
    let text = ''
    function giveUp(): void {
      child.stdout?.destroy()
      child.kill('SIGKILL')
    }
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => {
      text += chunk
      if (text.length > LONGEST_ANSWER) giveUp()
    })
    const timer = setTimeout(giveUp, PATIENCE_MS)
    await once(child, 'close').finally(() => clearTimeout(timer))
    return JSON.parse(text.split(`${MARKER}\n`)[1] ?? '')
  } catch {
    return undefined
  }
}

/** The executables whose words the program leaves free. Summaries are fetched for those that `wantsSummary` picks. */
export function listCommands(
  node: ProgramNode,
  env: Env,
  wantsSummary: (word: string) => boolean = () => true,
): Promise<{ name: string; summary?: string }[]> {
  const { commands: taken } = declaredBesideExecutables(node)
  const free = listExecutables(node.name, env).filter(([name]) => !taken.has(name))
  return Promise.all(
    free.map(async ([name, file]) => {
      const summary = wantsSummary(name) ? await ask(file, node.name, ['summary'], env) : undefined
      return typeof summary === 'string' ? { name, summary } : { name }
    }),
  )
}

/** The program with a command for each executable. */
export async function withExecutables(
  node: ProgramNode,
  env: Env,
  wantsSummary: (word: string) => boolean,
): Promise<ProgramNode> {
  const group = messagesOf(processMessages, node.settings.messages?.processes).externalCommands
  const listed = await listCommands(node, env, wantsSummary)
  return withStandIns(
    node,
    listed.map(({ name, summary }) => ({ ...standIn(name), notes: { summary, group } })),
  )
}

const isAboutWord = ({ kind, path }: ParseError): boolean =>
  path.length === 0 && (kind === 'unknown-command' || kind === 'unexpected-argument')

/** The program and its error as they are once the executables count as commands. */
export async function withExternalCommands(
  own: ProgramNode,
  error: ParseError,
  argv: readonly string[],
  { env }: Io,
): Promise<{ node: ProgramNode; error: ParseError }> {
  if (error.path.length > 0 || !error.program) return { node: own, error }
  const node = await withExecutables(own, env, () => error.kind === 'help' || argv.length === 0)
  const added = node.builtins[own.builtins.length]
  const faults = [error, ...error.also]
  if (added?.kind !== 'command' || !faults.some(isAboutWord)) return { node, error }
  const misfits = misfitsIn(node, added, argv)
  const [first = error, ...also] = faults.flatMap((fault) => {
    if (!isAboutWord(fault)) return fault
    // A word that no longer is a misfit names an executable, or belongs to one.
    return misfits.find(({ index }) => index === fault.index) ?? (fault === error ? fault : [])
  })
  return { node, error: { ...first, also } }
}
