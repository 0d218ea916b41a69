import { right } from 'fp-ts/lib/Either.js'
import { valueMessages } from '../errors/messages/values.js'
import { allTextsOf, describing } from './all-texts.js'
import { type OwnTexts, refused, type ValueType } from './value-type.js'

/** An absolute URL. `localhost:8080` and `C:\dir`, which `new URL` takes for schemes, are refused. */
export function url(): ValueType<URL> {
  return {
    name: valueMessages.urlName,
    form: { is: 'url' },
    describe: describing((say) => ({ name: say.urlName, expected: say.aUrl })),
    kind: 'url',
    print: (value) => value.href,
    read(text: string, messages?: OwnTexts) {
      const say = allTextsOf(messages)
      // `new URL` would drop outer spaces and control characters without a word.
      if (/^ | $|[^ -~\xa0-\uffff]/.test(text)) return refused(say, say.aUrl, say.strayWhiteSpace)
      const hostAndPort = /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(text)
      if (hostAndPort || !/^[a-z][a-z\d+.-]+:/i.test(text)) return refused(say, say.aUrl, say.noScheme)
      try {
        return right(new URL(text))
      } catch {
        return refused(say, say.aUrl, say.malformedHost)
      }
    },
  }
}
