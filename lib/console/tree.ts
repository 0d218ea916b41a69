// Nested data as an indented tree.
import { inspect } from 'node:util'

type Branch = readonly [key: string | undefined, value: unknown]

const MOST_LEVELS = 100

/** The contents of an array, a set, a map or a plain object. Anything else shows itself as it likes. */
function branchesOf(value: unknown): Branch[] {
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, (item) => [undefined, item])
  if (value instanceof Map) return [...value].map(([key, item]) => [typeof key === 'string' ? key : inspect(key), item])
  if (typeof value !== 'object' || value === null || inspect.custom in value) return []
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.entries(value) : []
}

/** Whether the value holds another that has contents. */
export const isNested = (value: unknown): boolean => branchesOf(value).some(([, item]) => branchesOf(item).length > 0)

function rowsOf(value: unknown, colors: boolean, around: readonly unknown[]): string[] {
  const within = [...around, value]
  return branchesOf(value).flatMap(([key, item]) => {
    const label = key === undefined ? '-' : `${key}:`
    const isLeaf = within.includes(item) || within.length >= MOST_LEVELS || branchesOf(item).length === 0
    const leaf = (): string =>
      typeof item === 'string' && item !== ''
        ? item
        : inspect(item, { colors, depth: branchesOf(item).length ? -1 : 2 })
    const rows = isLeaf ? leaf().replace(/\n$/, '').split('\n') : rowsOf(item, colors, within)
    const indented = rows.map((row) => `  ${row}`)
    const startsOnLabel = key === undefined || (isLeaf && rows.length === 1)
    return startsOnLabel ? [`${label} ${rows[0]}`, ...indented.slice(1)] : [label, ...indented]
  })
}

/** A row for each key or item, with its contents indented below it. */
export const treeOf = (value: unknown, colors: boolean): string => `${rowsOf(value, colors, []).join('\n')}\n`
