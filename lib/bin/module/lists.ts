// An array may be given as one word (`a,b`) or as several. A comma in one of several words may be part of a file's name.
import { type Either, isLeft, isRight, right } from 'fp-ts/lib/Either.js'
import { quote } from '../../../combinators/errors/text.js'
import type { Grammar, ValueType } from '../../core/index.js'
import { alternativesOf, type Shape } from './shape.js'
import { typeOf } from './values.js'

/** One word of a list. Whether it is split is decided once all the words are known. */
interface Part {
  readonly text: string
  readonly asList: Either<string, unknown>
}

/** Whether a word, if it is one of several, is a single item. */
type IsItem = (text: string) => boolean

/** Several positional words are the items themselves, as when a shell has expanded `*.pdf`. */
export const AS_WORDS: IsItem = () => true

/** In `--tag a,b --tag c` each value is still a list, but not one that reads as prose, such as `a, b.pdf`. */
export const AS_OPTIONS: IsItem = (text) => text.includes(', ') && text[0] !== '['

const takesText = (item: Shape): boolean =>
  alternativesOf(item).some(({ kind }) => kind === 'string' || kind === 'unstated' || kind === 'url')

/** The array that all the occurrences of an option or a positional make. `repeated` builds that from a value type. */
export function listFrom(
  shape: Shape & { kind: 'array' },
  isItem: IsItem,
  repeated: <T>(type: ValueType<T>) => Grammar<T[]>,
): Grammar<unknown> {
  const [list, item] = [typeOf(shape), typeOf(shape.item)]
  if (!takesText(shape.item))
    return repeated(list).map<unknown>(
      (parts) => parts.flat(),
      (whole) => [whole],
    )
  const { name, kind, items, describe } = list
  const part: ValueType<Part> = {
    name,
    kind,
    items,
    describe,
    read: (text) => right({ text, asList: list.read(text) }),
    print: ({ text, asList }) => (isRight(asList) ? list.print(asList.right) : text),
  }
  function itemsOf({ text, asList }: Part, _: number, { length }: readonly Part[]): Either<string, unknown> {
    const one = length > 1 && isItem(text) ? item.read(text) : undefined
    return one && isRight(one) ? right([one.right]) : asList
  }
  function faultIn(parts: readonly Part[]): string | undefined {
    const results = parts.map(itemsOf)
    const reason = results.find(isLeft)?.left
    const text = parts[results.findIndex(isLeft)]?.text ?? ''
    return reason && (parts.length > 1 ? `in ${quote(text)}, ${reason}` : reason)
  }
  return repeated(part)
    .refine(
      (parts) => !faultIn(parts),
      (parts) => faultIn(parts) ?? '',
    )
    .map<unknown>(
      (parts) =>
        parts
          .map(itemsOf)
          .filter(isRight)
          .flatMap((items) => items.right),
      (whole) => [{ text: '', asList: right(whole) }],
    )
}
