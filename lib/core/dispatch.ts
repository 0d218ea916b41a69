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

// One signature rather than overloads, so that the compiler's complaint is about the handler that is missing.
/**
 * Calls the command's handler with its `args`, and resolves to what that returned. It does not compile when a command
 * has no handler. A chain's steps are awaited left to right, up to the first that throws, and give an array. Where an
 * optional command was not given, it calls nothing and resolves to `undefined`.
 * @example dispatch(step, { deploy, db: { seed, drop } })
 */
export async function dispatch<S extends Steps, H extends Handlers<StepIn<S>>>(
  steps: S,
  handlers: H,
): Promise<Dispatched<S, H>> {
  return actionFor(steps, handlers, [])() as Dispatched<S, H>
}
