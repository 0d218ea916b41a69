import { messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { type ConsoleMessages, consoleMessages } from '../../combinators/errors/messages/console.js'
import { type SourceMessages, sourceMessages } from '../../combinators/errors/messages/sources.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'

/** The sections of the catalogue that a console speaks from. */
export interface Texts {
  readonly console: ConsoleMessages
  readonly sources: SourceMessages
  /** All that the program overrides. */
  readonly own: SomeMessages | undefined
}

/** The texts of this program's console. */
export const textsOf = ({ settings: { messages } }: ProgramNode): Texts => ({
  console: messagesOf(consoleMessages, messages?.console),
  sources: messagesOf(sourceMessages, messages?.sources),
  own: messages,
})
