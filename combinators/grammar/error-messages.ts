import { messagesOf } from '../errors/messages/catalogue.js'
import { type ErrorMessages, errorMessages } from '../errors/messages/errors.js'
import type { GrammarNode } from './nodes.js'

/** The texts for mistakes on a line that this grammar reads. */
export const errorMessagesOf = (root: GrammarNode): ErrorMessages =>
  messagesOf(errorMessages, root.kind === 'program' ? root.settings.messages?.errors : undefined)
