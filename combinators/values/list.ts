import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { quote } from '../errors/text.js'
import { allTextsOf, describing } from './all-texts.js'
import { readData } from './data.js'
import { asRead, type Eventually, isPending, whenReady } from './eventually.js'
import { checkedType, type OwnTexts, type ReadContext, refused, type ValueType, wordingOf } from './value-type.js'
import { isMap, isScalar } from './written.js'

type ItemReader<Item, T> = (type: ValueType<T>, item: Item, say: ValueMessages, context?: ReadContext) => Eventually<T>

function readText<T>(type: ValueType<T>, item: string, say: ValueMessages, context?: ReadContext): Eventually<T> {
  const text = item.trim()
  return text === '' ? refused(say, say.anItem, say.isEmpty) : type.read(text, say, context)
}

function refuseItem(items: readonly unknown[], at: number, reason: string, say: ValueMessages): Either<string, never> {
  const item = items[at]
  const text = typeof item === 'string' && item.trim() ? quote(item.trim()) : undefined
  return left(items.length > 1 ? say.inItem(at + 1, text, reason) : reason)
}

/** Reads the items after those in `values`, one at a time and up to the first that is refused. */
function readItems<Item, T>(
  type: ValueType<T>,
  items: readonly Item[],
  read: ItemReader<Item, T>,
  say: ValueMessages,
  context: ReadContext | undefined,
  values: T[] = [],
): Eventually<T[]> {
  while (values.length < items.length) {
    const result = read(type, items[values.length] as Item, say, context)
    if (isPending(result)) {
      return Promise.resolve(result).then((ready) => {
        if (ready._tag === 'Left') return refuseItem(items, values.length, ready.left, say)
        values.push(ready.right)
        return readItems(type, items, read, say, context, values)
      })
    }
    if (result._tag === 'Left') return refuseItem(items, values.length, result.left, say)
    values.push(result.right)
  }
  return right(values)
}

/**
 * Several values in one word, such as `a,b,c`. Spaces around an item are dropped, empty text is the empty list,
 * and an empty item is an error.
 */
export function list<T>(type: ValueType<T>, settings: { readonly separator?: string } = {}): ValueType<T[]> {
  const { separator = ',' } = settings
  checkedType(type, 'list()')
  if (separator === '') rejectGrammar('Give list() a separator that is not empty.')
  if (type.items?.separator === separator) rejectGrammar('Give a list of lists two different separators.')

  // `split` costs several times as much as looking first.
  const split = (text: string): string[] => (text.includes(separator) ? text.split(separator) : [text])

  return {
    name: valueMessages.listName(type.name),
    kind: `list of ${type.kind}`,
    items: { type, separator },
    describe: describing((say) => {
      const { name, limits, expected } = wordingOf(type, say)
      return { name: say.listName(name), limits, expected: say.aListOf(expected) }
    }),
    print: (values) => values.map((value) => type.print(value)).join(separator),
    read: (text: string, messages?: OwnTexts, context?: ReadContext) =>
      asRead(readItems(type, text === '' ? [] : split(text), readText, allTextsOf(messages), context)),
    suggest(text) {
      for (const item of type.suggest ? split(text) : []) {
        const near = type.suggest?.(item.trim())
        if (near) return near
      }
      return undefined
    },
    readParts(data, messages, context) {
      const say = allTextsOf(messages)
      return Array.isArray(data) ? readItems(type, data, readData, say, context) : refused(say, say.aList, say.isMap)
    },
  }
}

/** A key and a value in one word, such as `name=Ada`. The first `=` splits them. */
export function pair<K, V>(keyType: ValueType<K>, valueType: ValueType<V>): ValueType<[K, V]> {
  checkedType(keyType, 'pair()')
  checkedType(valueType, 'pair()')

  /** Joins the two readings. `name` is given where messages do not already show the whole pair. */
  function joined(
    ofKey: Eventually<K>,
    ofValue: () => Eventually<V>,
    say: ValueMessages,
    name?: string,
  ): Eventually<[K, V]> {
    return whenReady(ofKey, (key: Either<string, K>) => {
      if (key._tag === 'Left') return left(name ? say.inKeyNamed(name, key.left) : say.inKey(key.left))
      return whenReady(ofValue(), (value: Either<string, V>) => {
        if (value._tag === 'Right') return right<string, [K, V]>([key.right, value.right])
        return left(name ? say.inValueOf(name, value.left) : say.inValue(value.left))
      })
    })
  }

  return {
    name: valueMessages.pairName,
    kind: `pair of ${keyType.kind} and ${valueType.kind}`,
    form: { is: 'pair', key: keyType, value: valueType },
    describe: describing((say) => ({ name: say.pairName, expected: say.aPair })),
    print: ([key, value]) => `${keyType.print(key)}=${valueType.print(value)}`,
    read(text: string, messages?: OwnTexts, context?: ReadContext) {
      const say = allTextsOf(messages)
      const at = text.indexOf('=')
      if (at < 1) return refused(say, say.aPair, at < 0 ? say.noEqualsSign : say.emptyKey)
      const ofKey = keyType.read(text.slice(0, at), say, context)
      return asRead(joined(ofKey, () => valueType.read(text.slice(at + 1), say, context), say))
    },
    readParts(data, messages, context) {
      const say = allTextsOf(messages)
      const both: unknown = isMap(data) ? Object.entries(data).flat() : data
      if (!Array.isArray(both) || both.length !== 2) return refused(say, say.aPairInData)
      const [key, value] = both
      const name = isScalar(key) ? quote(String(key)) : undefined
      return joined(readData(keyType, key, say, context), () => readData(valueType, value, say, context), say, name)
    },
  }
}
