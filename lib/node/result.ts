// Gives a scanned line its result, from every source that `run` has.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Ask, Line } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { printable } from '../../combinators/errors/text.js'
import { labelOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import { keysOf } from '../core/config-names.js'
import { resultOfAsync } from '../core/parse.js'
import type { ConfigData } from '../core/sources.js'
import { terminalOf } from '../system/terminal.js'
import type { Call } from './call.js'
import { sourcesFor } from './config/line-sources.js'
import { runMessagesOf } from './messages.js'

/** Follows the option that chooses colour, as far as its value is known yet. */
export async function chooseColor<T>({ color, io }: Call<T>, line: Line): Promise<void> {
  if (color) io.color = (await import('./color.js')).colorChosenIn(line, color, io.env)
}

/** Whether a configuration sets an option that `run` added, and heeds only on the line. */
const setsBuiltin = (data: ConfigData, item: Call<unknown>['completion'], { builtins }: ProgramNode): boolean =>
  item?.kind === 'option' &&
  builtins.includes(item) &&
  keysOf(item).some((key) => Object.hasOwn(data, key) && data[key] !== null)

/** The line's result, with the environment, the configuration and the answers to its prompts. */
export async function resultFor<T>(call: Call<T>, line: Line): Promise<Either<ParseError, T>> {
  const { node, settings, io } = call
  const plan = settings.config && { ...settings.config, option: call.config }
  const sources = await sourcesFor(line, io.env, plan, node.settings.messages)
  if (sources._tag === 'Left') return sources
  for (const { data, shownAs = '' } of sources.right.layers ?? []) {
    const idle = [call.config, call.completion].find((item) => setsBuiltin(data, item, node))
    if (!idle) continue
    const message = runMessagesOf(node).ignoredInConfig(labelOf(idle), printable(shownAs))
    const { warn } = await import('./report.js')
    warn(message, io, node.settings.messages)
  }
  const ask: Ask = async (question) => {
    await chooseColor(call, line)
    const terminal = terminalOf(io, settings.stdin)
    return terminal && (await import('../system/prompt.js')).promptFor(question, terminal, runMessagesOf(node))
  }
  // Opening standard input is slow, so the terminal is looked for only once a prompt has no value.
  const canAsk = (): boolean => settings.prompts !== false && terminalOf(io, settings.stdin) !== undefined
  const result = await resultOfAsync<T>(line, sources.right, ask, canAsk)
  await chooseColor(call, line)
  return result
}
