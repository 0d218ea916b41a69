import type { ChildProcess } from 'node:child_process'
import type { Parsable } from '../../combinators/grammar/types.js'
import { unparse } from '../core/unparse/unparse.js'
import { type Exit, exitOf, type Streams, stdioFor } from '../system/exit-status.js'
import { loadSpawn } from '../system/spawn.js'
import type { Launch } from '../system/start-failure.js'
import { type Collector, feed, newCollector } from './invoke/pipe.js'
import type { Invoked, InvokeSettings } from './invoke/settings.js'

export type { Invoked, InvokeSettings }

const PIPES: Streams = ['pipe', 'pipe', 'pipe']

const failures = (): Promise<typeof import('../system/start-failure.js')> => import('../system/start-failure.js')

async function failToStart(launch: Launch, thrown: unknown): Promise<never> {
  throw Object(thrown).name === 'AbortError' ? thrown : (await failures()).startFailure(launch, thrown)
}

/** Gives the child its input, and waits for both to end. */
async function finish(child: ChildProcess, launch: Launch, input: InvokeSettings['input']): Promise<Exit> {
  const ended = exitOf(child).catch((thrown: unknown) => failToStart(launch, thrown))
  const fed = feed(child.stdin, input).catch((thrown: unknown) => {
    child.kill()
    throw thrown
  })
  const [exit] = await Promise.all([ended, fed])
  const failure = exit.status !== 0 && (await failures()).lineEndingFailure(launch, exit.status)
  if (failure) throw failure
  return exit
}

/** Where nothing has to be loaded first, the program has started by the time that this returns its promise. */
async function start(launch: Launch, args: string[], settings: InvokeSettings, stdout: Collector): Promise<Invoked> {
  const { file, cwd, env } = launch
  const loading = loadSpawn()
  const spawn = typeof loading === 'function' ? loading : await loading
  const isAttached = settings.stdio ?? settings.stdin ?? settings.stdout ?? settings.stderr
  const attachment = isAttached ? (await import('./invoke/attach.js')).attach(launch, settings) : undefined
  let exit: Exit | undefined
  try {
    let child: ChildProcess
    try {
      child = spawn(file, args, { cwd, env, signal: settings.signal, stdio: stdioFor(attachment?.streams ?? PIPES) })
    } catch (thrown) {
      return await failToStart(launch, thrown)
    }
    attachment?.started(child)
    const stderr = newCollector()
    stdout.readFrom(child.stdout)
    stderr.readFrom(child.stderr)
    exit = await finish(child, launch, settings.input)
    const { status, signal } = exit
    return stdout.offerOn({ status, signal: signal ?? undefined, stdout: stdout.text(), stderr: stderr.text() })
  } finally {
    await attachment?.release(exit)
  }
}

/**
 * Starts a program with the arguments that `unparse` gives for the value, and no shell. It resolves however the
 * program ends, and rejects with a `CliError` if no line gives the value or the program cannot be started.
 * @example await invoke('sort', sort, { reverse: true }, { input: invoke('git', git, { action }) })
 * @example await invoke('vi', vi, { file: 'notes.txt' }, { stdio: 'inherit' })
 */
export function invoke<T>(
  executable: string,
  grammar: Parsable<T>,
  value: NoInfer<T>,
  settings: InvokeSettings = {},
): Promise<Invoked> {
  const { input, stdin, cwd, env } = settings
  if (input !== undefined && stdin !== undefined) throw new TypeError("invoke() takes 'input' or 'stdin', not both.")
  // If the input fails, this invocation says so, though it may look only once it has started.
  Promise.resolve(input).catch(() => {})
  const { node } = grammar
  const messages = settings.messages ?? (node.kind === 'program' ? node.settings.messages : undefined)
  const launch = { file: executable, cwd, env, messages }
  const argv = unparse(grammar, value)
  if (argv._tag === 'Left')
    return failures().then(({ argumentFailure }) => Promise.reject(argumentFailure(launch, argv.left)))
  const stdout = newCollector()
  return stdout.offerOn(start(launch, argv.right, settings, stdout))
}
