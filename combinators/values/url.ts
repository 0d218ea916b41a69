import { right } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from './value-type.js'

const WHAT = 'a URL such as https://example.com'

/** An absolute URL. `localhost:8080` and `C:\dir`, which `new URL` takes for schemes, are refused. */
export function url(): ValueType<URL> {
  return {
    name: 'url',
    kind: 'url',
    print: (value) => value.href,
    read(text) {
      // `new URL` would drop these without a word.
      if (/^ | $|\p{Cc}/u.test(text)) return expected(WHAT, 'it has stray white space')
      const hostAndPort = /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(text)
      if (hostAndPort || !/^[a-z][a-z\d+.-]+:/i.test(text)) return expected(WHAT, 'it has no scheme')
      try {
        return right(new URL(text))
      } catch {
        return expected(WHAT, 'its host or port is malformed')
      }
    },
  }
}
