import { messagesOf } from '../errors/messages/catalogue.js'
import { type CommonValueMessages, commonValueMessages } from '../errors/messages/common-values.js'

/** The texts that `read` was handed, and English for the others. `texts.map(type.read)` hands it an index instead. */
export const textsOf = (given?: Partial<CommonValueMessages>): CommonValueMessages =>
  messagesOf(commonValueMessages, typeof given === 'object' ? given : undefined)
