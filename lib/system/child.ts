// Runs another program in our place, on our standard streams.
import type { SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { type Exit, exitOf, stdioFor } from './exit-status.js'
import type { Env, Io } from './io.js'
import { startRelay } from './relay.js'
import { loadSpawn } from './spawn.js'
import { lineEndingFailure, startFailure } from './start-failure.js'

/** How a child ended. */
export interface Ending extends Exit {
  /** A signal that we received meanwhile, which the child may have survived. */
  readonly interruptedBy: NodeJS.Signals | undefined
}

/** Where a child starts, and the program's texts for when it cannot. */
export interface ChildSettings {
  readonly cwd?: string | undefined
  readonly messages?: SomeMessages | undefined
}

/**
 * Starts a program with no shell, passes our signals on to it, and waits. Rejects with a `CliError` if it cannot
 * start.
 */
export async function runChild(
  file: string,
  args: readonly string[],
  env: Env,
  io: Io,
  { cwd, messages }: ChildSettings = {},
): Promise<Ending> {
  const launch = { file, cwd, env, messages }
  const mode = (stream: unknown, own: unknown): 'inherit' | 'pipe' => (stream === own ? 'inherit' : 'pipe')
  const stdio = stdioFor(['inherit', mode(io.stdout, process.stdout), mode(io.stderr, process.stderr)])
  const spawn = await loadSpawn()
  const relay = startRelay()
  let exit: Exit
  try {
    const child = spawn(file, args, { cwd, env, stdio })
    relay.passTo(child)
    child.stdout?.setEncoding('utf8').on('data', (text: string) => io.stdout.write(text))
    child.stderr?.setEncoding('utf8').on('data', (text: string) => io.stderr.write(text))
    exit = await exitOf(child)
  } catch (thrown) {
    await relay.stop()
    throw startFailure(launch, thrown)
  }
  const interruptedBy = await relay.stop()
  const failure = exit.status !== 0 && lineEndingFailure(launch, exit.status)
  if (failure) throw failure
  return { ...exit, interruptedBy }
}
