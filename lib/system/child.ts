// Runs another program in our place, on our standard streams.
import { spawn } from 'node:child_process'
import { startFailure, statusOf } from './exit-status.js'
import type { Env, Io } from './io.js'

const FORWARDED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP']

/** How a child ended. */
export interface Ending {
  readonly status: number
  readonly signal: NodeJS.Signals | null
  /** A signal that we received meanwhile, which the child may have survived. */
  readonly interruptedBy: NodeJS.Signals | undefined
}

/**
 * Starts a program with no shell, passes our signals on to it, and waits. Rejects with a `CliError` if it cannot
 * start.
 */
export async function runChild(file: string, args: readonly string[], env: Env, io: Io): Promise<Ending> {
  const mode = (stream: unknown, own: unknown): 'inherit' | 'pipe' => (stream === own ? 'inherit' : 'pipe')
  let forward: (signal: NodeJS.Signals) => void = () => {}
  let interruptedBy: NodeJS.Signals | undefined
  function listener(signal: NodeJS.Signals): void {
    interruptedBy = signal
    forward(signal)
  }
  for (const signal of FORWARDED) process.on(signal, listener)
  try {
    return await new Promise<Ending>((resolve, reject) => {
      const child = spawn(file, args, {
        env,
        stdio: ['inherit', mode(io.stdout, process.stdout), mode(io.stderr, process.stderr)],
      })
      child.stdout?.setEncoding('utf8').on('data', (text: string) => io.stdout.write(text))
      child.stderr?.setEncoding('utf8').on('data', (text: string) => io.stderr.write(text))
      // A terminal sends Ctrl-C and Ctrl-\ to the child itself.
      forward = (signal) => (io.stderr.isTTY && (signal === 'SIGINT' || signal === 'SIGQUIT')) || child.kill(signal)
      child.on('error', reject)
      child.on('close', (code, signal) => resolve({ status: statusOf(code, signal), signal, interruptedBy }))
    })
  } catch (thrown) {
    throw startFailure(file, thrown)
  } finally {
    for (const signal of FORWARDED) process.off(signal, listener)
  }
}
