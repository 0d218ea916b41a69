import { inspect } from 'node:util'
import { toJson } from '../core/to-json.js'

function readable(value: unknown, colors: boolean): string {
  if (value === undefined) return ''
  if (typeof value === 'string') return value.endsWith('\n') ? value : `${value}\n`
  if (Array.isArray(value)) return value.map((item) => readable(item, colors)).join('')
  return `${inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, colors })}\n`
}

/** A result as lines: text as it is, an array one item a line, and `undefined` as nothing. Or one line of JSON. */
export function render(value: unknown, json: boolean | undefined, colors: boolean): string {
  return json && value !== undefined ? `${toJson(value)}\n` : readable(value, colors)
}
