import { type Messages, messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { errorMessages } from '../../combinators/errors/messages/errors.js'
import { helpMessages } from '../../combinators/errors/messages/help.js'
import { valueMessages } from '../../combinators/errors/messages/values.js'

/** The sections of the catalogue that help is written in. */
export type Texts = Pick<Messages, 'help' | 'errors' | 'values'>

/** A program's own texts where it has them, and otherwise the English. */
export const textsFor = (own: SomeMessages | undefined): Texts => ({
  help: messagesOf(helpMessages, own?.help),
  errors: messagesOf(errorMessages, own?.errors),
  values: messagesOf(valueMessages, own?.values),
})
