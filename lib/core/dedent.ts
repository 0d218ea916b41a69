// Takes the source code's indentation out of a description.

/** The bullet or number that begins an item of a list, with the space after it. */
export const LIST_MARKER: RegExp = /^(?:[-*+\u2022]|\d{1,3}[.)]) +/

// Deeper than this, lines below the first are taken to follow the source code.
const DEEPEST_ON_PURPOSE = 4

const isBlank = (line: string): boolean => line.trim() === ''
const marginOf = (line: string): number => line.search(/[^ \t]|$/)

/**
 * Text without the blank lines around it, and without the indentation that its lines share. A first line that starts
 * right at the quote does not count; a list or a table set just under such a line stays where it is.
 */
export function dedent<Text extends string | undefined>(text: Text): Text | string {
  if (!text?.includes('\n')) return text
  const [first = '', ...later] = text.split(/\r?\n/)
  const filled = later.filter((line) => !isBlank(line))
  const margin = filled.reduce((least, line) => Math.min(least, marginOf(line)), Number.POSITIVE_INFINITY)
  const introduces =
    first.trimEnd().endsWith(':') || (!isBlank(first) && LIST_MARKER.test(filled[0]?.trimStart() ?? ''))
  const isOnPurpose = (introduces || LIST_MARKER.test(first.trimStart())) && margin <= DEEPEST_ON_PURPOSE
  const cut = Math.min(isOnPurpose ? 0 : margin, !isBlank(first) && marginOf(first) > 0 ? 0 : margin)
  return [first, ...later.map((line) => line.slice(cut))]
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd()
}
