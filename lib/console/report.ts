// Says what went wrong with a line.
import type { ParseError } from '../../combinators/errors/errors.js'
import { layOutError } from '../help/format-error.js'
import { describeException } from '../node/report.js'
import { isClosedPipe } from '../system/closed-pipe.js'
import { isCliError, validExitCode } from '../system/failure.js'
import { describeRefusal } from './messages.js'
import { refusalIn } from './refusal.js'
import { withUsersFrames } from './stack.js'
import type { Turn } from './turn.js'

/** The program's `onError`, printing what it returns unless that is an exit code. */
export function errorHookOf({ host, printer }: Turn): ((thrown: unknown) => Promise<number>) | undefined {
  const { onError } = host.settings
  if (!onError) return undefined
  return async (thrown) => {
    const returned = await onError(thrown)
    if (typeof returned === 'number') return validExitCode(returned)
    printer.print(returned)
    return 1
  }
}

function describe(thrown: unknown, { host, mode, source: { place, isArguments }, errors: { layout } }: Turn): string {
  const located = (text: string): string => (place && text ? host.texts.sources.atPlace(place, text) : text)
  const refused = refusalIn(thrown)
  if (!refused) {
    const text = describeException(thrown, layout.color, host.texts.own)
    return located(isCliError(thrown) ? text : withUsersFrames(text))
  }
  const error: ParseError = { ...refused.error, message: located(refused.error.message) }
  return isArguments
    ? layOutError(error, refused.argv, layout, mode.grammar)
    : describeRefusal(mode.grammar, error, refused.argv, layout)
}

/** Prints an exception, or hands it to `onError`, and gives the line's exit code. */
export async function report(thrown: unknown, turn: Turn): Promise<number> {
  function print(failure: unknown): number {
    turn.errors.write(describe(failure, turn))
    return isCliError(failure) ? validExitCode(failure.exitCode) : 1
  }
  if (isClosedPipe(thrown)) return 0
  const hook = isCliError(thrown) ? undefined : errorHookOf(turn)
  return hook ? hook(thrown).catch(print) : print(thrown)
}
