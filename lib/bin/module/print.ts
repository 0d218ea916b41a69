// Prints a function's result.
import { toJson } from '../../core/to-json.js'

/** Whether the value hands out items one at a time, as a generator, `map.keys()` or a stream does. */
function isIterator(value: unknown): value is AsyncIterable<unknown> {
  const object = Object(value)
  return Symbol.asyncIterator in object || (Symbol.iterator in object && typeof object.next === 'function')
}

/** Resolves to false once the reader has gone, which is what stops an endless iterator. */
const write = (chunk: string | Uint8Array): Promise<boolean> =>
  new Promise((done) => process.stdout.write(chunk, (error) => done(!error)))

/** Prints the value, and resolves to whether there is still a reader. */
export async function print(value: unknown): Promise<boolean> {
  if (isIterator(value)) {
    const isStream = 'pipe' in value || 'getReader' in value
    for await (const item of value) {
      if (!(await (isStream && item instanceof Uint8Array ? write(item) : print(item)))) return false
    }
    return true
  }
  if (value === undefined) return true
  const text = typeof value === 'object' && !(value instanceof RegExp) ? toJson(value, 2) : String(value)
  return write(text.endsWith('\n') ? text : `${text}\n`)
}
