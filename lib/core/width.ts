// How much room text takes on a terminal.

// The bundler makes this a call that sets the library up on first use. Its Unicode tables take about as long to build
// as Node takes to start, and ASCII needs none of them.
declare const require: (name: 'string-width') => typeof import('string-width')

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const COLOUR_CODES = /\u001b\[[\d;]*m/g

const isPlainAscii = (text: string): boolean => !/[^ -~]/.test(text)

let measure: ((text: string) => number) | undefined
let segmenter: Intl.Segmenter | undefined

/** The display columns of one line. Wide characters and emoji take two; colour codes and combining marks none. */
export function widthOf(text: string): number {
  const visible = text.replace(COLOUR_CODES, '')
  if (isPlainAscii(visible)) return visible.length
  measure ??= require('string-width').default
  return measure(text)
}

/** Splits text into what a reader sees as single characters, such as a letter with its accents, or a flag. */
export function graphemesOf(text: string): string[] {
  if (isPlainAscii(text)) return [...text]
  segmenter ??= new Intl.Segmenter()
  return Array.from(segmenter.segment(text), ({ segment }) => segment)
}
