import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import { quote } from '../../combinators/errors/text.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { unparse } from '../core/unparse/unparse.js'
import { CliError } from '../system/cli-error.js'
import { startFailure, statusOf } from '../system/exit-status.js'
import type { Env } from '../system/io.js'

/** How a program ended, and what it wrote. */
export interface Invoked {
  /** The exit code; after a signal, 128 plus its number, as in a shell. */
  readonly status: number
  /** The signal that ended it, if one did. */
  readonly signal: string | undefined
  /** Standard output, less whatever was piped into another invocation. */
  readonly stdout: string
  readonly stderr: string
}

interface InvokeSettings {
  /** Standard input: text, bytes, or another invocation, whose output is piped in as it comes. Empty unless set. */
  readonly input?: string | Uint8Array | Promise<Invoked> | Invoked
  /** The folder to start in. */
  readonly cwd?: string
  /** Replaces the whole environment. */
  readonly env?: Env
  /** Ends the program when it aborts. */
  readonly signal?: AbortSignal
}

/** For each invocation that still runs, the function that hands its output to another. */
const running = new WeakMap<object, (next: ChildProcessWithoutNullStreams) => void>()

async function feed(child: ChildProcessWithoutNullStreams, input: InvokeSettings['input']): Promise<void> {
  // A program need not read all of its input.
  child.stdin.on('error', () => {})
  const handOver = typeof input === 'object' ? running.get(input) : undefined
  handOver?.(child)
  const given = await input
  if (!handOver) child.stdin.end(typeof given === 'object' && 'stdout' in given ? given.stdout : given)
}

/**
 * Starts a program with the arguments that `unparse` gives for the value, and no shell. It resolves however the
 * program ends, and rejects with a `CliError` if no line gives the value or the program cannot be started.
 * @example await invoke('sort', sort, { reverse: true }, { input: invoke('git', git, { action }) })
 */
export function invoke<T>(
  executable: string,
  grammar: Parsable<T>,
  value: NoInfer<T>,
  settings: InvokeSettings = {},
): Promise<Invoked> {
  const { input, cwd, env, signal } = settings
  const argv = unparse(grammar, value)
  if (argv._tag === 'Left') {
    return Promise.reject(new CliError(`Cannot run ${quote(executable)}: ${argv.left.message}`, { cause: argv.left }))
  }
  let child: ChildProcessWithoutNullStreams
  try {
    child = process.getBuiltinModule('node:child_process').spawn(executable, argv.right, { cwd, env, signal })
  } catch (thrown) {
    return Promise.reject(startFailure(executable, thrown))
  }
  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []]
  const collect = (chunk: Buffer): number => stdout.push(chunk)
  child.stdout.on('data', collect)
  child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk))
  const ended = new Promise<Invoked>((resolve, reject) => {
    child.on('error', (error) => reject(error.name === 'AbortError' ? error : startFailure(executable, error)))
    child.on('close', (code, endedBy) => {
      running.delete(invocation)
      const [out, err] = [Buffer.concat(stdout).toString(), Buffer.concat(stderr).toString()]
      resolve({ status: statusOf(code, endedBy), signal: endedBy ?? undefined, stdout: out, stderr: err })
    })
  })
  const fed = feed(child, input).catch((thrown: unknown) => {
    child.kill()
    throw thrown
  })
  const invocation: Promise<Invoked> = Promise.all([ended, fed]).then(([result]) => result)
  running.set(invocation, (next) => {
    child.stdout.off('data', collect)
    for (const chunk of stdout.splice(0)) next.stdin.write(chunk)
    child.stdout.pipe(next.stdin)
    // As in a shell, a writer learns that its reader has gone.
    next.on('close', () => child.stdout.destroy())
  })
  return invocation
}
