// What others print while a line is being typed, as a timer or a socket's listener may.
import type { Output } from '../../system/io.js'
import { CONSOLE_METHODS, intercept, type Release } from '../intercept.js'

/** Calls `makeRoom` just before anything is printed on one of these terminals. */
export function watchPrinting(terminals: readonly Output[], makeRoom: () => void): Release {
  function announce(_: unknown[], usual: () => unknown): unknown {
    makeRoom()
    return usual()
  }
  const methods = (['stdout', 'stderr'] as const).flatMap((name) =>
    terminals.includes(process[name]) ? CONSOLE_METHODS[name] : [],
  )
  const releases = [
    ...[...new Set(terminals)].map((terminal) => intercept(terminal, 'write', announce)),
    ...methods.map((method) => intercept(console, method, announce)),
  ]
  return () => {
    for (const release of releases) release()
  }
}
