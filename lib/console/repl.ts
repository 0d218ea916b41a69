import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { recover } from '../node/report.js'
import { run } from '../node/run.js'
import { watchForClosedPipe } from '../system/closed-pipe.js'
import { ioOf } from '../system/io.js'
import { Console, type Mode } from './console.js'
import type { Handler, ReplSettings } from './settings.js'
import { textsOf } from './texts.js'

/**
 * Runs a program as a console: each line is split, parsed and handed to `main(result, session)`, and what that
 * returns is printed. Given arguments, it runs them once instead, as `run` would. It sets `process.exitCode` and
 * resolves to it.
 */
export async function repl<T>(
  program: Program<T>,
  main: Handler<NoInfer<T>>,
  settings: ReplSettings<NoInfer<T>> = {},
): Promise<number> {
  const { argv, env, stdout, stderr, onError } = settings
  const io = ioOf(settings)
  const hooked: Handler<T> = async (result, session) => {
    await settings.beforeCommand?.(result, session)
    const returned = await main(result, session)
    await settings.afterCommand?.(result, returned, session)
    return returned
  }
  const mode: Mode = {
    program: programNode(program, 'repl()'),
    main: hooked as Handler<unknown>,
    prompt: settings.prompt,
  }
  const isOnce = io.argv.length > 0
  const console = new Console(isOnce ? { ...settings, startup: undefined } : settings, io, textsOf(mode.program))
  let code: number
  try {
    if (isOnce) {
      code = await run(program, (result, { originOf }) => console.once(mode, result, originOf), {
        argv,
        env,
        stdout,
        stderr,
        onError,
      })
    } else {
      watchForClosedPipe()
      await settings.beforeLoop?.()
      await console.loop(mode)
      console.close()
      await settings.afterLoop?.()
      code = 0
    }
  } catch (thrown) {
    code = await recover(thrown, io, onError)
  } finally {
    console.close()
  }
  process.exitCode = code || console.status
  return process.exitCode
}
