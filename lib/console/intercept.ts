// Steps in between a program and what it prints with, for a while.

/** Ends an interception. */
export type Release = () => void

/** The methods of `console` that print, by their stream. On Bun and Deno they do not go through its `write`. */
export const CONSOLE_METHODS = {
  stdout: ['log', 'info', 'debug', 'dir', 'table', 'group', 'groupCollapsed', 'groupEnd'],
  stderr: ['warn', 'error', 'trace'],
} as const

/** Has `instead` take the calls of a method. It gets their arguments, and a function that makes the usual call. */
export function intercept<Target extends object>(
  target: Target,
  name: keyof Target & string,
  instead: (args: unknown[], usual: () => unknown) => unknown,
): Release {
  const original = target[name] as (...args: unknown[]) => unknown
  const wasOwn = Object.hasOwn(target, name)
  let isOn = true
  function replacement(...args: unknown[]): unknown {
    const usual = (): unknown => original.apply(target, args)
    return isOn ? instead(args, usual) : usual()
  }
  Reflect.set(target, name, replacement)
  return () => {
    isOn = false
    // If someone has replaced the method meanwhile, theirs stays, and ours only passes calls on.
    if (target[name] !== replacement) return
    if (wasOwn) Reflect.set(target, name, original)
    else Reflect.deleteProperty(target, name)
  }
}
