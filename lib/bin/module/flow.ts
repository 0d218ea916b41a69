// YAML's flow text, such as `[a, b]` and `{ name: Ada }`, which spares the quotes that JSON needs in a shell.
import { isRight } from 'fp-ts/lib/Either.js'
import { json } from '../../core/index.js'

/** A structure, and the one way in which it would be written. */
interface Flow {
  readonly value: unknown
  readonly written: string
}

const JSON_SCALAR = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/

/** A bare word is text, unless JSON would read it. */
function jsonScalar(text: string): unknown {
  if (!JSON_SCALAR.test(text)) return text
  const read = json().read(text)
  return isRight(read) ? read.right : undefined
}

/** The structure that the text writes, if it is flow text without anchors, tags, or keys that lack a value. */
export function readFlow(text: string, scalar: (bare: string) => unknown = jsonScalar): Flow | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined
  const { parseDocument, visit }: typeof import('yaml') = require('yaml')
  const document = parseDocument(text, { schema: 'failsafe', logLevel: 'silent' })
  if (document.errors.length + document.warnings.length > 0 || !Object(document.contents).flow) return undefined
  const written = document.toString({ flowCollectionPadding: false, lineWidth: 0 }).trim()
  let isPlain = !document.comment
  visit(document, {
    Pair(_, { key, value }) {
      if (value === null || typeof Object(key).value !== 'string') isPlain = false
    },
    Node(place, node) {
      const { anchor, tag, comment, type, source, value } = Object(node)
      const read = type === 'PLAIN' && place !== 'key' ? scalar(source) : value
      if (type) Object.assign(node, { value: read })
      if (anchor || tag || comment || (source !== undefined && read === undefined)) isPlain = false
    },
  })
  return isPlain ? { value: document.toJS(), written } : undefined
}
