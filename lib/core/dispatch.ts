import { quote } from '../../combinators/errors/text.js'

interface Step {
  readonly command: string
  readonly args: unknown
}

/** A function for each command, which takes that command's `args`. */
type Handlers<S extends Step> = { readonly [Each in S as Each['command']]: (args: Each['args']) => unknown }

type Returned<H> = { [K in keyof H]: H[K] extends (args: never) => infer R ? Awaited<R> : never }[keyof H]

/**
 * Calls each step's handler with its `args`, left to right, awaiting each and stopping at the first that throws.
 * It resolves to what they returned, and does not compile when a command has no handler.
 */
export function dispatch<S extends Step, H extends Handlers<S>>(
  steps: readonly S[],
  handlers: H,
): Promise<Returned<H>[]>
/** Calls the command's handler with its `args`. It does not compile when a command has no handler. */
export function dispatch<S extends Step, H extends Handlers<S>>(step: S, handlers: H): Promise<Returned<H>>
export async function dispatch(steps: Step | readonly Step[], handlers: object): Promise<unknown> {
  // Every handler is found first, so that a chain never stops half done for want of one.
  const calls = [steps].flat().map(({ command, args }) => {
    const handler: unknown = Reflect.get(handlers, command)
    if (typeof handler !== 'function' || handler === Reflect.get({}, command)) {
      throw new TypeError(`dispatch() has no handler for the command ${quote(command)}.`)
    }
    return (): unknown => handler.call(handlers, args)
  })
  const results: unknown[] = []
  for (const call of calls) results.push(await call())
  return Array.isArray(steps) ? results : results[0]
}
