import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import { isMap, readData } from './data.js'
import { checkedType, expected, type ValueType } from './value-type.js'

/**
 * Several values in one word, such as `a,b,c`. Spaces around an item are dropped, empty text is the empty list,
 * and an empty item is an error.
 */
export function list<T>(type: ValueType<T>, settings: { readonly separator?: string } = {}): ValueType<T[]> {
  const { separator = ',' } = settings
  checkedType(type, 'list()')
  if (separator === '') rejectGrammar('Give list() a separator that is not empty.')
  if (type.items?.separator === separator) rejectGrammar('Give a list of lists two different separators.')

  function readItems<Item>(items: readonly Item[], read: (item: Item) => Either<string, T>): Either<string, T[]> {
    const values: T[] = []
    for (const item of items) {
      const result = read(item)
      if (result._tag === 'Left') {
        const shown = typeof item === 'string' && item.trim() ? ` (${quote(item.trim())})` : ''
        return items.length > 1 ? left(`in item ${values.length + 1}${shown}, ${result.left}`) : result
      }
      values.push(result.right)
    }
    return right(values)
  }

  function readItem(item: string): Either<string, T> {
    const text = item.trim()
    return text === '' ? expected('a value', 'it is empty') : type.read(text)
  }

  // `split` costs several times as much as looking first.
  const split = (text: string): string[] => (text.includes(separator) ? text.split(separator) : [text])

  return {
    name: `${type.name} list`,
    kind: `list of ${type.kind}`,
    limits: type.limits,
    items: { type, separator },
    print: (values) => values.map((value) => type.print(value)).join(separator),
    read: (text) => readItems(text === '' ? [] : split(text), readItem),
    suggest(text) {
      const refused = type.suggest && split(text).find((item) => readItem(item)._tag === 'Left')
      return (refused && type.suggest?.(refused.trim())) || []
    },
    readData: (data) =>
      Array.isArray(data) ? readItems(data, (item) => readData(type, item)) : expected('a list', 'this is a map'),
  }
}

/** A key and a value in one word, such as `name=Ada`. The first `=` splits them. */
export function pair<K, V>(keyType: ValueType<K>, valueType: ValueType<V>): ValueType<[K, V]> {
  checkedType(keyType, 'pair()')
  checkedType(valueType, 'pair()')

  function readBoth(keyData: unknown, valueData: unknown): Either<string, [K, V]> {
    const key = readData(keyType, keyData)
    if (key._tag === 'Left') return left(`in the key, ${key.left}`)
    const value = readData(valueType, valueData)
    return value._tag === 'Left' ? left(`in the value, ${value.left}`) : right([key.right, value.right])
  }

  return {
    name: 'key=value',
    kind: `pair of ${keyType.kind} and ${valueType.kind}`,
    print: ([key, value]) => `${keyType.print(key)}=${valueType.print(value)}`,
    read(text) {
      const at = text.indexOf('=')
      if (at < 1) return expected('key=value', at < 0 ? "it has no '='" : 'the key is empty')
      return readBoth(text.slice(0, at), text.slice(at + 1))
    },
    readData(data) {
      const both: unknown = isMap(data) ? Object.entries(data).flat() : data
      if (Array.isArray(both) && both.length === 2) return readBoth(both[0], both[1])
      return expected('one key and its value')
    },
  }
}
