import { type Messages, messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import type { CommonValueMessages } from '../../combinators/errors/messages/common-values.js'
import { errorMessages } from '../../combinators/errors/messages/errors.js'
import { helpMessages } from '../../combinators/errors/messages/help.js'
import { textsOf } from '../../combinators/values/texts.js'

/** The sections of the catalogue that help is written in. */
export type Texts = Pick<Messages, 'help' | 'errors'> & { readonly values: CommonValueMessages }

/** A program's own texts where it has them, and otherwise the English. */
export const textsFor = (own: SomeMessages | undefined): Texts => ({
  help: messagesOf(helpMessages, own?.help),
  errors: messagesOf(errorMessages, own?.errors),
  values: textsOf(own?.values),
})
