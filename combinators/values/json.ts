import { type Either, right } from 'fp-ts/lib/Either.js'
import { valueMessages } from '../errors/messages/values.js'
import { messageOf, quote } from '../errors/text.js'
import { allTextsOf, describing } from './all-texts.js'
import { type OwnTexts, refused, type ValueType } from './value-type.js'
import { isInexact } from './written.js'

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi

const wouldChange = (token: string): boolean => token[0] !== '"' && isInexact(token, Number(token))

function readJson(text: string, messages?: OwnTexts): Either<string, unknown> {
  const say = allTextsOf(messages)
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (thrown) {
    return refused(say, say.aJsonValue, text === '' ? say.isEmpty : say.malformedJson(messageOf(thrown)))
  }
  for (const [token] of text.matchAll(STRING_OR_NUMBER)) {
    if (wouldChange(token)) return refused(say, say.aJsonValue, say.inexactNumber(quote(token)))
  }
  return right(value)
}

// Written out, a large value would look like an integer past 2^53, which `readJson` refuses.
const printJson = (value: unknown): string =>
  JSON.stringify(value).replace(STRING_OR_NUMBER, (token) =>
    wouldChange(token) ? Number(token).toExponential() : token,
  )

/** Any JSON value. A number that would be rounded to another integer, to zero or to infinity is refused. */
export function json(): ValueType<unknown> {
  return {
    name: valueMessages.jsonName,
    kind: 'json',
    form: { is: 'data' },
    describe: describing((say) => ({ name: say.jsonName, expected: say.aJsonValue })),
    read: readJson,
    print: printJson,
    readData: right,
  }
}
