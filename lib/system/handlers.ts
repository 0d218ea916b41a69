// Runs the handlers along a line, for `run` and `repl`.
import { type Line, type Visit, visitsIn } from '../../combinators/engine/index.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import { quote } from '../../combinators/errors/text.js'
import { memberNode } from '../../combinators/grammar/modifiers.js'
import { itemsOf } from '../../combinators/grammar/tree.js'
import { extended } from './extended.js'
import { valueFrom } from './outcome.js'

/** Sees what a handler gave, before the next one runs. What it gives takes that value's place. */
export type Take = (value: unknown, isLast: boolean) => unknown

/** Throws for a command that would be chosen only for nothing to happen. A handler further out sees it in its arguments. */
function checkHandled(visits: readonly Visit[], { node }: Line): void {
  // Whether there is a handler at each depth of the path so far, or above it.
  const isCovered: boolean[] = []
  for (const { path, handlers, hasCommand } of visits) {
    isCovered[path.length] = handlers.length > 0 || !!isCovered[path.length - 1]
    if (hasCommand || isCovered[path.length]) continue
    if (path.length > 0) rejectGrammar(`Nothing handles the command ${quote(path.join(' '))}; give it .handle().`)
    // Where commands are optional and none was given, there is just nothing to do.
    if (!itemsOf(node.kind === 'program' ? node.body : node).some(({ kind }) => kind === 'command')) {
      rejectGrammar('Nothing handles the program; give it .handle(), or a main function.')
    }
  }
}

/**
 * Calls each handler with its arguments and the context: outermost first, and a chain from left to right. It stops at
 * the first that throws or gives a `Left`, and otherwise resolves to what the last one gave.
 */
export async function runHandlers(line: Line, context: object, take: Take = (value) => value): Promise<unknown> {
  const visits = visitsIn(line)
  checkHandled(visits, line)
  const duties = visits.flatMap(({ handlers }) => handlers)
  let value: unknown
  for (const [at, duty] of duties.entries()) {
    const resultOf = (grammar: unknown): unknown => duty.resultOf(memberNode(grammar, 'resultOf()'))
    const { run, args } = duty
    value = await take(
      await valueFrom(run(args as never, extended(context, { resultOf }) as never)),
      at === duties.length - 1,
    )
  }
  return value
}
