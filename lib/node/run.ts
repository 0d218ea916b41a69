import { builtinsIn, scanAsync } from '../../combinators/engine/index.js'
import type { SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { whenLoaded } from '../../combinators/grammar/resolution.js'
import type { AProgram, ExpectedProgram, Parsable } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { QUERY } from '../completion/protocol.js'
import { settingExitCode } from '../system/exit-code.js'
import { ioOf } from '../system/io.js'
import { equip } from './builtins.js'
import type { Call } from './call.js'
import { perform } from './perform.js'
import { refuse } from './refuse.js'
import { chooseColor, resultFor } from './result.js'
import type { Main, RunSettings } from './settings.js'

/**
 * Runs a program by its handlers: parses the arguments, awaits the handlers along the line, sets `process.exitCode` and
 * resolves to it. Help and the version give 0, a usage error 2, a failure 1. It never calls `process.exit`.
 * @example await run(program('ship', oneOf(command('push').handle(push), command('status').handle(status))))
 */
export function run<T>(program: ExpectedProgram<AProgram, T>, settings?: RunSettings<NoInfer<T>>): Promise<number>
/**
 * Runs a program: parses the arguments, awaits `main(result, context)`, sets `process.exitCode` and resolves to it. Help
 * and the version give 0, a usage error 2, a failure 1. Handlers run only if `main` calls `context.next()`.
 */
export function run<T>(
  program: ExpectedProgram<AProgram, T>,
  main: Main<NoInfer<T>>,
  settings?: RunSettings<NoInfer<T>>,
): Promise<number>
export async function run<T>(
  program: Parsable<T>,
  second?: Main<T> | RunSettings<T>,
  third?: RunSettings<T>,
): Promise<number> {
  const [main, settings = {}] = typeof second === 'function' ? [second, third] : [undefined, second ?? third]
  return settingExitCode(settings.embedded, () => exitCodeOf(program, main, settings))
}

async function exitCodeOf<T>(
  program: Parsable<T>,
  main: Main<T> | undefined,
  settings: RunSettings<T>,
): Promise<number> {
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
  const mayChange =
    node.primary || settings.external || (settings.responseFiles && io.argv.some((token) => token[0] === '@'))
  const words = mayChange ? await (await import('./words.js')).wordsFor(call) : { argv: io.argv }
  if (typeof words === 'number') return words
  const line = await scanAsync(node, words.argv, { env: io.env, config: settings.config })
  await chooseColor(call, line)
  if (builtinsIn(line).some((builtin) => builtin === call.completion)) {
    return (await import('./print-script.js')).printScript(call, line, words)
  }
  const result = await resultFor(call, line)
  if (result._tag === 'Left') return refuse(call, result.left, words, line)
  call.parsed = { line, result: result.right }
  return perform(call, line, result.right)
}
