import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { quote } from '../errors/text.js'
import { isMap, readData } from './data.js'
import { asRead, type Eventually, isPending, whenReady } from './eventually.js'
import { checkedType, type ReadContext, refused, textsOf, type ValueType, wordingOf } from './value-type.js'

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
    describe(say) {
      const { name, limits, expected } = wordingOf(type, say)
      return { name: say.listName(name), limits, expected: say.aListOf(expected) }
    },
    print: (values) => values.map((value) => type.print(value)).join(separator),
    read: (text: string, messages?: ValueMessages, context?: ReadContext) =>
      asRead(readItems(type, text === '' ? [] : split(text), readText, textsOf(messages), context)),
    suggest(text) {
      for (const item of type.suggest ? split(text) : []) {
        const near = type.suggest?.(item.trim())
        if (near) return near
      }
      return undefined
    },
    readParts: (data, say, context) =>
      Array.isArray(data) ? readItems(type, data, readData, say, context) : refused(say, say.aList, say.isMap),
  }
}

/** A key and a value in one word, such as `name=Ada`. The first `=` splits them. */
export function pair<K, V>(keyType: ValueType<K>, valueType: ValueType<V>): ValueType<[K, V]> {
  checkedType(keyType, 'pair()')
  checkedType(valueType, 'pair()')

  function readBoth(
    keyData: unknown,
    valueData: unknown,
    say: ValueMessages,
    context?: ReadContext,
  ): Eventually<[K, V]> {
    return whenReady(readData(keyType, keyData, say, context), (key: Either<string, K>) => {
      if (key._tag === 'Left') return left(say.inKey(key.left))
      return whenReady(readData(valueType, valueData, say, context), (value: Either<string, V>) =>
        value._tag === 'Left' ? left(say.inValue(value.left)) : right<string, [K, V]>([key.right, value.right]),
      )
    })
  }

  return {
    name: valueMessages.pairName,
    kind: `pair of ${keyType.kind} and ${valueType.kind}`,
    form: { is: 'pair', key: keyType, value: valueType },
    describe: (say) => ({ name: say.pairName, expected: say.aPair }),
    print: ([key, value]) => `${keyType.print(key)}=${valueType.print(value)}`,
    read(text: string, messages?: ValueMessages, context?: ReadContext) {
      const say = textsOf(messages)
      const at = text.indexOf('=')
      if (at < 1) return refused(say, say.aPair, at < 0 ? say.noEqualsSign : say.emptyKey)
      return asRead(readBoth(text.slice(0, at), text.slice(at + 1), say, context))
    },
    readParts(data, say, context) {
      const both: unknown = isMap(data) ? Object.entries(data).flat() : data
      if (Array.isArray(both) && both.length === 2) return readBoth(both[0], both[1], say, context)
      return refused(say, say.aPairInData)
    },
  }
}
