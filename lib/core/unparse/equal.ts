const isIterable = (value: object): value is Iterable<unknown> => Symbol.iterator in value
const classOf = (value: object): unknown => Object.getPrototypeOf(value) ?? Object.prototype

/** Whether two results are the same value. Unless `exact`, a key that holds `undefined` counts as absent. */
export function isEqual(one: unknown, other: unknown, exact = false): boolean {
  if (one === other || Object.is(one, other)) return true
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false
  if (classOf(one) !== classOf(other)) return false
  if (one instanceof Date) return Number(one) === Number(other)
  if (isIterable(one) && isIterable(other)) {
    const [items, others] = [[...one], [...other]]
    return items.length === others.length && items.every((item, at) => isEqual(item, others[at], exact))
  }
  // Instances such as URLs keep their state where no key shows it.
  if (classOf(one) !== Object.prototype && String(one) !== String(other)) return false
  const keysOf = (value: object): string[] =>
    Object.keys(value).filter((key) => exact || Reflect.get(value, key) !== undefined)
  const keys = keysOf(one)
  return (
    keys.length === keysOf(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && isEqual(Reflect.get(one, key), Reflect.get(other, key), exact))
  )
}
