// Keeps a program quiet when the reader of its output has gone.

let watching = false
let closed = false
let controller: AbortController | undefined

/** Whether the exception only says that standard output or error was closed. */
export const isClosedPipe = (thrown: unknown): boolean =>
  closed &&
  ['EPIPE', 'ABORT_ERR', 'ERR_STREAM_DESTROYED', 'ERR_STREAM_PREMATURE_CLOSE', 20].includes(Object(thrown).code)

/** A signal that aborts once a pipe has closed. */
export function closedPipeSignal(): AbortSignal {
  controller ??= new AbortController()
  if (closed) controller.abort()
  return controller.signal
}

function onStreamError(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
  closed = true
  // `main` may now wait for a drain that never comes, and Node would report that as a failure.
  process.exitCode ??= 0
  controller?.abort()
}

/** Opening a standard stream costs more than a whole parse, so it is watched only once something else has opened it. */
function watchWhenOpened(name: 'stdout' | 'stderr'): void {
  const original = Object.getOwnPropertyDescriptor(process, name)
  const watch = (): NodeJS.WriteStream => process[name].on('error', onStreamError)
  if (!original?.get || process.getActiveResourcesInfo().includes('PipeWrap')) watch()
  else {
    const get = (): NodeJS.WriteStream => Object.defineProperty(process, name, original) && watch()
    Object.defineProperty(process, name, { ...original, get })
  }
}

/** Starts watching the standard streams, once for the whole process. */
export function watchForClosedPipe(): void {
  if (watching) return
  watching = true
  watchWhenOpened('stdout')
  watchWhenOpened('stderr')
}
