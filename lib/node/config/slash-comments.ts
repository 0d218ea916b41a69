// YAML takes JavaScript's comments for text, so that an item which was commented out would count.
import type { Range } from 'yaml'

/** The brackets or braces around a value. */
export interface Brackets {
  /** The offset after the closing one. */
  readonly end: number
  /** Whether the whole file is in braces, as JSON is. */
  readonly areWholeFile: boolean
}

const ANYWHERE = /(?:^|\s)\/(?:\/[\s"']|\*\s)/
const AT_START = /^\s*\/(?:\/[\s"']|\*\s)/m

/**
 * Whether the unquoted value in this range holds what was meant as a comment. `[// a]` does not, since the comment
 * would swallow the bracket, and nor does `7 // 2` in a file that is plainly YAML.
 */
export function hasSlashComment(text: string, [start, end]: Range, brackets: Brackets): boolean {
  const found = (brackets.areWholeFile ? ANYWHERE : AT_START).exec(text.slice(start, end))
  if (!found) return false
  const opener = found[0].trimStart()
  const at = start + found.index + found[0].length - opener.length
  return text.slice(at, brackets.end).includes(opener.startsWith('//') ? '\n' : '*/')
}
