import { right } from 'fp-ts/lib/Either.js'
import { valueNames } from '../errors/messages/value-names.js'
import { type OwnTexts, refused, textsOf, type ValueType } from './value-type.js'

/** Any text, exactly as typed. With `pattern`, only text that it matches; anchor it to match the whole. */
export function string(settings: { readonly pattern?: RegExp } = {}): ValueType<string> {
  if (!settings.pattern) return anyText
  // A global or sticky expression would remember where its last match ended.
  const pattern = new RegExp(settings.pattern.source, settings.pattern.flags.replace(/[gy]/g, ''))
  const shown = String(pattern)
  return {
    ...anyText,
    form: { is: 'text', pattern },
    describe: (say) => ({ name: say.stringName, limits: say.matching(shown), expected: say.aTextMatching(shown) }),
    read(text: string, messages?: OwnTexts) {
      if (pattern.test(text)) return right(text)
      const say = textsOf(messages)
      return refused(say, say.aTextMatching(shown))
    },
  }
}

const anyText: ValueType<string> = {
  name: valueNames.stringName,
  kind: 'string',
  form: { is: 'text' },
  describe: (say) => ({ name: say.stringName, expected: say.aText }),
  read: right,
  print: String,
}
