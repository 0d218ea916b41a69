import { type Signal, statusOf } from './exit-status.js'

/** Ends this process by a signal, unless the program has a handler of its own for it. */
export function raise(signal: Signal): void {
  if (process.platform === 'win32') {
    // No process ends by a signal here: `process.kill` would skip the handlers, and give the exit code 1.
    const name = signal as NodeJS.Signals
    if (!process.emit(name, name)) process.exit(statusOf(name))
    return
  }
  // Node ignores SIGPIPE and debugs on SIGUSR1; adding and removing a listener restores the system's default.
  const listener = (): void => {}
  if (signal !== 'SIGKILL' && signal !== 'SIGSTOP') process.on(signal, listener).off(signal, listener)
  process.kill(process.pid, Number(signal.slice(3)) || signal)
}
