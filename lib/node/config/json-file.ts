// Reads JSON with comments, so that numbers keep their text and a fault has a line, neither of which JSON.parse offers.
import { Written } from '../../../combinators/values/written.js'
import { lineAt } from '../../system/text-file.js'
import { type DataFile, MAX_DEPTH, mostValues } from './data-file.js'
import { visitJson } from './json-syntax.js'

/** Whether the text is JSON, comments and trailing commas allowed. */
export function isJson(text: string): boolean {
  const stop = (): never => {
    throw new SyntaxError('This is not JSON.')
  }
  try {
    return visitJson(text, { fail: stop })
  } catch {
    return false
  }
}

/** An array or an object that has not ended yet. */
interface Open {
  readonly items: unknown[]
  readonly keys: Set<string> | undefined
}

/** The data of a JSON file; `undefined` if it is empty. It builds no syntax tree, which would be many times larger. */
export function jsonDataOf(file: DataFile): unknown {
  const { text, say } = file
  const most = mostValues()
  const root: Open = { items: [], keys: undefined }
  const around: Open[] = []
  let open = root
  let count = 0
  function add(value: unknown): void {
    if (++count > most) file.refuseSize(say.tooManyValues(most))
    open.items.push(value)
  }
  function begin(offset: number, keys?: Set<string>): void {
    if (around.push(open) > MAX_DEPTH) file.refuse(offset, say.nestedPastLimit(MAX_DEPTH))
    open = { items: [], keys }
  }
  function end(): void {
    const { items, keys } = open
    open = around.pop() ?? root
    add(keys ? Object.fromEntries([...keys].map((key, at) => [key, items[at]])) : items)
  }
  visitJson(text, {
    begin: (offset, isObject) => begin(offset, isObject ? new Set() : undefined),
    end,
    key(key, offset) {
      if (open.keys?.has(key)) file.refuseRepeatedKey(offset, key)
      open.keys?.add(key)
    },
    value: (value, written) => add(typeof value === 'number' ? new Written(written, value) : value),
    fail: (problem, offset) => file.refuseSyntax(lineAt(text, offset), say.notValid('JSON', problem)),
  })
  return root.items[0]
}
