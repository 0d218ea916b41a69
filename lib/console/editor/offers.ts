// Tab: types as much as the candidates agree on, or lists them.
import { printable } from '../../../combinators/errors/text.js'
import { graphemesOf, widthOf } from '../../core/width.js'

/** One way to go on from the cursor. */
export interface Offer {
  /** What replaces the text from `start` to the cursor. */
  readonly text: string
  /** As it is listed. */
  readonly label: string
}

/** What Tab can do at the cursor. */
export interface Offers {
  readonly start: number
  readonly offers: readonly Offer[]
}

const MOST_LISTED = 200

/** The start that all the offers have. It does not end in half an escape or in a lone dash. */
export function sharedStart([first, ...others]: readonly Offer[]): string {
  let shared = ''
  for (const character of graphemesOf(first?.text ?? '')) {
    if (!others.every(({ text }) => text.startsWith(character, shared.length))) break
    shared += character
  }
  return others.length === 0 ? shared : shared.replace(/^-$|(?<=(?:^|[^\\])(?:\\\\)*)\\$/, '')
}

/** The offers in columns. `more` words how many are left out. */
export function listOf(offers: readonly Offer[], columns: number, more: (count: number) => string): string {
  const labels = offers.slice(0, MOST_LISTED).map(({ label }) => printable(label))
  const width = Math.max(...labels.map(widthOf)) + 2
  const perRow = Math.max(1, Math.floor(columns / width))
  const padded = labels.map((label) => label + ' '.repeat(width - widthOf(label)))
  const rows = Array.from({ length: Math.ceil(labels.length / perRow) }, (_, row) =>
    padded
      .slice(row * perRow, (row + 1) * perRow)
      .join('')
      .trimEnd(),
  )
  return [...rows, ...(offers.length > MOST_LISTED ? [more(offers.length - MOST_LISTED)] : [])].join('\n')
}
