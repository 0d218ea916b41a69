// A value type made from a Standard Schema.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { suggest } from '../errors/suggest.js'
import { messageOf } from '../errors/text.js'
import { allTextsOf, describing } from './all-texts.js'
import { asRead, type Eventually, isPending } from './eventually.js'
import { boundsIn, choicesIn, inputsOf } from './json-schema.js'
import { Offer } from './schema-data.js'
import { type Issue, keysOf, type StandardSchema, type Verdict, verdictOf } from './standard-schema.js'
import type { JsonSchema, OwnTexts, ReadContext, ValueType } from './value-type.js'
import { isDate } from './written.js'

function describeIssue(issue: Issue, say: ValueMessages): string {
  const steps = keysOf(issue).map((key, at) =>
    typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${String(key)}`,
  )
  return steps.length > 0 ? say.atPath(steps.join(''), issue.message) : issue.message
}

/** The verdict as a value type gives it. What the schema throws is a refusal too. */
function outcomeOf<T>(ask: () => Verdict<T> | PromiseLike<Verdict<T>>, say: ValueMessages): Eventually<T> {
  const threw = (thrown: unknown): Either<string, T> => left(say.schemaThrew(messageOf(thrown)))
  const decide = (verdict: Verdict<T>): Either<string, T> =>
    verdict.issues ? left(verdict.issues.map((issue) => describeIssue(issue, say)).join('; ')) : right(verdict.value)
  try {
    const verdict = ask()
    return isPending(verdict) ? verdict.then(decide, threw) : decide(verdict)
  } catch (thrown) {
    return threw(thrown)
  }
}

/**
 * A value checked by a Standard Schema, such as Zod's or Valibot's. The schema receives text from the line and the
 * environment. From a configuration it also receives a boolean, number, big integer, date, array or map where it wants
 * one. If it offers Standard JSON Schema, help and completion show its choices. An async one needs `parseAsync` or `run`.
 * @example schema(z.coerce.number().int(), { name: 'count' })
 */
export function schema<T>(
  standard: StandardSchema<T>,
  settings: { readonly name?: string; readonly print?: (value: T) => string } = {},
): ValueType<T> {
  if (typeof standard?.['~standard']?.validate !== 'function') rejectGrammar('Give schema() a Standard Schema.')

  // Worked out on first use, since a correct line has no need of it.
  let described: readonly JsonSchema[] | undefined
  function inputs(): readonly JsonSchema[] {
    described ??= inputsOf(standard)
    return described
  }

  const nameIn = (say: ValueMessages): string => settings.name ?? say.valueName
  return {
    name: nameIn(valueMessages),
    kind: nameIn(valueMessages),
    form: { is: 'data' },
    inputs,
    get choices() {
      return choicesIn(inputs())
    },
    describe: describing((say) => {
      const bounds = boundsIn(inputs())
      return { name: nameIn(say), limits: bounds && say.range(bounds), expected: say.aValid(nameIn(say)) }
    }),
    suggest(text) {
      const texts = choicesIn(inputs())?.map((choice) => choice.text)
      return !texts || texts.includes(text) ? undefined : suggest(text, texts)
    },
    print: settings.print ?? ((value) => (isDate(value) ? value.toISOString() : String(value))),
    read: (text: string, messages?: OwnTexts, context?: ReadContext) =>
      asRead(outcomeOf(() => verdictOf(standard, text, context?.canAwait), allTextsOf(messages))),
    takesWritten: true,
    readData(data, messages, context) {
      const say = allTextsOf(messages)
      return outcomeOf(() => new Offer(standard, inputs(), data, say, context?.canAwait).verdict(), say)
    },
  }
}
