// Value types made from other libraries' parsers.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { enumerate } from '../errors/text.js'
import { runOnText, type TextParser } from '../grammar/parsimmon.js'
import { plainData } from './json.js'
import { custom, expected, type ValueType } from './value-type.js'

type Verdict<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly { readonly message: string }[] }

/** The part of the Standard Schema interface (standardschema.dev) that is used here. */
interface StandardSchema<T> {
  readonly '~standard': { readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>> }
}

/**
 * Text checked by a synchronous Standard Schema, such as Zod's or Valibot's. The schema receives the text.
 * @example schema(z.coerce.number().int(), { name: 'count' })
 */
export function schema<T>(
  standard: StandardSchema<T>,
  settings: { readonly name?: string; readonly print?: (value: T) => string } = {},
): ValueType<T> {
  if (typeof standard?.['~standard']?.validate !== 'function') rejectGrammar('Give schema() a Standard Schema.')
  function check(input: unknown): Either<string, T> {
    const verdict = standard['~standard'].validate(input)
    if ('then' in verdict) {
      // Nobody awaits it, so a rejection would otherwise end the process.
      verdict.then(undefined, () => undefined)
      return left('its schema is async, and only a synchronous schema can check a command line')
    }
    return verdict.issues ? left(verdict.issues.map(({ message }) => message).join('; ')) : right(verdict.value)
  }
  const { name = 'value', print = (value) => (value instanceof Date ? value.toISOString() : String(value)) } = settings
  return {
    ...custom(name, check, { print }),
    readData(data) {
      const plain = plainData(data)
      return plain._tag === 'Left' ? plain : check(plain.right)
    },
  }
}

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
  function read(text: string): Either<string, T> {
    const reply = runOnText(parser, text)
    if (reply.status && reply.index === text.length) return right(reply.value)
    if (reply.status) return expected(`a valid ${name}`, `it should end after character ${reply.index}`)
    return expected(`a valid ${name}`, `character ${reply.furthest + 1} should be ${enumerate(reply.expected, 'or')}`)
  }
  return custom(name, read, settings)
}
