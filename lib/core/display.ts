// What may be written to a terminal, and in which colours.
import { printable } from '../../combinators/errors/text.js'

/** How text is laid out. */
export interface Style {
  /** Display columns to wrap at; 80 unless set. */
  readonly width?: number | undefined
  /** Whether to use colour; off unless set. */
  readonly color?: boolean | undefined
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const KEPT = /(\r?\n|\t|\u001b\[[\d;]*m)/

/** Escapes control characters in text of several lines. Colour codes stay if `color` is set, and are dropped if not. */
export function displayable(text: string, color = false): string {
  const shown = (piece: string, at: number): string => {
    if (at % 2 === 0) return printable(piece)
    return piece.endsWith('m') && !color ? '' : piece.replace('\r', '')
  }
  return text.split(KEPT).map(shown).join('')
}

const CODES = { heading: '1;32', term: '1;36', error: '1;31', warning: '1;33', faint: '2', strong: '1' }

/** Wraps text in the colour of its role. */
export type Paint = (role: keyof typeof CODES, text: string) => string

/** Colours text, or with `color` off leaves it alone. */
export const painter =
  (color = false): Paint =>
  (role, text) =>
    color && text ? `\u001b[${CODES[role]}m${text}\u001b[0m` : text
