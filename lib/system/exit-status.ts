// How a child ended.
import type { ChildProcess, StdioOptions } from 'node:child_process'
import type { Readable } from 'node:stream'

/** A signal's name. A real-time signal has none in Node, and goes by its number: `SIG34`. */
export type Signal = NodeJS.Signals | `SIG${number}`

/** The exit code that a shell would report after this signal. */
export const statusOf = (signal: NodeJS.Signals): number =>
  128 + process.getBuiltinModule('node:os').constants.signals[signal]

/** How a child ended. */
export interface Exit {
  /** The exit code that a shell would report. */
  readonly status: number
  readonly signal: Signal | null
}

/** Windows has no signals. A program that Ctrl-C ends there has this exit code, STATUS_CONTROL_C_EXIT. */
const ENDED_BY_CTRL_C = 0xc000013a

// Node reports a child that a real-time signal killed as having exited with 0. Linux shows the truth in /proc until
// Node collects the child, and a pipe that only the child holds closes just before that.
const NEEDS_LIFELINE = process.platform === 'linux' && !process.versions.bun
// Above the descriptors that shell scripts use, and among those that a Node child keeps from its own children.
const LIFELINE = 15
const FIRST_REAL_TIME_SIGNAL = 32

/** What a child's standard input, output and error are attached to. */
export type Streams = readonly ('inherit' | 'pipe' | number)[]

/** The `stdio` to start a child with, so that `exitOf` can tell how it ended. */
export const stdioFor = (streams: Streams): StdioOptions =>
  NEEDS_LIFELINE ? [...streams, ...new Array<'ignore'>(LIFELINE - streams.length).fill('ignore'), 'pipe'] : [...streams]

/** The signal that is ending a process, or 0. */
function fatalSignalOf(pid: number | undefined): number {
  try {
    const stat = process.getBuiltinModule('node:fs').readFileSync(`/proc/${pid}/stat`, 'latin1')
    // The second field, a name in parentheses, may hold spaces. The wait status is the 52nd.
    return Number(stat.slice(stat.lastIndexOf(')')).split(' ')[50]) & 0x7f
  } catch {
    return 0
  }
}

/** Waits until the child has ended and its output is read. Rejects with Node's error if it could not start. */
export function exitOf(child: ChildProcess): Promise<Exit> {
  const lifeline = child.stdio?.at(LIFELINE) as Readable | undefined
  let unnamed = 0
  lifeline?.on('error', () => {}).resume()
  lifeline?.on('end', () => {
    unnamed = fatalSignalOf(child.pid)
  })
  // A process that the child leaves behind may hold the pipe for ever.
  child.on('exit', () => lifeline?.destroy())
  return new Promise((resolve, reject) => {
    child.on('error', reject)
    child.on('close', (code, named) => {
      const signal = code === ENDED_BY_CTRL_C ? 'SIGINT' : named
      if (signal) resolve({ status: statusOf(signal), signal })
      else if (unnamed >= FIRST_REAL_TIME_SIGNAL) resolve({ status: 128 + unnamed, signal: `SIG${unnamed}` })
      else resolve({ status: code ?? 1, signal: null })
    })
  })
}
