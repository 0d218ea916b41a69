import { right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { valueNames } from '../errors/messages/value-names.js'
import { quote } from '../errors/text.js'
import { suggest } from './doors.js'
import { type OwnTexts, refused, textsOf, type ValueType } from './value-type.js'

interface ChoiceSettings {
  /** Accept any case. The result is still the value as declared. */
  readonly ignoreCase?: boolean
}

/**
 * One of a fixed set of strings or numbers, typed as their union.
 * @example choice(['always', 'never'])
 */
export function choice<const T extends string | number>(values: readonly T[], settings?: ChoiceSettings): ValueType<T>
/**
 * One of a record's keys, typed as their union. Help and completion show the descriptions.
 * @example choice({ all: 'Everything', iso: 'The boot image' })
 */
export function choice<const K extends string | number>(
  descriptions: Readonly<Record<K, string>>,
  settings?: ChoiceSettings,
): ValueType<`${K}`>
export function choice(
  source: readonly (string | number)[] | Readonly<Record<string, string>>,
  { ignoreCase }: ChoiceSettings = {},
): ValueType<string | number> {
  const members: [string | number, string?][] = Array.isArray(source)
    ? source.map((value) => [value])
    : Object.entries(source).map(([value, description]) => [value, String(description)])
  if (members.length === 0) rejectGrammar('Give choice() at least one value.')
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)
  const byText = new Map<string, string | number>()
  for (const [value] of members) {
    const text = fold(String(value))
    if (byText.has(text)) rejectGrammar(`choice() has ${quote(text)} twice; remove one.`)
    byText.set(text, value)
  }
  const texts = members.map(([value]) => String(value))
  return {
    name: valueNames.choiceName,
    ignoreCase: !!ignoreCase,
    describe: (say) => ({ name: say.choiceName, expected: say.anyOf(texts.map(quote)) }),
    kind: members.every(([value]) => typeof value === 'number') ? 'number' : 'string',
    choices: members.map(([value, description]) => ({ text: String(value), description })),
    print: String,
    suggest: (text) => (byText.has(fold(text)) ? undefined : suggest(text, texts)),
    read(text: string, messages?: OwnTexts) {
      const value = byText.get(fold(text))
      if (value !== undefined) return right(value)
      const say = textsOf(messages)
      return refused(say, say.anyOf(texts.map(quote)))
    },
  }
}
