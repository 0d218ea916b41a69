import { messagesOf } from '../errors/messages/catalogue.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'

/** As `textsOf`, with the refusals of the rarer types too. */
export const allTextsOf = (given?: Partial<ValueMessages>): ValueMessages =>
  messagesOf(valueMessages, typeof given === 'object' ? given : undefined)
