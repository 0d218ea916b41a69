// Reads JSON so that numbers keep their text and a fault has a line, neither of which JSON.parse offers.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type ParseError as JsonError, type Node, parseTree, printParseErrorCode } from 'jsonc-parser'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { quote } from '../../../combinators/errors/text.js'
import { Written } from '../../../combinators/values/data.js'
import { fileError, lineAt } from '../../system/text-file.js'

/** The data of a JSON file; `undefined` if it is empty. */
export function readJsonData(file: string, text: string): Either<ParseError, unknown> {
  const errors: JsonError[] = []
  const tree = parseTree(text, errors, { disallowComments: true, allowEmptyContent: true })
  const [error] = errors
  if (error) {
    const reason = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&')
    return fileError(file, lineAt(text, error.offset), `this is not valid JSON (${reason.toLowerCase()})`)
  }
  let repeated: Node | undefined
  function dataOf(node: Node | undefined): unknown {
    if (node?.type === 'number') return new Written(text.slice(node.offset, node.offset + node.length), node.value)
    if (node?.type === 'array') return node.children?.map(dataOf)
    if (node?.type !== 'object') return node?.value
    const entries = new Map<string, unknown>()
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (entries.has(key?.value)) repeated ??= key
      entries.set(key?.value, dataOf(value))
    }
    return Object.fromEntries(entries)
  }
  const data = dataOf(tree)
  if (!repeated) return right(data)
  return fileError(file, lineAt(text, repeated.offset), `the key ${quote(repeated.value)} appears twice`)
}
