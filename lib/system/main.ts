// Calls a program's `main`, for `run` and `repl`. Handlers and their runner load only if it asks for them.
import { type Line, resultIn } from '../../combinators/engine/index.js'
import { memberNode } from '../../combinators/grammar/modifiers.js'
import type { MainContext } from '../../combinators/grammar/types.js'
import { extended } from './extended.js'
import type { Take } from './handlers.js'

/** As `valueFrom`. Most functions give nothing back, and then nothing more is loaded. */
export async function heeded(returned: unknown): Promise<unknown> {
  const value = await returned
  return Object(value) === value ? (await import('./outcome.js')).valueFrom(value) : value
}

/** Calls `main` with `resultOf` and `next` added to the context, or without one runs the handlers. It gives what that comes to. */
export async function callMain<Context extends object>(
  line: Line,
  context: Context,
  main: ((context: Context & Pick<MainContext, 'resultOf' | 'next'>) => unknown) | undefined,
  take?: Take,
): Promise<unknown> {
  let running: Promise<unknown> | undefined
  function next(): Promise<unknown> {
    const own = import('./handlers.js')
      .then(({ runHandlers }) => runHandlers(line, context, take))
      .finally(() => {
        if (running === own) running = undefined
      })
    running = own
    return own
  }
  if (!main) return next()
  const resultOf = <T>(grammar: unknown): T => resultIn(line, memberNode(grammar, 'resultOf()')) as T
  const value = await heeded(main(extended(context, { resultOf, next })))
  // A `next()` that was not awaited is still part of this run, and so is its failure.
  await running
  return value
}
