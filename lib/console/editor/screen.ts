// Draws the line. The terminal wraps it, so that it can be copied whole and flows anew when the window is resized.
import { graphemesOf, widthOf } from '../../core/width.js'
import type { Output } from '../../system/io.js'
import { WRITTEN_SEQUENCE } from './escapes.js'

/** What stands on each side of the cursor. Both may hold colour codes and newlines. */
export interface Picture {
  readonly before: string
  readonly after: string
}

/** A character or an escape sequence, and where it falls. */
interface Cell {
  readonly text: string
  readonly row: number
  readonly column: number
}

// A prompt may hold any sequence, such as one that sets the window's title.
const ESCAPE = new RegExp(`(${WRITTEN_SEQUENCE})`)
const CSI = '\u001b['
// tmux moves the screen to its scrollback when it is erased from the very first cell, so the row goes separately.
const ERASE_FROM_ROW = `\r${CSI}K ${CSI}J\r`

const piecesOf = (text: string): string[] =>
  text.split(ESCAPE).flatMap((piece, at) => (at % 2 === 1 ? piece : graphemesOf(piece.replaceAll('\r', ''))))

const isEscape = (text: string): boolean => text[0] === '\u001b' || text[0] === '\u009b'

/** Lays the picture out as the terminal will. The last cell is a space, for a cursor at the end. */
function layOut({ before, after }: Picture, columns: number): { cells: Cell[]; cursor: Cell } {
  const head = piecesOf(before)
  let [row, column] = [0, 0]
  const cells = [...head, ...piecesOf(after), ' '].map((text) => {
    const width = isEscape(text) || text === '\n' ? 0 : widthOf(text)
    // A wide character that does not fit leaves the last column empty.
    if (column + width > columns) [row, column] = [row + 1, 0]
    const cell = { text, row, column: Math.min(column, columns - 1) }
    ;[row, column] = text === '\n' ? [row + 1, 0] : [row, column + width]
    return cell
  })
  const cursor = cells.find(({ text }, at) => at >= head.length && !isEscape(text))
  return { cells, cursor: cursor ?? { text: '', row, column } }
}

const up = (rows: number): string => (rows > 0 ? `${CSI}${rows}A` : '')
const withReturns = (text: string): string => text.replaceAll('\n', '\r\n')

/** The place where a line is edited. */
export interface Screen {
  /** Shows the picture in place of the last one. */
  draw(picture: Picture): void
  /** Shows the text for good, and moves below it. */
  settle(text: string): void
  /** Takes the picture away, so that other text can be printed in its place. */
  erase(): void
  /** Empties the terminal. */
  clear(): void
  /** Asks the terminal to mark where a paste starts and ends, or to stop that. */
  markPastes(isOn: boolean): void
}

/** A screen on a terminal that can move its cursor. */
export function screenOn(output: Output): Screen {
  let shown: { picture: Picture; top: number } | undefined

  /** Goes to where the picture starts, and erases it. */
  function rewind(): string {
    // A row of spaces wraps only if a command's output did not end its line, and so keeps that output.
    if (!shown) return ' '.repeat(output.columns ?? 0) + ERASE_FROM_ROW
    return up(layOut(shown.picture, output.columns || 80).cursor.row - shown.top) + ERASE_FROM_ROW
  }

  return {
    draw(picture) {
      const { cells, cursor } = layOut(picture, output.columns || 80)
      // The cursor cannot go back to rows that have scrolled away, so only those around it are drawn.
      const height = output.rows || 24
      const top = Math.max(0, cursor.row - height + 1)
      const bottom = Math.min(cells.at(-1)?.row ?? 0, top + height - 1)
      const isDrawn = ({ text, row }: Cell): boolean =>
        isEscape(text) || (row >= top && row + Number(text === '\n') <= bottom)
      const text = cells.map((cell) => (isDrawn(cell) ? cell.text : '')).join('')
      output.write(`${rewind()}${withReturns(text)}${up(bottom - cursor.row)}${CSI}${cursor.column + 1}G`)
      shown = { picture, top }
    },
    settle(text) {
      output.write(rewind() + withReturns(`${text}\n`))
      shown = undefined
    },
    erase() {
      if (shown) output.write(rewind())
      shown = undefined
    },
    clear() {
      output.write(`${CSI}H${CSI}2J`)
      shown = undefined
    },
    markPastes(isOn) {
      if (output.isTTY) output.write(`${CSI}?2004${isOn ? 'h' : 'l'}`)
    },
  }
}

/** A screen for `TERM=dumb`, which can only add text: any other change starts a new row. */
export function paperOn(output: Output): Screen {
  let shown = ''
  function show(text: string): void {
    output.write(withReturns(text.startsWith(shown) ? text.slice(shown.length) : `\n${text}`))
    shown = text
  }
  return {
    draw: ({ before, after }) => show(before + after),
    settle(text) {
      show(`${text}\n`)
      shown = ''
    },
    erase() {
      if (shown) show('')
    },
    clear() {},
    markPastes() {},
  }
}
