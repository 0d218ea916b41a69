// Gives a scanned line its result, from every source that `run` has.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Ask, type Line, requestIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { resultOfAsync } from '../core/parse.js'
import type { Sources } from '../core/sources.js'
import { terminalOf } from '../system/terminal.js'
import type { Call } from './call.js'
import { runMessagesOf } from './doors.js'

/** Follows the option that chooses colour, as far as its value is known yet. */
export async function chooseColor<T>({ color, io }: Call<T>, line: Line): Promise<void> {
  if (color) io.color = (await import('./color.js')).colorChosenIn(line, color, io.env)
}

/** The line's result, with the environment, the configuration and the answers to its prompts. */
export async function resultFor<T>(call: Call<T>, line: Line): Promise<Either<ParseError, T>> {
  const { node, settings, io } = call
  // Help must work while a file is broken.
  const sources =
    settings.config && !requestIn(line)
      ? await (await import('./config/index.js')).configuredSources(call, line)
      : right<ParseError, Sources>({ env: io.env })
  if (sources._tag === 'Left') return sources
  const ask: Ask = async (question) => {
    await chooseColor(call, line)
    const terminal = terminalOf(io, settings.stdin)
    return terminal && (await import('../system/prompt.js')).promptFor(question, terminal, runMessagesOf(node))
  }
  // Opening standard input is slow, so the terminal is looked for only once a prompt has no value.
  const canAsk = (): boolean => settings.prompts !== false && terminalOf(io, settings.stdin) !== undefined
  const result =
    settings.prompts !== false && (settings.answers || typeof settings.prompts === 'function')
      ? await (await import('./asking.js')).resultAsking(call, line, sources.right, ask, canAsk)
      : await resultOfAsync<T>(line, sources.right, ask, canAsk)
  await chooseColor(call, line)
  return result
}
