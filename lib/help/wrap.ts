// Wrapping by display columns.
import { LIST_MARKER } from '../core/dedent.js'
import { graphemesOf, widthOf } from '../core/width.js'

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const COLOUR_CODE = /(\u001b\[[\d;]*m)/
const RESET = '\u001b[0m'

/** A word's characters, each with the colour codes before it. */
function charactersOf(word: string): string[] {
  const characters: string[] = []
  let codes = ''
  for (const [at, part] of word.split(COLOUR_CODE).entries()) {
    if (at % 2 === 1) codes += part
    for (const character of at % 2 === 0 ? graphemesOf(part) : []) {
      characters.push(codes + character)
      codes = ''
    }
  }
  return [...characters, codes]
}

/** Breaks a line at its spaces, and inside a word only if that is wider than the room. */
function breakLine(line: string, room: number): string[] {
  const lines = ['']
  let used = 0
  function add(gap: string, piece: string, needed = widthOf(piece)): void {
    if (used > 0 && used + gap.length + needed > room) {
      lines.push(piece)
      used = widthOf(piece)
    } else {
      lines[lines.length - 1] += gap + piece
      used += gap.length + widthOf(piece)
    }
  }
  for (const [, gap = '', word = ''] of line.matchAll(/( *)([^ ]+)/g)) {
    const width = widthOf(word)
    const [first = '', ...others] = width > room ? charactersOf(word) : [word]
    // A word that must be cut anyway begins on this line, unless that costs it a further cut.
    add(gap, first, Math.max(widthOf(first), ((width - 1) % room) + 1))
    for (const character of others) add('', character)
  }
  return lines
}

/** Ends each line's colour and takes it up again on the next, since other text may come to stand between them. */
function carryColours(lines: readonly string[]): string[] {
  let open = ''
  return lines.map((line) => {
    const coloured = open + line
    const codes = coloured.split(COLOUR_CODE).filter((_, at) => at % 2 === 1)
    open = [...new Set(codes.slice(codes.lastIndexOf(RESET) + 1).reverse())].reverse().join('')
    return open ? coloured + RESET : coloured
  })
}

/** Wraps text to the width. Its line breaks stay, and so does each line's indentation. An item of a list hangs. */
export function wrap(text: string, width: number): string[] {
  return text
    .replaceAll('\t', '  ')
    .split('\n')
    .flatMap((line) => {
      const indent = ' '.repeat(Math.min(line.search(/[^ ]|$/), Math.max(0, width >> 1)))
      const [marker = ''] = LIST_MARKER.exec(line.trim())?.filter(({ length }) => length < width >> 2) ?? []
      const rest = line.trim().slice(marker.length)
      const room = Math.max(2, width - indent.length - marker.length)
      const lines = widthOf(rest) <= room ? [rest] : carryColours(breakLine(rest, room))
      return lines.map((each, at) => each && indent + (at === 0 ? marker : ' '.repeat(marker.length)) + each)
    })
}

/** Fills lines with pieces, breaking inside one only if it is wider than a line. Later lines start with `hanging`. */
export function fill(pieces: readonly string[], width: number, hanging = ''): string[] {
  const lines: string[] = []
  const room = width - hanging.length
  for (const piece of pieces) {
    const last = lines.at(-1)
    if (last !== undefined && !piece.includes('\n') && widthOf(`${last} ${piece}`) <= width)
      lines[lines.length - 1] += ` ${piece}`
    else lines.push(...wrap(piece, room).map((line, at) => (last === undefined && at === 0 ? line : hanging + line)))
  }
  return lines
}

/** Puts spaces before each line that is not empty. */
export const indent = (lines: readonly string[], spaces: number): string[] =>
  lines.map((line) => line && ' '.repeat(spaces) + line)

/** Pads with spaces to a number of display columns. */
export const pad = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)))
