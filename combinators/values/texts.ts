import { messagesOf } from '../errors/messages/catalogue.js'
import { type CommonValueMessages, commonValueMessages } from '../errors/messages/common-values.js'

// `messagesOf` remembers one result for each object, and for a program's own that is the whole section.
const known = new WeakMap<object, CommonValueMessages>()

/** The texts that `read` was handed, and English for the others. `texts.map(type.read)` hands it an index instead. */
export function textsOf(given?: Partial<CommonValueMessages>): CommonValueMessages {
  if (typeof given !== 'object') return commonValueMessages
  const texts = known.get(given) ?? messagesOf(commonValueMessages, { ...given })
  known.set(given, texts).set(texts, texts)
  return texts
}
