import type { Line } from '../../combinators/engine/index.js'
import { builtinsIn, conclude, scanAsync } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { whenLoaded } from '../../combinators/grammar/resolution.js'
import type { AProgram, ExpectedProgram, Parsable } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { QUERY } from '../completion/protocol.js'
import { settingExitCode } from '../system/exit-code.js'
import { ioOf } from '../system/io.js'
import { equip, PRIMARY_ARGS } from './builtins.js'
import type { Call, Words } from './call.js'
import { perform } from './perform.js'
import { chooseColor, resultFor } from './result.js'
import type { Main, RunSettings } from './settings.js'

/**
 * Runs a program: parses the arguments, awaits `main(result)`, sets `process.exitCode` and resolves to it.
 * Help and the version give 0, a usage error 2, an exception 1. It never calls `process.exit`, so output drains.
 */
export async function run<T>(
  program: ExpectedProgram<AProgram, T>,
  main: Main<NoInfer<T>>,
  settings: RunSettings<NoInfer<T>> = {},
): Promise<number> {
  return settingExitCode(settings.embedded, () => exitCodeOf(program, main, settings))
}

async function exitCodeOf<T>(program: Parsable<T>, main: Main<T>, settings: RunSettings<T>): Promise<number> {
  const io = ioOf(settings)
  if (typeof settings.color === 'boolean') io.color = settings.color
  let call: Call<T> | undefined
  let messages: SomeMessages | undefined
  try {
    const node = programNode(program, 'run()')
    messages = node.settings.messages
    call = { ...(await whenLoaded(() => equip(node, settings))), main, settings, io }
    return await respond(call)
  } catch (thrown) {
    return call
      ? (await import('./fail.js')).fail(call, thrown)
      : (await import('./report.js')).recover(thrown, io, settings.onError, { messages })
  }
}

async function respond<T>(call: Call<T>): Promise<number> {
  const { node, settings, io } = call
  if (io.argv[0] === QUERY && (settings.completion !== false || node.primary)) {
    return (await import('./shells/query.js')).answerQuery(node, io, { ...settings, external: !!settings.external })
  }
  const handed =
    node.primary && io.env[PRIMARY_ARGS] ? (await import('./external/primary.js')).takePrimaryArgs(node, io) : []
  let words: Words = { argv: [...handed, ...io.argv] }
  const status = settings.external ? await delegate(call, words) : undefined
  if (status !== undefined) return status
  if (settings.responseFiles && words.argv.some((token) => token[0] === '@')) {
    const expanded = await (await import('./response-files.js')).expandResponseFiles(words.argv, node)
    if (expanded._tag === 'Left') return refuse(call, expanded.left, words)
    words = expanded.right
  }
  const line = await scanAsync(node, words.argv)
  await chooseColor(call, line)
  const script = await printScript(call, line, words)
  if (script !== undefined) return script
  const result = await resultFor(call, line)
  if (result._tag === 'Left') return refuse(call, result.left, words, line)
  call.parsed = { line, result: result.right }
  return perform(call, line, result.right)
}

/** Runs the git-style subcommand that the line names, if it names one. */
async function delegate<T>(call: Call<T>, words: Words): Promise<number | undefined> {
  const { external, embedded } = call.settings
  const { runExternal } = await import('./external/delegate.js')
  const hooks = typeof external === 'object' ? external : undefined
  const exit = await runExternal({
    node: call.node,
    argv: words.argv,
    io: call.io,
    hooks,
    read: (line) => resultFor(call, line),
  })
  if (exit?._tag !== 'Right') return exit && refuse(call, exit.left, words)
  if (exit.right.signal && !embedded) (await import('../system/signals.js')).raise(exit.right.signal)
  return exit.right.status
}

/** Prints the completion script, if the line asks for it. */
async function printScript<T>(call: Call<T>, line: Line, words: Words): Promise<number | undefined> {
  const builtin = builtinsIn(line).find((node) => node === call.completion)
  if (!builtin) return undefined
  const result = conclude(line, { builtin })
  if (result._tag === 'Left') return refuse(call, result.left, words)
  const { scriptFor } = await import('../completion/scripts.js')
  call.io.stdout.write(scriptFor(call.node.name, String(result.right)))
  return 0
}

async function refuse<T>(call: Call<T>, error: ParseError, words: Words, line?: Line): Promise<number> {
  if (error.kind === 'version') {
    call.io.stdout.write(`${call.node.settings.version}\n`)
    return 0
  }
  if (!line && call.color) await chooseColor(call, await scanAsync(call.node, words.argv))
  return (await import('./usage.js')).showUsage(call, error, words, line)
}
