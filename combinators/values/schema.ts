// A value type made from a Standard Schema.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { messageOf } from '../errors/text.js'
import { isDate } from './data.js'
import { asRead, type Eventually, isPending } from './eventually.js'
import { type ReadContext, textsOf, type ValueType } from './value-type.js'

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of the Standard Schema interface (standardschema.dev) that is used here. */
interface StandardSchema<T> {
  readonly '~standard': {
    readonly vendor?: string
    readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>>
  }
}

type ZodResult<T> =
  | { readonly success: true; readonly data: T }
  | { readonly success: false; readonly error: { readonly issues: readonly Issue[] } }

interface ZodSchema<T> extends StandardSchema<T> {
  safeParse(value: unknown): ZodResult<T>
  safeParseAsync(value: unknown): Promise<ZodResult<T>>
}

const isZod = <T>(standard: StandardSchema<T>): standard is ZodSchema<T> =>
  standard['~standard'].vendor === 'zod' && 'safeParse' in standard && 'safeParseAsync' in standard

const verdictOf = <T>(result: ZodResult<T>): Verdict<T> => (result.success ? { value: result.data } : result.error)

/**
 * Zod's standard `validate` tries synchronously, and after any exception starts again asynchronously. That runs the
 * user's functions twice, and makes one that throws look async. So Zod is asked directly.
 */
function askZod<T>(zod: ZodSchema<T>, input: unknown, canAwait: boolean | undefined): Verdict<T> | Promise<Verdict<T>> {
  try {
    if (!canAwait) return verdictOf(zod.safeParse(input))
  } catch (thrown) {
    if (!/\bsynchronous parse/i.test(messageOf(thrown))) throw thrown
  }
  return zod.safeParseAsync(input).then(verdictOf)
}

function describeIssue({ message, path = [] }: Issue, say: ValueMessages): string {
  const keys = path.map((step) => (typeof step === 'object' ? step.key : step))
  const steps = keys.map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${String(key)}`))
  return steps.length > 0 ? say.atPath(steps.join(''), message) : message
}

/**
 * Text checked by a Standard Schema, such as Zod's or Valibot's. The schema receives the text, or an array or a map
 * from the configuration. An async schema needs `parseAsync` or `run`.
 * @example schema(z.coerce.number().int(), { name: 'count' })
 */
export function schema<T>(
  standard: StandardSchema<T>,
  settings: { readonly name?: string; readonly print?: (value: T) => string } = {},
): ValueType<T> {
  if (typeof standard?.['~standard']?.validate !== 'function') rejectGrammar('Give schema() a Standard Schema.')

  function check(input: unknown, say: ValueMessages, context?: ReadContext): Eventually<T> {
    const threw = (thrown: unknown): Either<string, T> => left(say.schemaThrew(messageOf(thrown)))
    const decide = (verdict: Verdict<T>): Either<string, T> =>
      verdict.issues ? left(verdict.issues.map((issue) => describeIssue(issue, say)).join('; ')) : right(verdict.value)
    try {
      const verdict = isZod(standard)
        ? askZod(standard, input, context?.canAwait)
        : standard['~standard'].validate(input)
      return isPending(verdict) ? verdict.then(decide, threw) : decide(verdict)
    } catch (thrown) {
      return threw(thrown)
    }
  }

  const nameIn = (say: ValueMessages): string => settings.name ?? say.valueName
  return {
    name: nameIn(valueMessages),
    kind: nameIn(valueMessages),
    form: { is: 'data' },
    describe: (say) => ({ name: nameIn(say), expected: say.aValid(nameIn(say)) }),
    print: settings.print ?? ((value) => (isDate(value) ? value.toISOString() : String(value))),
    read: (text: string, messages?: ValueMessages, context?: ReadContext) =>
      asRead(check(text, textsOf(messages), context)),
    readData: check,
  }
}
