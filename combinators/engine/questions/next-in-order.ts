// What ordered parts would take at the end of a line.

import { isRaw, type Terminal } from '../../grammar/starts.js'
import type { GrammarNode, LeafNode } from '../../grammar/tree.js'
import { namesOf } from '../../grammar/tree.js'
import { isNextForWord, openParts } from '../ordered/attempts.js'
import { lineOf } from '../ordered/line.js'
import { ownerOfName } from '../ordered/owners.js'
import { isEndedAt } from '../ordered/positions.js'
import type { OrderedPart } from '../ordered/records.js'
import { framesAround } from '../records/frames.js'
import type { Frame, Reading } from '../records/reading.js'
import { ruledOutIn } from './availability.js'

/** A name that may be typed, and what it stands for. */
export interface NextName {
  readonly name: string
  readonly node: GrammarNode
}

/** What may follow because of ordered parts. */
export interface NextInOrder {
  readonly names: readonly NextName[]
  readonly positionals: readonly LeafNode[]
  /** Whether the line ends inside a part, so that no plain positional or command can follow. */
  readonly isUnfinished: boolean
  /** Whether a `rest` is taking every token, so that no option can follow either. */
  readonly isInRest: boolean
}

const namesIn = (items: readonly Terminal[]): NextName[] =>
  items.flatMap((node) => (node.notes.hidden ? [] : namesOf(node).map((name) => ({ name, node }))))

/** The parts of a step that can still be given, and that no alternative or conflict has ruled out. */
function availableParts(frame: Frame): OrderedPart[] {
  const isRuledOut = ruledOutIn(frame, frame.reading.argv.length)
  return openParts(frame).filter(({ slot }) => !isRuledOut(slot))
}

/** The options and literals that can start an ordered part of the step. */
export const startingNames = (frame: Frame): NextName[] =>
  frame.scope.ordered ? namesIn(availableParts(frame).flatMap(({ start }) => start.items)) : []

/** What ordered parts would take after all of a line that was scanned with a probe. */
export function nextInOrder(reading: Reading): NextInOrder {
  const { frame, ended } = reading
  const { passes, probe } = lineOf(reading)
  const furthest = passes.at(-1)?.frame === frame ? passes.at(-1)?.furthest : undefined
  const pending = furthest?.piece.kind === 'end' ? furthest : undefined
  const items = [...(pending?.items ?? []), ...(probe?.openRest ? [probe.openRest] : [])]
  const isInRest = !!probe?.openRest || items.some((item) => isRaw(item) && item.kind === 'rest')
  const isUnfinished = isInRest || !!pending?.isUnfinished
  const named = [...items, ...(isInRest ? [] : (pending?.between ?? []))]
  // A reading may have passed a `--` that the rest of the line reads otherwise.
  const isEnded = ended || isEndedAt(pending?.piece.start ?? 0)
  const continuing = isEnded ? [] : namesIn(named).filter(({ node, name }) => ownerOfName(reading, node, name))
  const starting = (ended || isUnfinished ? [] : framesAround(frame)).flatMap((around) =>
    startingNames(around).filter(({ node, name }) => ownerOfName(reading, node, name) === around),
  )
  const wordParts = isUnfinished ? [] : availableParts(frame).filter((part) => isNextForWord(frame, part))
  const isOnItsSide = (item: LeafNode): boolean => !frame.scope.splitsAtDashes || ended === 'afterDashes' in item
  const positionals = [...new Set([...items, ...wordParts.flatMap(({ start }) => start.items)])]
    .flatMap((item) => (item.kind === 'positional' || item.kind === 'rest' ? item : []))
    .filter((item) => !item.notes.hidden && isOnItsSide(item))
  return { names: [...continuing, ...starting], positionals, isUnfinished, isInRest }
}
