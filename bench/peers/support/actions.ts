// For libraries that hand a line to an action instead of returning it.
import { type GrammarSpec, type Line, REFUSED } from '../../model.js'
import { stepOf } from './common.js'

/** What an action received. `globals` holds the root's options. */
export interface Received {
  readonly command: string
  readonly words: readonly string[]
  readonly options: Readonly<Record<string, unknown>>
  readonly globals: Readonly<Record<string, unknown>>
}

/** The meaning of what an action received. */
export const receivedMeaning =
  ({ options, commands }: GrammarSpec) =>
  (received: Received | typeof REFUSED): Line['meaning'] => {
    if (received === REFUSED) return REFUSED
    const command = commands.find(({ name }) => name === received.command)
    const root = stepOf('', options, ({ long }) => received.globals[long], command ? [] : received.words)
    return command
      ? [root, stepOf(command.name, command.options, ({ long }) => received.options[long], received.words)]
      : [root]
  }
