// Questions on the terminal, for `.prompt()` and `session.ask`.
import { type Ask, scan } from '../../combinators/engine/index.js'
import { quote } from '../../combinators/errors/text.js'
import type { GrammarNode, ProgramNode } from '../../combinators/grammar/tree.js'
import { flag } from '../../combinators/option.js'
import { positional } from '../../combinators/positional.js'
import { string } from '../../combinators/values/string.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import { resultOfAsync } from '../core/parse.js'
import { runMessagesOf } from '../node/messages.js'
import { CliError } from '../system/cli-error.js'
import { type Keyboard, type Terminal, terminalOf } from '../system/terminal.js'
import { uncaptured } from './capture.js'
import type { Basics, Mode } from './mode.js'
import type { AskSettings } from './settings.js'

/** The console's input as `run` takes it. One that is a terminal is a stream. */
export const keyboardOf = ({ settings }: Basics): Keyboard | undefined => settings.stdin as Keyboard | undefined

/** Where a person can be asked, if anywhere. */
export const terminalFor = (basics: Basics): Terminal | undefined => terminalOf(basics.io, keyboardOf(basics))

/** Answers a line's prompts, if there is a terminal. */
export const askerFor =
  ({ basics, opening }: Mode): Ask =>
  async (question) => {
    const terminal = terminalFor(basics)
    if (!terminal) return undefined
    const { promptFor } = await import('../system/prompt.js')
    return uncaptured(() => promptFor(question, terminal, runMessagesOf(opening.program)))
  }

/** Asks one question, by reading an empty line with a grammar of one prompted item. */
export async function ask<T>(
  mode: Mode,
  question: string,
  { type, secret, default: preset }: AskSettings<T> & { readonly type?: ValueType<T> } = {},
): Promise<T> {
  const say = mode.basics.texts.console
  const { node } =
    type?.form?.is === 'boolean'
      ? flag('--answer').prompt(question)
      : positional<unknown>(say.answerPlaceholder, type ?? string()).prompt(question)
  const stages = [preset === undefined ? { kind: 'required' as const } : { kind: 'default' as const, value: preset }]
  const body: GrammarNode = { ...node, stages, ...(secret && { secret }) }
  const program: ProgramNode = { ...mode.opening.program, body, stages: [] }
  const result = await resultOfAsync<T>(scan(program, []), undefined, askerFor(mode))
  if (result._tag === 'Right') return result.right
  throw new CliError((terminalFor(mode.basics) ? say.noAnswer : say.needsTerminal)(quote(question)))
}
