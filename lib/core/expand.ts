import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { framesAround, framesWithin, inOrder, pathOf } from '../../combinators/engine/frames.js'
import type { Frame, Hit } from '../../combinators/engine/model.js'
import { isFreeWord } from '../../combinators/engine/scan/lookup.js'
import { findSecrets, masked } from '../../combinators/engine/secrets.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { quote } from '../../combinators/errors/text.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { outcomeOf } from './parse.js'
import type { Sources } from './sources.js'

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

function unrepresentable(step: Frame, { index, text = '' }: Hit): ParseError {
  const secrets = findSecrets(step.reading)
  const word = quote(masked(text, secrets.has(index) ? 0 : undefined))
  return {
    kind: 'unrepresentable',
    message: `'${step.command?.node.name}' borrows ${word}, which could stand only after '--'.`,
    path: pathOf(step),
    index,
    also: [],
    ...(secrets.size > 0 && { secrets: [...secrets].map(([at, from]) => ({ index: at, from })) }),
  }
}

/**
 * The line with all that its steps borrow written out, so `clean build all` gives `clean all build all`.
 * Parsing that gives the same result. It is `unrepresentable` where a borrowed word could stand only after `--`.
 */
export function expand(grammar: Parsable, argv: readonly string[], sources?: Sources): Either<ParseError, string[]> {
  const { reading, result } = outcomeOf(grammar, argv, sources)
  if (result._tag === 'Left') return result
  const inserted = new Map<number, string[]>()
  for (const step of framesWithin(reading.root)) {
    if (!step.bare || step.at < 0) continue
    const words = step.words ?? []
    const options = borrowedOptions(step)
    const misread = firstMisread(step, [...words, ...options.flatMap((hit) => hit.words?.slice(1) ?? [])])
    if (misread) return left(unrepresentable(step, misread))
    const written = options.flatMap(({ name, text, words: more = [] }) => [
      text === undefined ? name : `${name}=${text}`,
      ...more.slice(1).map((word) => word.text ?? ''),
    ])
    inserted.set(step.at, [...words.map(({ text }) => text ?? ''), ...written])
  }
  return right(argv.flatMap((token, index) => [token, ...(inserted.get(index) ?? [])]))
}
