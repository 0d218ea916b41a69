// Runs the git-style subcommand that a line names.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { concludeAsync, type Line, scan } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { inheritOptions } from '../../../combinators/grammar/primary.js'
import { whenLoaded } from '../../../combinators/grammar/resolution.js'
import { itemsOf, type ProgramNode } from '../../../combinators/grammar/tree.js'
import { object } from '../../../combinators/object.js'
import type { Exit } from '../../system/exit-status.js'
import type { Io } from '../../system/io.js'
import { valueFrom } from '../../system/outcome.js'
import { PRIMARY_ARGS } from '../builtins.js'
import { commandFor, declaresPrimary } from './executables.js'
import { type Delegation, delegationOf } from './first-word.js'
import type { ExternalHooks } from './hooks.js'
import { isRequest } from './request.js'
import { outlineOf, withStandIns } from './stand-ins.js'

/** A line, and what its program does with it. */
export interface ExternalLine<T> {
  readonly node: ProgramNode
  readonly argv: readonly string[]
  readonly io: Io
  readonly hooks: ExternalHooks<T> | undefined
  /** Gives a line's result, with the environment and the configuration. */
  readonly read: (line: Line) => Promise<Either<ParseError, unknown>>
}

/** The program with its commands out of the result. They stay known, since the configuration may have their keys. */
function optionsOf(node: ProgramNode): ProgramNode {
  const none = object({}).node
  const items = [...new Set(itemsOf(node.body))]
  const commands = items.flatMap((item) => (item.kind === 'command' ? { ...item, isDefault: false } : []))
  const body = commands.length === items.length ? none : inheritOptions(node, none)
  return withStandIns({ ...node, stages: [], body }, commands)
}

/** What is wrong with a value before the word. What is missing there may yet follow the word. */
async function faultBefore(node: ProgramNode, { file, before }: Delegation): Promise<ParseError | undefined> {
  // A subcommand of ours reads the values itself, and each is to be read once.
  if (before.length === 0 || declaresPrimary(file, node.name)) return undefined
  const result = await concludeAsync(scan(outlineOf(node), before))
  const faults = result._tag === 'Left' ? [result.left, ...result.left.also] : []
  const [first, ...also] = faults.filter(({ index, kind }) => index !== undefined && kind !== 'unmet-dependency')
  return first && { ...first, also }
}

async function start(node: ProgramNode, { word, file, before, after }: Delegation, io: Io): Promise<Exit> {
  const handed = before.length > 0 ? JSON.stringify([`${node.name}-${word}`, ...before]) : undefined
  const { runChild } = await import('../../system/child.js')
  const env = { ...io.env, [PRIMARY_ARGS]: handed }
  return runChild(...commandFor(file, after, env), env, io, { messages: node.settings.messages })
}

/** How the subcommand ended, or the fault in the options before it; `undefined` if the line names no subcommand. */
export async function runExternal<T>(line: ExternalLine<T>): Promise<Either<ParseError, Exit> | undefined> {
  const { node, io, hooks } = line
  const delegation = await whenLoaded(() => delegationOf(node, line.argv, io.env))
  if (!delegation) return undefined
  const { word, file, before, after } = delegation
  if (!(hooks?.before || hooks?.after) || (await isRequest(node, delegation, io.env))) {
    const fault = await faultBefore(node, delegation)
    return fault ? left(fault) : right(await start(node, delegation, io))
  }
  const result = await line.read(scan(optionsOf(node), before))
  if (result._tag === 'Left') return result
  const options = result.right as Parameters<NonNullable<typeof hooks.before>>[0]
  const call = { command: word, file, args: after }
  await valueFrom(hooks.before?.(options, call))
  const exit = await start(node, delegation, io)
  await valueFrom(hooks.after?.(options, { ...call, status: exit.status }))
  return right(exit)
}
