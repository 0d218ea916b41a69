// In a value without quotes, YAML gives `: `, ` #` and a few other marks a meaning of its own.
import { quote } from '../../../combinators/errors/text.js'
import { placeIn } from '../../system/text-file.js'
import { swallowed } from './notes.js'
import type { Place } from './place.js'
import { wordsIn } from './tokens.js'

const useBlock = (key: string): string => `write '${key}: |' with the text on the next line`

/** What to say of a `: ` in the unquoted value of this key. */
export const colonFault = (key: string): string =>
  `YAML takes ': ' in ${quote(key)} for the start of a map, even between a command's own quotes; ${useBlock(key)}`

const TEXT_KEY = /^([\s-]*)(cmd|args):[ \t]*(.*)/

/** Why YAML cannot read the value that starts with `first` and goes on in `others`, if a command's text explains it. */
function faultOfValue(key: string, first: string, others: readonly string[]): string | undefined {
  if (/^(["']).*\1\s+[^\s#]|^\[\s.*\s\]\s+[^\s#]/.test(first))
    return `YAML ends ${quote(key)} with its first quotation or bracket; ${useBlock(key)}`
  if (/^["'|>[{&*!#]/.test(first)) return undefined
  if (/:(?:\s|$)/.test(first.replace(/\s#.*/, ''))) return colonFault(key)
  const nested = others.map((line) => /^[\s-]*([\w-]+):(?:\s|$)/.exec(line)?.[1]).find(Boolean)
  if (nested && first) return swallowed(nested, key)
  if (others.length > 0 && [first, ...others.slice(0, -1)].some((line) => /\s#/.test(line)))
    return `YAML ends ${quote(key)} at ' #', and more lines follow; move the comment above this key`
  return others.some((line) => /:(?:\s|$)/.test(line)) ? colonFault(key) : undefined
}

/** A better message for a file that is not valid YAML, where the fault lies in a `cmd` or in `args`. */
export function explainInvalid(file: string, text: string, message: string): string {
  const lines = text.split('\n')
  const faultAt = lines.findIndex((_, at) => message.startsWith(`${placeIn(file, at + 1)}:`))
  const keyAt = lines.findLastIndex((line, at) => at <= faultAt && TEXT_KEY.test(line))
  const [, indent = '', key, first = ''] = TEXT_KEY.exec(lines[keyAt] ?? '') ?? []
  const after = lines.slice(keyAt + 1)
  const count = after.findIndex((line) => line.trim() && line.search(/[^ ]/) <= indent.length)
  const others = count < 0 ? after : after.slice(0, count)
  const reason = key && faultAt <= keyAt + others.length && faultOfValue(key, first, others)
  return reason ? `${placeIn(file, faultAt + 1)}: ${reason}.` : message
}

/** Refuses a value from which YAML has taken a part that was probably meant for it. Says whether all is well. */
export function survivesYaml(key: string, place: Place): boolean {
  const { before, after } = place.restOfLine()
  const source = place.source()
  const reason = /(?:^|\s)!\s+$/.test(before)
    ? `YAML takes the '!' that starts ${quote(key)} for a tag, and drops it; a job cannot negate`
    : !/^["'|>]/.test(source) && cutIn(key, source, after)
  if (reason) place.refuse(reason)
  return !reason
}

function cutIn(key: string, source: string, after: string): string | undefined {
  const isQuoteOpen = /['"]/.test(wordsIn(source).at(-1)?.open ?? '')
  // `#12` and `#general` are words more likely than comments.
  if (/^ #\w/.test(after) || (isQuoteOpen && /^\s+#/.test(after))) {
    const remedy = isQuoteOpen
      ? useBlock(key)
      : `${useBlock(key)} and that word in quotes, or put a space after the '#'`
    return `YAML takes ' #' in ${quote(key)} for the start of a comment, even between a command's own quotes; ${remedy}`
  }
  return /^\s*,[^:,{}]*[^\s:,{}]\s*[,}]/.test(after)
    ? `inside braces, YAML ends ${quote(key)} at its first comma; put the whole value in quotes`
    : undefined
}
