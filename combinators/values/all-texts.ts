import { messagesOf } from '../errors/messages/catalogue.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import type { ValueType, Wording } from './value-type.js'

/** As `textsOf`, with the texts of the rarer types too. */
export const allTextsOf = (given?: Partial<ValueMessages>): ValueMessages =>
  messagesOf(valueMessages, typeof given === 'object' ? given : undefined)

/** The `describe` of one of those types. */
export const describing =
  (word: (say: ValueMessages) => Wording): NonNullable<ValueType<unknown>['describe']> =>
  (given) =>
    word(allTextsOf(given))
