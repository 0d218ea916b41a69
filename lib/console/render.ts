// A result as text.
import { inspect } from 'node:util'
import { toJson } from '../core/to-json.js'
import { isNested, treeOf } from './tree.js'

function readable(value: unknown, colors: boolean, around: readonly unknown[] = []): string {
  if (value === undefined) return ''
  if (typeof value === 'string') return value.endsWith('\n') ? value : `${value}\n`
  if (!Array.isArray(value) || around.includes(value)) {
    if (isNested(value) && !Array.isArray(value)) return treeOf(value, colors)
    return `${inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, colors })}\n`
  }
  if (value.some((item) => isNested(item) && !Array.isArray(item))) return treeOf(value, colors)
  const within = [...around, value]
  let hasHeading = false
  const rows = value.map((item) => {
    const text = readable(item, colors, within)
    hasHeading ||= !Array.isArray(item) && text !== ''
    return hasHeading && Array.isArray(item) ? text.replace(/^(?=.)/gm, '  ') : text
  })
  return rows.join('')
}

/** Text as it is, an array one item a line, what is nested as a tree, and `undefined` as nothing. Or a line of JSON. */
export function render(value: unknown, json: boolean | undefined, colors: boolean): string {
  return json && value !== undefined ? `${toJson(value)}\n` : readable(value, colors)
}
