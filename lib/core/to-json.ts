function jsonable(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Set) return [...value]
  if (value instanceof Error) return { name: value.name, message: value.message }
  if (!(value instanceof Map)) return value
  return [...value.keys()].every((key) => typeof key === 'string') ? Object.fromEntries(value) : [...value]
}

/** JSON that also shows what `JSON.stringify` drops or refuses: maps, sets, errors and bigints. */
export const toJson = (value: unknown, indent = 0): string => JSON.stringify(value, jsonable, indent) ?? 'null'
