import type { Line } from '../../combinators/engine/index.js'
import { builtinsIn, conclude, scan } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { QUERY } from '../completion/protocol.js'
import { originsOf } from '../core/origins.js'
import { closedPipeSignal, isClosedPipe, watchForClosedPipe } from '../system/closed-pipe.js'
import { borrowingExitCode, currentExitCode } from '../system/exit-code.js'
import { type Io, ioOf } from '../system/io.js'
import { type Equipped, equip, PRIMARY_ARGS } from './builtins.js'
import { resultWithSources } from './config/line-sources.js'
import { deprecationsIn } from './deprecations.js'
import type { Expansion } from './response-files.js'
import type { RunContext, RunSettings } from './settings.js'

type Main<T> = (result: T, context: RunContext) => unknown

/** Everything about one call of `run`. */
interface Call<T> extends Equipped {
  readonly main: Main<T>
  readonly settings: RunSettings<T>
  readonly io: Io
}

/**
 * Runs a program: parses the arguments, awaits `main(result)`, sets `process.exitCode` and resolves to it.
 * Help and the version give 0, a usage error 2, an exception 1. It never calls `process.exit`, so output drains.
 */
export async function run<T>(
  program: Program<T>,
  main: Main<NoInfer<T>>,
  settings: RunSettings<NoInfer<T>> = {},
): Promise<number> {
  if (settings.embedded) return borrowingExitCode(() => exitCodeOf(program, main, settings))
  process.exitCode = undefined
  watchForClosedPipe()
  const code = await exitCodeOf(program, main, settings)
  process.exitCode = code
  return code
}

async function exitCodeOf<T>(program: Program<T>, main: Main<T>, settings: RunSettings<T>): Promise<number> {
  const io = ioOf(settings)
  try {
    return await respond({ ...equip(programNode(program, 'run()'), settings), main, settings, io })
  } catch (thrown) {
    const { recover } = await import('./report.js')
    return isClosedPipe(thrown) ? currentExitCode() : recover(thrown, io, settings.onError)
  }
}

async function respond<T>(call: Call<T>): Promise<number> {
  const { node, settings, io } = call
  if (io.argv[0] === QUERY && (settings.completion !== false || node.primary)) {
    return (await import('./shells/query.js')).answerQuery(node, io, settings)
  }
  const handed =
    node.primary && io.env[PRIMARY_ARGS] ? (await import('./external/primary.js')).takePrimaryArgs(node, io) : []
  let line: Expansion = { argv: [...handed, ...io.argv], placeOf: () => undefined }
  if (settings.external) {
    const code = await (await import('./external/delegate.js')).delegate(node, line.argv, io)
    if (code !== undefined) return code
  }
  if (settings.responseFiles && line.argv.some((token) => token[0] === '@')) {
    const expanded = await (await import('./response-files.js')).expandResponseFiles(line.argv)
    if (expanded._tag === 'Left') return refuse(call, expanded.left, line)
    line = expanded.right
  }
  const reading = scan(node, line.argv)
  const script = await printScript(call, reading, line)
  if (script !== undefined) return script
  const result = await resultWithSources<T>(
    reading,
    io.env,
    settings.config && { ...settings.config, option: call.config },
  )
  return result._tag === 'Left' ? refuse(call, result.left, line) : perform(call, reading, result.right)
}

/** Prints the completion script, if the line asks for it. */
async function printScript<T>(call: Call<T>, reading: Line, line: Expansion): Promise<number | undefined> {
  const builtin = builtinsIn(reading).find((node) => node === call.completion)
  if (!builtin) return undefined
  const result = conclude(reading, { builtin })
  if (result._tag === 'Left') return refuse(call, result.left, line)
  const { scriptFor } = await import('../completion/scripts.js')
  call.io.stdout.write(scriptFor(call.node.name, String(result.right)))
  return 0
}

async function refuse<T>({ node, settings, io }: Call<T>, fault: ParseError, line: Expansion): Promise<number> {
  if (fault.kind === 'version') {
    io.stdout.write(`${node.settings.version}\n`)
    return 0
  }
  const known: { node: ProgramNode; error: ParseError } = settings.external
    ? await (await import('./external/listing.js')).withExternalCommands(node, fault, line.argv, io)
    : { node, error: fault }
  function located(error: ParseError): ParseError {
    const place = line.placeOf(error.index ?? -1)
    return { ...error, message: place ? `${place}: ${error.message}` : error.message, also: error.also.map(located) }
  }
  return (await import('./usage.js')).showUsage(known.node, located(known.error), line.argv, io, settings)
}

async function perform<T>({ node, main, settings, io }: Call<T>, reading: Line, result: T): Promise<number> {
  for (const message of deprecationsIn(reading)) (await import('./report.js')).warn(message, io, node.settings.messages)
  await settings.before?.(result)
  await main(result, {
    originOf: originsOf(reading),
    get signal() {
      return closedPipeSignal()
    },
  })
  await settings.after?.(result)
  return currentExitCode()
}
