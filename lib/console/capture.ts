// Catches what a command prints by itself, with `console.log` or `process.stdout.write`, for a file or a pipe.
import { AsyncLocalStorage } from 'node:async_hooks'
import { Console } from 'node:console'
import { Writable } from 'node:stream'
import { isatty } from 'node:tty'
import { stripVTControlCharacters } from 'node:util'
import { CONSOLE_METHODS, intercept, type Release } from './intercept.js'

/** Takes text or bytes. */
export type Sink = (chunk: string | Uint8Array) => void

const STREAMS = ['stdout', 'stderr'] as const
type Stream = (typeof STREAMS)[number]

/** Where a command's streams lead. One that is left out leads where it did. */
export type Sinks = { readonly [Name in Stream]?: Sink | undefined }

/** One stream of one command. */
class Capture {
  /** What the command prints after its end, as from a timer, is no longer caught. */
  isOver = false
  /** The first exception of the sink. `console.log` must not throw, so it is thrown when the command ends. */
  failure: unknown
  readonly console: Console
  readonly #wasRaw = isatty(0) && process.stdin.isRaw

  constructor(
    readonly stream: Stream,
    readonly sink: Sink,
  ) {
    const write = (text: string, _: unknown, done: () => void): void => {
      this.take(text)
      done()
    }
    this.console = new Console(new Writable({ decodeStrings: false, write }))
  }

  /** Takes a chunk, less the colours that the program added because it saw a terminal. */
  take(chunk: string | Uint8Array): void {
    try {
      this.sink(typeof chunk === 'string' && process[this.stream].isTTY ? stripVTControlCharacters(chunk) : chunk)
    } catch (thrown) {
      this.failure ??= thrown
    }
  }

  /** Whether the chunk only makes sense on the terminal: a question that is being asked, or a code for the cursor. */
  isForTerminal(chunk: string | Uint8Array): boolean {
    if (!process[this.stream].isTTY) return false
    if (isatty(0) && process.stdin.isRaw && !this.#wasRaw) return true
    return typeof chunk === 'string' && stripVTControlCharacters(chunk) === ''
  }
}

// It follows a command through its awaits and callbacks, and so tells its output from that of an earlier one's timer.
const captures = new AsyncLocalStorage<readonly Capture[]>()
let running = 0
let releases: Release[] = []

const captureOf = (stream: Stream): Capture | undefined =>
  captures.getStore()?.findLast((capture) => capture.stream === stream && !capture.isOver)

const interceptWrite = (stream: Stream): Release =>
  intercept(process[stream], 'write', ([data, ...others], usual) => {
    const capture = captureOf(stream)
    if (!capture || !(typeof data === 'string' || data instanceof Uint8Array) || capture.isForTerminal(data)) {
      return usual()
    }
    const [encoding, callback] = [others[0], others.at(-1)]
    const isEncoded = typeof data === 'string' && typeof encoding === 'string' && Buffer.isEncoding(encoding)
    capture.take(isEncoded ? Buffer.from(data, encoding) : data)
    if (typeof callback === 'function') process.nextTick(callback)
    return true
  })

const interceptConsole = (stream: Stream): Release[] =>
  CONSOLE_METHODS[stream].map((method) =>
    intercept(console, method, (args, usual) => {
      const own = captureOf(stream)?.console
      return own ? Reflect.apply(own[method], own, args) : usual()
    }),
  )

/** Runs the action, and gives the sinks what it prints on the process's streams until it ends. */
export async function capturing<T>(sinks: Sinks, action: () => Promise<T>): Promise<T> {
  const own = STREAMS.flatMap((stream) => (sinks[stream] ? new Capture(stream, sinks[stream]) : []))
  if (own.length === 0) return action()
  if (running++ === 0) releases = STREAMS.flatMap((stream) => [interceptWrite(stream), ...interceptConsole(stream)])
  try {
    const result = await captures.run([...(captures.getStore() ?? []), ...own], action)
    for (const { failure } of own) if (failure) throw failure
    return result
  } finally {
    for (const capture of own) capture.isOver = true
    if (--running === 0) {
      for (const release of releases) release()
      // Following promises slows them all.
      captures.disable()
    }
  }
}

/** Runs something that is no part of the command's output, such as a question or a nested console. */
export const uncaptured = <T>(action: () => T): T => (running > 0 ? captures.run([], action) : action())
