// Value types made from other libraries' parsers.
import { right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { runOnText, type TextParser } from '../grammar/parsimmon.js'
import { allTextsOf } from './all-texts.js'
import { type OwnTexts, refused, type ValueType } from './value-type.js'

/**
 * Text read by a Parsimmon parser of your own, which must consume all of it.
 * @example fromParsimmon('size', P.seq(P.digits.skip(P.string('x')), P.digits))
 */
export function fromParsimmon<T>(
  name: string,
  parser: TextParser<T>,
  settings: { readonly print?: (value: T) => string } = {},
): ValueType<T> {
  if (typeof parser?.tryParse !== 'function') rejectGrammar('Give fromParsimmon() a name and a Parsimmon parser.')
  return {
    name,
    kind: name,
    print: settings.print ?? String,
    read(text: string, messages?: OwnTexts) {
      const reply = runOnText(parser, text)
      if (reply.status && reply.index === text.length) return right(reply.value)
      const say = allTextsOf(messages)
      const cause = reply.status
        ? say.shouldEndAfter(reply.index)
        : say.shouldHaveAt(reply.furthest + 1, reply.expected)
      return refused(say, say.aValid(name), cause)
    },
  }
}
