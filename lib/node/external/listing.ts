// Lets help, suggestions and completion know the git-style subcommands.
import { commandNode } from '../../../combinators/command.js'
import { conclude, scan } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { itemsOf, type ProgramNode } from '../../../combinators/grammar/tree.js'
import { leftovers } from '../../../combinators/positional.js'
import { MARKER, QUERY } from '../../completion/protocol.js'
import type { Env, Io } from '../../system/io.js'
import { answersTo } from '../builtins.js'
import { declaresPrimary, listExecutables } from './executables.js'

const PATIENCE_MS = 3000

/** Asks a subcommand a question, if it declares this primary; `undefined` if not, or if it gives no answer. */
export async function ask(file: string, primary: string, question: readonly string[], env: Env): Promise<unknown> {
  if (!declaresPrimary(file, primary)) return undefined
  const { execFile } = await import('node:child_process')
  return new Promise((resolve) => {
    const options = { env, timeout: PATIENCE_MS, killSignal: 'SIGKILL' } as const
    const child = execFile(file, [QUERY, ...question], options, (_, stdout) => {
      try {
        resolve(JSON.parse(stdout.split(`${MARKER}\n`)[1] ?? ''))
      } catch {
        resolve(undefined)
      }
    })
    child.stdin?.end()
  })
}

/** The program with a command for each executable. Summaries are fetched for the words that `wantsSummary` picks. */
export async function withExecutables(
  node: ProgramNode,
  env: Env,
  wantsSummary: (word: string) => boolean,
): Promise<ProgramNode> {
  const items = itemsOf(node)
  const free = listExecutables(node.name, env).filter(
    ([word]) => word !== 'help' && !items.some((item) => answersTo(item, word)),
  )
  const commands = free.map(async ([word, file]) => {
    const answer = wantsSummary(word) ? await ask(file, node.name, ['summary'], env) : undefined
    const summary = typeof answer === 'string' ? answer : undefined
    return { ...commandNode(word, leftovers().node), notes: { summary, group: 'External commands' } }
  })
  return { ...node, builtins: [...node.builtins, ...(await Promise.all(commands))] }
}

/** The program and its error as they are once the executables count as commands. */
export async function withExternalCommands(
  own: ProgramNode,
  error: ParseError,
  argv: readonly string[],
  { env }: Io,
): Promise<{ node: ProgramNode; error: ParseError }> {
  if (error.path.length > 0 || !error.program) return { node: own, error }
  const node = await withExecutables(own, env, () => error.kind === 'help' || argv.length === 0)
  if (error.index === undefined) return { node, error }
  const again = conclude(scan(node, argv))
  if (again._tag === 'Right') return { node, error }
  // Nothing after the name of an executable is ours to judge, and a second reading has no other sources.
  const also = again.left.also.filter((fault) => fault.index !== undefined && fault.path.length === 0)
  return { node, error: again.left.index === error.index ? { ...again.left, also } : error }
}
