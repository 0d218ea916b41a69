// Draws a question: its text once, and below that the answer so far and a list. The cursor stays in the answer's row.
import { printable } from '../../../combinators/errors/text.js'
import { type Paint, painter } from '../../core/display.js'
import { graphemesOf, widthOf } from '../../core/width.js'
import type { Terminal } from '../terminal.js'

/** An entry of a list, as it is shown. */
export interface Row {
  readonly label: string
  readonly hint?: string | undefined
  /** Set in a list with check boxes. */
  readonly isChecked?: boolean | undefined
}

/** All that changes while a question is open. */
export interface Picture {
  /** The answer on each side of the cursor. */
  readonly before: string
  readonly after: string
  readonly rows: readonly Row[]
  /** The place of the row that Enter would take, or -1. */
  readonly focus: number
  readonly warning: string | undefined
}

const CSI = '\u001b['
const MARGIN = '   '
const MOST_ROWS = 12
// tmux moves the screen to its scrollback when it is erased from the very first cell, so the row goes separately.
const ERASE_FROM_ROW = `\r${CSI}K ${CSI}J\r`
// Longer than any one character as a reader sees it, such as a family of emoji.
const LONGEST_CHARACTER = 16

/** As much of the text's start, or of its end, as fits in the room. An ellipsis stands for the rest. */
function clip(text: string, room: number, keep: 'start' | 'end' = 'start'): string {
  const most = Math.max(1, room) * LONGEST_CHARACTER
  const near = printable(keep === 'start' ? text.slice(0, most) : text.slice(-most))
  if (widthOf(near) <= room) return near
  const kept: string[] = []
  let left = room - 1
  for (const character of keep === 'start' ? graphemesOf(near) : graphemesOf(near).reverse()) {
    left -= widthOf(character)
    if (left < 0) break
    kept.push(character)
  }
  return keep === 'start' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`
}

function rowLine({ label, hint, isChecked }: Row, hasFocus: boolean, room: number, paint: Paint): string {
  const box = isChecked === undefined ? '' : isChecked ? '[x] ' : '[ ] '
  const name = clip(box + label, room)
  const left = room - widthOf(name)
  const about = hint && left > 4 ? paint('faint', clip(` (${hint})`, left)) : ''
  return hasFocus ? `${paint('term', `>  ${name}`)}${about}` : `${MARGIN}${name}${about}`
}

/** The rows around the focus that fit in the height. */
function listLines({ rows, focus }: Picture, room: number, height: number, paint: Paint): string[] {
  const count = rows.length > height ? Math.max(1, height - 1) : height
  const top = Math.max(0, Math.min(focus - (count >> 1), rows.length - count))
  const lines = rows.slice(top, top + count).map((row, at) => rowLine(row, top + at === focus, room, paint))
  const place = `${top + 1}-${top + count}/${rows.length}`
  return rows.length > count ? [...lines, MARGIN + paint('faint', clip(place, room))] : lines
}

/** The place where one question is shown. */
export interface Screen {
  /** Shows the picture in place of the last one, below the question. */
  draw(picture: Picture): void
  /** Leaves only this answer below the question, and moves on. The next `draw` shows the question anew. */
  settle(answer: string): void
}

/** A screen for the question, whose text must already be safe to print. */
export function screenFor({ output, color }: Terminal, question: string): Screen {
  const paint = painter(color)
  const roomNow = (): number => (output.columns || 80) - MARGIN.length - 1
  let isShown = false
  return {
    draw(picture) {
      const heading = isShown ? '' : `${paint('heading', '?')}  ${question.replaceAll('\n', `\n${MARGIN}`)}\n`
      const room = roomNow()
      const before = clip(picture.before, room - Math.min(picture.after.length, room >> 2), 'end')
      const after = picture.after && clip(picture.after, room - widthOf(before))
      const below = [
        ...(picture.warning ? [MARGIN + paint('warning', clip(picture.warning, room))] : []),
        ...listLines(picture, room, Math.max(2, Math.min(MOST_ROWS, (output.rows || 24) - 4)), paint),
      ]
      const backToCursor = `${below.length > 0 ? `${CSI}${below.length}A` : ''}${CSI}${widthOf(MARGIN + before) + 1}G`
      // Set first, since a test may answer as soon as it sees the question.
      isShown = true
      output.write(
        `${heading}${ERASE_FROM_ROW}${[MARGIN + paint('strong', before + after), ...below].join('\r\n')}${backToCursor}`,
      )
    },
    settle(answer) {
      if (isShown)
        output.write(`${ERASE_FROM_ROW}${answer && `${MARGIN}${paint('term', clip(answer, roomNow()))}\r\n`}`)
      isShown = false
    },
  }
}
