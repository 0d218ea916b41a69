// What the bare steps of a chain borrowed.
import { framesAround, framesWithin, inOrder, pathOf } from '../frames.js'
import { type Frame, type Hit, type Line, readingOf } from '../model.js'
import { isFreeWord } from '../scan/lookup.js'
import { settled } from '../settle/settle.js'

/** What one step borrowed. */
export interface Borrowing {
  /** The index of the step's name. */
  readonly at: number
  readonly path: readonly string[]
  /** The tokens that would give it the same, written after its name. */
  readonly tokens: readonly string[]
  /** The first of its words that would be read as something else there, and where that stands on the line. */
  readonly misread: { readonly index: number; readonly text: string | undefined } | undefined
}

/** The options that a step borrowed, in the order typed. */
function borrowedOptions({ slots, scope }: Frame): Hit[] {
  // Alternatives that share a name each hold a copy; the first one's stands for all.
  const isOwnLoan = (hit: Hit, slot: number): boolean =>
    hit.origin?.source === 'argv' && scope.options.get(hit.name)?.slots[0] === slot
  return slots
    .flatMap((last, slot) => inOrder(last).filter((hit) => isOwnLoan(hit, slot)))
    .sort((one, other) => one.at - other.at)
}

/** The first of the words that would not be read as a plain word right after the step's name. */
function firstMisread(step: Frame, words: readonly Hit[]): Hit | undefined {
  const { reading } = step
  reading.frame = step
  // Commands chosen later on the line were still open at this point.
  const around = framesAround(step).map((frame) => ({ frame, chosen: frame.chosen }))
  for (const { frame, chosen } of around) {
    frame.chosen = chosen?.filter(({ slots }) => chosen.length === 1 || firstAt(frame, slots[0] ?? 0) <= step.at)
  }
  const misread = words.find(({ text }) => !isFreeWord(reading, text))
  for (const { frame, chosen } of around) frame.chosen = chosen
  return misread
}

const firstAt = (frame: Frame, slot: number): number => inOrder(frame.slots[slot])[0]?.at ?? -1

function borrowingOf(step: Frame): Borrowing {
  const words = step.words ?? []
  const options = borrowedOptions(step)
  const misread = firstMisread(step, [...words, ...options.flatMap((hit) => hit.words?.slice(1) ?? [])])
  const written = options.flatMap(({ name, text, words: more = [] }) => [
    text === undefined ? name : `${name}=${text}`,
    ...more.slice(1).map((word) => word.text ?? ''),
  ])
  return { at: step.at, path: pathOf(step), tokens: [...words.map(({ text }) => text ?? ''), ...written], misread }
}

/** The steps that borrowed anything. */
export const borrowingsIn = (line: Line): Borrowing[] =>
  [...framesWithin(settled(readingOf(line)).root)]
    .filter(({ bare, at }) => bare && at >= 0)
    .map(borrowingOf)
    .filter(({ tokens }) => tokens.length > 0)
