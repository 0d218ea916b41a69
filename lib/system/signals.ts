/** A signal's name. A real-time signal has none in Node, and goes by its number: `SIG34`. */
export type Signal = NodeJS.Signals | `SIG${number}`

/** Ends this process by a signal, unless the program has a handler of its own for it. */
export function raise(signal: Signal): void {
  // Node ignores SIGPIPE and debugs on SIGUSR1; adding and removing a listener restores the system's default.
  const listener = (): void => {}
  if (signal !== 'SIGKILL' && signal !== 'SIGSTOP') process.on(signal, listener).off(signal, listener)
  process.kill(process.pid, Number(signal.slice(3)) || signal)
}
