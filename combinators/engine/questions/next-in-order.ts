// What ordered parts would take at the end of a line.

import type { LeafNode } from '../../grammar/tree.js'
import { namesOf } from '../../grammar/tree.js'
import { framesAround } from '../frames.js'
import type { Expectation, Frame, Reading } from '../model.js'
import { isNextForWord, openParts } from '../ordered/entering.js'
import { findCommand, findOption, ownerOfLiteral } from '../scan/lookup.js'
import { positionOf } from '../scan/positions.js'
import { ruledOutIn } from './availability.js'
import type { NextName } from './next-names.js'

/** What may follow because of ordered parts. */
export interface NextInOrder {
  readonly names: readonly NextName[]
  readonly positionals: readonly LeafNode[]
  /** Whether the line ends inside a part, so that no plain positional or command can follow. */
  readonly isUnfinished: boolean
  /** Whether a `rest` is taking every token, so that no option can follow either. */
  readonly isInRest: boolean
}

/** What the parts that can still be given start with. */
function startsIn(step: Frame): Expectation['item'][] {
  return framesAround(step).flatMap((frame) => {
    const isRuledOut = ruledOutIn(frame, frame.reading.argv.length)
    return openParts(frame).flatMap((part) => {
      const takesWord = frame === step && isNextForWord(frame, part)
      const fits = (item: Expectation['item']): boolean =>
        item.kind === 'option'
          ? frame === step || !item.local
          : item.kind === 'literal'
            ? ownerOfLiteral(step.reading, item.spellings[0] ?? '') === frame
            : takesWord
      return isRuledOut(part.slot) ? [] : part.start.items.filter(fits)
    })
  })
}

/** What ordered parts would take after all of a line that was scanned with tracking. */
export function nextInOrder(reading: Reading): NextInOrder {
  const { tracking, frame, argv, ended } = reading
  const { position = -1, expected = [] } = tracking?.furthest ?? {}
  const pending = position >= positionOf(argv.length, false) ? expected : []
  const isInRest = pending.some(({ isOpen }) => isOpen)
  const isUnfinished = isInRest || !!tracking?.isUnfinished
  const items = [...new Set([...pending.map(({ item }) => item), ...(isUnfinished ? [] : startsIn(frame))])].filter(
    ({ notes }) => !notes.hidden,
  )
  const isRecognised = (name: string, item: Expectation['item']): boolean =>
    item.kind === 'option'
      ? item.isPrefix
        ? name !== '-'
        : !!findOption(reading, name)?.inOrder
      : !findCommand(reading, name)
  const names = ended
    ? []
    : items.flatMap((node) => namesOf(node).flatMap((name) => (isRecognised(name, node) ? { name, node } : [])))
  const isOnItsSide = (item: LeafNode): boolean => !frame.scope.splitsAtDashes || ended === 'afterDashes' in item
  const positionals = items
    .flatMap((item) => (item.kind === 'positional' || item.kind === 'rest' ? item : []))
    .filter(isOnItsSide)
  return { names, positionals, isUnfinished, isInRest }
}
