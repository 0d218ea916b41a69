import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Document, isScalar, parseDocument, visit } from 'yaml'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { quote } from '../../../combinators/errors/text.js'
import { Written } from '../../../combinators/values/data.js'
import { fileError, lineAt } from '../../system/text-file.js'

/** A YAML document whose keys are text and whose numbers and booleans keep the text they were written as. */
export function readYamlDocument(file: string, text: string): Either<ParseError, Document> {
  // The package's own check for repeated keys takes quadratic time.
  const document = parseDocument(text, { prettyErrors: false, merge: true, uniqueKeys: false, logLevel: 'error' })
  const [error] = [...document.errors, ...document.warnings]
  if (error) {
    const reason = error.code === 'MULTIPLE_DOCS' ? 'it holds more than one document' : error.message
    const line = lineAt(text, error.pos[0])
    const hint = text.split('\n')[line - 1]?.includes('\u00a0') ? '; the line has a no-break space' : ''
    return fileError(file, line, `this is not valid YAML (${reason})${hint}`)
  }
  let fault: Either<ParseError, never> | undefined
  const anchors = new Set<string>()
  const refuse = (offset: number | undefined, reason: string): symbol => {
    fault = fileError(file, lineAt(text, offset ?? 0), reason)
    return visit.BREAK
  }
  visit(document, {
    Alias: (_, { source, range }) =>
      anchors.has(source) ? undefined : refuse(range?.[0], `no anchor is named ${quote(source)}`),
    Value(place, node) {
      if (node.anchor) anchors.add(node.anchor)
      if (isScalar(node)) {
        const { value, source = String(value) } = node
        if (place === 'key' && typeof value !== 'symbol') node.value = source
        else if (typeof value === 'number' || typeof value === 'boolean') node.value = new Written(source, value)
        return undefined
      }
      const keys = new Set<string | undefined>()
      for (const item of node.items) {
        const key: unknown = Object(item).key
        if (!isScalar(key)) continue
        if (keys.has(key.source)) return refuse(key.range?.[0], `the key ${quote(key.source ?? '')} appears twice`)
        keys.add(key.source)
      }
      return undefined
    },
  })
  return fault ?? right(document)
}
