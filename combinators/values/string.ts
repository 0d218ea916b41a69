import { right } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from './value-type.js'

/** Any text, exactly as typed. With `pattern`, only text that it matches; anchor it to match the whole. */
export function string(settings: { readonly pattern?: RegExp } = {}): ValueType<string> {
  const { pattern } = settings
  if (!pattern) return anyText
  // A global or sticky expression would remember where its last match ended.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''))
  const limits = `matching ${stateless}`
  return { ...anyText, limits, read: (text) => (stateless.test(text) ? right(text) : expected(`text ${limits}`)) }
}

const anyText: ValueType<string> = { name: 'string', kind: 'string', read: right, print: String }
