// What the readings of a retry expected at a position, for an error or for completion.
import { startOf, type Terminal } from '../../../grammar/starts.js'
import type { GrammarNode } from '../../../grammar/tree.js'
import type { Expected } from '../records.js'
import { outlookOfAll, type Stop } from './stops.js'

const itemsIn = (nodes: Iterable<GrammarNode>): Terminal[] => [
  ...new Set([...nodes].flatMap((node) => startOf(node).items)),
]

/** What was expected at the stop. With `slot`, only by the readings in which that part is open. */
export function expectedAt({ piece, readings: all, asked }: Stop, slot?: number): Expected {
  const readings = [...all.values()].filter(({ open }) => slot === undefined || open[0]?.seat.slot === slot)
  const { now, between, further } = outlookOfAll(readings)
  return {
    piece,
    items: itemsIn(now),
    between: itemsIn(between).filter(({ kind }) => kind === 'option'),
    asked: [...asked.values()].filter((taken) => taken !== undefined),
    isUnfinished: readings.every(({ open }) => open.length > 0),
    further,
  }
}
