import { builtinsIn, loadCommands, scanAsync } from '../../combinators/engine/index.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { QUERY } from '../completion/protocol.js'
import { equip } from '../node/builtins.js'
import { recover } from '../node/report.js'
import { run } from '../node/run.js'
import { isClosedPipe } from '../system/closed-pipe.js'
import { currentExitCode, settingExitCode } from '../system/exit-code.js'
import { ioOf } from '../system/io.js'
import { valueFrom } from '../system/outcome.js'
import { keyboardOf } from './ask.js'
import { Console } from './console.js'
import type { Opening } from './mode.js'
import { errorHookOf } from './report.js'
import { callHandler } from './session.js'
import type { Handler, ReplSettings } from './settings.js'

/**
 * Runs a program as a console: each line is split and parsed, its `.handle()` handlers are awaited, and what they
 * return is printed. Given arguments, it runs them once instead, as `run` would. It sets `process.exitCode` and
 * resolves to it.
 * @example await repl(program('calc', oneOf(pattern('double :n', { n: integer() }).handle(({ n }) => 2 * n))))
 */
export function repl<T>(program: Program<T>, settings?: ReplSettings<NoInfer<T>>): Promise<number>
/**
 * Runs a program as a console: each line is split, parsed and handed to `main(result, session)`, and what that
 * returns is printed. Handlers run only if `main` calls `session.next()`. Given arguments, it runs them once instead,
 * as `run` would. It sets `process.exitCode` and resolves to it.
 */
export function repl<T>(
  program: Program<T>,
  main: NoInfer<Handler<T>>,
  settings?: ReplSettings<NoInfer<T>>,
): Promise<number>
export async function repl<T>(
  program: Program<T>,
  second?: Handler<T> | ReplSettings<T>,
  third?: ReplSettings<T>,
): Promise<number> {
  const [main, settings = {}] = typeof second === 'function' ? [second, third] : [undefined, second ?? third]
  const { prompt, beforeCommand: before, afterCommand: after } = settings
  // From here on results are `unknown`; the program that gives them and the handlers that take them agree on `T`.
  const opening = { program: programNode(program, 'repl()'), main, prompt, before, after } as Opening
  return settingExitCode(settings.embedded, () => exitCodeOf(program, opening, settings))
}

/** Whether the arguments come from a shell's completion, or ask for its script. */
async function isForCompletion(program: ProgramNode, argv: readonly string[]): Promise<boolean> {
  return argv[0] === QUERY || builtinsIn(await scanAsync(equip(program, {}).node, argv)).length > 0
}

async function exitCodeOf<T>(program: Program<T>, opening: Opening, settings: ReplSettings<T>): Promise<number> {
  const io = ioOf(settings)
  let console: Console | undefined
  try {
    await loadCommands(opening.program, [])
    const isOnce = io.argv.length > 0 && (!settings.argvAsLine || (await isForCompletion(opening.program, io.argv)))
    console = new Console(opening, isOnce ? { ...settings, startup: undefined, argvAsLine: false } : settings, io)
    const code = isOnce ? await runOnce(program, console) : await converse(console)
    return code || console.status || currentExitCode()
  } catch (thrown) {
    if (isClosedPipe(thrown)) return currentExitCode()
    const onError = console ? errorHookOf(console.newTurn()) : settings.onError
    return await recover(thrown, io, onError, { messages: opening.program.settings.messages })
  } finally {
    console?.close()
  }
}

async function converse(console: Console): Promise<number> {
  await valueFrom(console.settings.beforeLoop?.())
  await console.loop()
  console.close()
  await valueFrom(console.settings.afterLoop?.())
  return 0
}

function runOnce<T>(program: Program<T>, console: Console): Promise<number> {
  const { argv, env, stdout, stderr, embedded } = console.settings
  const turn = console.newTurn()
  return run(program, async (result, { line }) => turn.printer.print(await callHandler(turn, { result, line })), {
    ...{ argv, env, stdout, stderr, embedded },
    stdin: keyboardOf(console),
    onError: errorHookOf(turn),
  })
}
