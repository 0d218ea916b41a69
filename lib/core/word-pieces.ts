// Questions about how a word was written, for those who must refuse a doubtful one.
import type { Word } from './split-line.js'

/** The word as it was written, with a `"` in place of each character that is quoted or escaped, quotes included. */
export const bareOf = ({ text, pieces }: Word): string =>
  pieces?.map(({ text, written }) => (text === written ? text : '"'.repeat(written.length))).join('') ?? text

/**
 * Where a quote opens inside the word and runs over the end of its line. That is most likely the apostrophe of
 * `Ann's.txt`, which the next line's would close. A quoted value, as after `--text=` or `-m`, may span lines.
 */
export function strayQuoteIn({ start, pieces = [] }: Word): number | undefined {
  let offset = start
  let followsText = false
  for (const { text, written } of pieces) {
    if (followsText && /^['"].*\n/s.test(written)) return offset
    followsText = text === written && !/=$|^-\w$/.test(text)
    offset += written.length
  }
  return undefined
}

/** Whether a backslash escapes a space in the word. On Windows, `out\ /y` may as well be a folder and an option. */
export const escapesSpace = ({ pieces = [] }: Word): boolean => pieces.some(({ written }) => /^\\[ \t]$/.test(written))
