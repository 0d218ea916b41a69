// What the bare steps of a chain borrowed.

import type { Arity } from '../../grammar/tree.js'
import { entryNamed } from '../compile/options.js'
import { tablesOf } from '../ordered/records.js'
import { framesWithin, hitsUpTo, pathOf, wordHit } from '../records/frames.js'
import { type Frame, type Hit, type Line, readingOf } from '../records/reading.js'
import type { OptionEntry } from '../records/scope.js'
import { canBeValue, isFreeWord } from '../scan/lookup.js'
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
function borrowedOptions({ slots, scope }: Frame): { hit: Hit; entry: OptionEntry }[] {
  const borrowed = scope.slots.flatMap(({ node }, slot) =>
    hitsUpTo(slots[slot]).flatMap((hit) => {
      const entry =
        node.kind === 'option' && hit.origin?.source === 'argv' ? entryNamed(scope, node, hit.name) : undefined
      // Alternatives that share a name each hold a copy; the first one's stands for all.
      return entry?.slots[0] === slot ? { hit, entry } : []
    }),
  )
  return borrowed.sort((one, other) => one.hit.at - other.hit.at)
}

function tokensOf({ name, text, words = [] }: Hit, { isPrefix, isVerbatim }: OptionEntry): string[] {
  if (text === undefined) return [name]
  const first = isVerbatim && !isPrefix ? [name, text] : [`${name}${isPrefix ? '' : '='}${text}`]
  return [...first, ...words.slice(1).map((word) => word.text ?? '')]
}

/** A copy of the frame and those around it as they were at `index`, when commands chosen later were still open. */
function asOf(frame: Frame, index: number): Frame {
  const { chosen, parent } = frame
  return {
    ...frame,
    parent: parent && asOf(parent, index),
    chosen: chosen?.filter(({ slots }) => chosen.length === 1 || firstAt(frame, slots[0] ?? 0) <= index),
  }
}

/** The first of the words that would not be read as a plain word right after the step's name. */
function firstMisread(step: Frame, words: readonly Hit[], values: readonly Hit[]): Hit | undefined {
  const reading = { ...step.reading, frame: asOf(step, step.at), memory: undefined }
  return (
    words.find(({ text }) => !isFreeWord(reading, text)) ?? values.find(({ text = '' }) => !canBeValue(reading, text))
  )
}

const firstAt = (frame: Frame, slot: number): number => hitsUpTo(frame.slots[slot])[0]?.at ?? -1

/** The first of the words that an ordered part could take instead, or after which a verbatim `rest` would begin. */
function firstDiverted({ scope }: Frame, words: readonly Hit[]): Hit | undefined {
  const earliest = Math.min(
    scope.rest === 'verbatim' ? scope.room - 1 : words.length,
    ...(tablesOf(scope)?.parts ?? []).flatMap(({ start, wordsBefore }) => (start.takesWord ? wordsBefore : [])),
  )
  return words[earliest]
}

function borrowingOf(step: Frame): Borrowing {
  const words = step.words?.map((index) => wordHit(step.reading.argv, index, undefined)) ?? []
  const options = borrowedOptions(step)
  const further = (arity: Arity): Hit[] =>
    options.flatMap(
      ({ hit, entry }) =>
        (entry.arity === arity && !(arity === 'tuple' && entry.isVerbatim) && hit.words?.slice(1)) || [],
    )
  const misread = firstMisread(step, [...words, ...further('variadic')], further('tuple')) ?? firstDiverted(step, words)
  const written = options.flatMap(({ hit, entry }) => tokensOf(hit, entry))
  return { at: step.at, path: pathOf(step), tokens: [...words.map(({ text }) => text ?? ''), ...written], misread }
}

/** The steps that borrowed anything. */
export const borrowingsIn = (line: Line): Borrowing[] =>
  [...framesWithin(settled(readingOf(line)).root)]
    .filter(({ bare, at }) => bare && at >= 0)
    .map(borrowingOf)
    .filter(({ tokens }) => tokens.length > 0)
