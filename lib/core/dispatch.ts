import { quote } from '../../combinators/errors/text.js'

interface Step {
  readonly command: string
  readonly args: unknown
}

/** What a command, a chain or an optional one of them gives. */
type Steps = Step | readonly Step[] | undefined

type StepIn<S> = S extends readonly (infer Each extends Step)[] ? Each : Extract<S, Step>

/** A function that takes a command's `args`, or where those are subcommands, handlers for them. */
type Handler<Args> = ((args: Args) => unknown) | ([Args] extends [Steps] ? Handlers<StepIn<Args>> : never)

/** A handler for each command. */
type Handlers<S extends Step> = { readonly [Each in S as Each['command']]: Handler<Each['args']> }

type Returned<S extends Step, H> = {
  [K in keyof H]: H[K] extends (args: never) => infer R
    ? Awaited<R>
    : Dispatched<Extract<S, { command: K }>['args'], H[K]>
}[keyof H]

type Dispatched<S, H> = S extends undefined
  ? undefined
  : S extends readonly unknown[]
    ? Returned<StepIn<S>, H>[]
    : Returned<StepIn<S>, H>

const isStep = (value: unknown): value is Step => typeof Object(value).command === 'string'

/** The action that runs the steps. Every handler is found first, so that a chain never stops half done for want of one. */
function actionFor(steps: unknown, handlers: object, path: readonly string[]): () => unknown {
  if (steps === undefined) return () => undefined
  if (Array.isArray(steps)) {
    const actions = steps.map((step) => actionFor(step, handlers, path))
    return async () => {
      const results: unknown[] = []
      for (const action of actions) results.push(await action())
      return results
    }
  }
  if (!isStep(steps)) {
    throw new TypeError(
      path.length > 0
        ? `The args of ${quote(path.join(' '))} are not a command, so dispatch() needs a function for it.`
        : 'Give dispatch() the result of a command or a chain.',
    )
  }
  const { command, args } = steps
  const handler: unknown = Reflect.get(handlers, command)
  if (handler && handler !== Reflect.get({}, command)) {
    if (typeof handler === 'function') return () => handler.call(handlers, args)
    if (typeof handler === 'object') return actionFor(args, handler, [...path, command])
  }
  throw new TypeError(`dispatch() has no handler for the command ${quote([...path, command].join(' '))}.`)
}

// Nothing can be inferred for this signature, so it fits only a call that gives `S`. Any other call has the wrong number
// of arguments for it, which keeps it out of the compiler's complaint about a missing handler.
/** Runs a chain, for a call that names the type of one step: `dispatch<Step, typeof handlers>(steps, handlers)`. */
export function dispatch<S extends Step = never, H extends Handlers<S> = never>(
  ...call: [S] extends [never] ? [never, never, never] : [steps: readonly NoInfer<S>[], handlers: NoInfer<H>]
): Promise<Returned<S, H>[]>
/**
 * Calls the command's handler with its `args`, and resolves to what that returned. It does not compile when a command
 * has no handler. A chain's steps are awaited left to right, up to the first that throws, and give an array. Where an
 * optional command was not given, it calls nothing and resolves to `undefined`.
 * @example dispatch(step, { deploy, db: { seed, drop } })
 */
export function dispatch<S extends Steps, H extends Handlers<StepIn<S>>>(
  steps: S,
  handlers: H,
): Promise<Dispatched<S, H>>
export async function dispatch(steps: Steps, handlers: object): Promise<unknown> {
  return actionFor(steps, handlers, [])()
}
