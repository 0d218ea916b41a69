// What the readings of a retry expected at a position, for an error or for completion.
import { startOf, type Terminal } from '../../../grammar/starts.js'
import type { GrammarNode } from '../../../grammar/tree.js'
import type { Expected, Piece, Taken } from '../records.js'
import { lookFrom, type Progress } from './groups.js'
import { type Outlook, outlookOf } from './ways.js'

/** A position, and the readings that came to it. */
export interface Stop {
  readonly piece: Piece
  readonly readings: readonly Progress[]
  /** What each item that was tried there made of the piece. */
  readonly asked: readonly ReadonlyMap<Terminal, Taken | undefined>[]
}

/** What the ordered parts could still take in any of the readings. */
export const outlookOfAll = (readings: readonly Progress[]): Outlook =>
  outlookOf(
    readings.map((each) => ({
      look: lookFrom(
        each.tally.withRoom.filter(({ isPart }) => isPart),
        each,
      ),
    })),
  )

const itemsIn = (nodes: Iterable<GrammarNode>): Terminal[] => [
  ...new Set([...nodes].flatMap((node) => startOf(node).items)),
]

/** What was expected at the stop. With `slot`, only by the readings in which that part is open. */
export function expectedAt({ piece, readings: all, asked }: Stop, slot?: number): Expected {
  const readings = slot === undefined ? all : all.filter(({ open }) => open[0]?.seat.slot === slot)
  const { now, between, further } = outlookOfAll(readings)
  return {
    piece,
    items: itemsIn(now),
    between: itemsIn(between).filter(({ kind }) => kind === 'option'),
    asked: asked.flatMap((each) => [...each.values()]).filter((taken) => taken !== undefined),
    isUnfinished: readings.every(({ open }) => open.length > 0),
    further,
  }
}
