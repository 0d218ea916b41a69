// Wrapping by display columns.
import stringWidth from 'string-width'
import wrapAnsi from 'wrap-ansi'

/** Wraps text to the width. Its line breaks stay, and so does each line's indentation. */
export function wrap(text: string, width: number): string[] {
  return text
    .replaceAll('\t', '  ')
    .split('\n')
    .flatMap((line) => {
      const indent = ' '.repeat(Math.min(line.search(/[^ ]|$/), Math.max(0, width >> 1)))
      const rest = line.trim()
      const room = Math.max(2, width - indent.length)
      const lines = stringWidth(rest) <= room ? [rest] : wrapAnsi(rest, room, { hard: true }).split('\n')
      return lines.map((each) => each && indent + each)
    })
}

/** Fills lines with pieces, breaking inside one only if it is wider than a line. Later lines start with `hanging`. */
export function fill(pieces: readonly string[], width: number, hanging = ''): string[] {
  const lines: string[] = []
  const room = width - hanging.length
  for (const piece of pieces) {
    const last = lines.at(-1)
    if (last !== undefined && !piece.includes('\n') && stringWidth(`${last} ${piece}`) <= width)
      lines[lines.length - 1] += ` ${piece}`
    else lines.push(...wrap(piece, room).map((line, at) => (last === undefined && at === 0 ? line : hanging + line)))
  }
  return lines
}

/** Puts spaces before each line that is not empty. */
export const indent = (lines: readonly string[], spaces: number): string[] =>
  lines.map((line) => line && ' '.repeat(spaces) + line)

/** Pads with spaces to a number of display columns. */
export const pad = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - stringWidth(text)))
