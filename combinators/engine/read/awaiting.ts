// Reads a line whose values may be async or asked for. It is the same reading, repeated until nothing is outstanding.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../errors/errors.js'
import { whenLoaded } from '../../grammar/resolution.js'
import type { LeafNode } from '../../grammar/tree.js'
import { pathOf, record } from '../frames.js'
import { type Fault, type Gap, type Line, type Reading, readingOf, type Waiting } from '../model.js'
import { ruledOutIn } from '../questions/availability.js'
import { hitOf, type Supplied } from '../settle/supply.js'
import { errorFrom } from './error.js'
import { type Conclusion, errorBeforeValues, resultFrom, rootValueOf } from './read.js'

/** A request for a value that no source gave. */
export interface Question {
  readonly node: LeafNode
  readonly path: readonly string[]
  /** Why the last answer was refused. */
  readonly refusal: string | undefined
}

/** Gives a text for each value, `true` or `false` for a flag, or `undefined` to leave the item absent. */
export type Ask = (question: Question) => Promise<readonly string[] | undefined>

const isSameGap = (one: Gap, other: Gap): boolean => one.frame === other.frame && one.node === other.node

/** Replaces what the gap holds, in every alternative that shares its item. */
function answer({ frame, node }: Gap, texts: readonly string[]): void {
  const slots = frame.scope.slotsByNode.get(node) ?? []
  for (const slot of slots) frame.slots[slot] = undefined
  const supplied = (text: string | undefined): Supplied => ({
    text,
    setting: { source: 'prompt', name: '', label: '' },
  })
  const takesWords = node.kind === 'option' && (node.arity === 'variadic' || node.arity === 'tuple') && texts.length > 0
  const occurrences = takesWords ? [{ ...supplied(texts[0]), words: texts.map(supplied) }] : texts.map(supplied)
  for (const occurrence of occurrences) record(frame, slots, hitOf(node, occurrence))
}

/** Reads until no promise is outstanding, and gives the value and the gaps of that last reading. */
async function readAwaiting(
  reading: Reading,
  conclusion: Conclusion,
  earlier: readonly Fault[],
  asks: Waiting['asks'],
): Promise<{ value: unknown; gaps: Gap[] }> {
  for (;;) {
    const { value, promises, gaps } = await whenLoaded(() => {
      const waiting: Waiting = { promises: [], gaps: [], asks }
      Object.assign(reading, { waiting, remembers: true, faults: [...earlier] })
      return { ...waiting, value: rootValueOf(reading, conclusion) }
    })
    if (promises.length === 0) return { value, gaps }
    await Promise.all(promises)
  }
}

/** Who answers a line's prompts. */
export interface Asking {
  readonly ask?: Ask | undefined
  /** Called only if there is something to ask. */
  readonly canAsk?: (() => boolean) | undefined
}

/** The result of a scanned line, awaiting its values. With `ask`, a line that has no fault has its prompts asked. */
export async function concludeAsync(
  line: Line,
  conclusion: Conclusion & Asking = {},
): Promise<Either<ParseError, unknown>> {
  const reading = readingOf(line)
  const error = errorBeforeValues(reading, conclusion)
  if (error) return error
  const { ask, canAsk } = conclusion
  const earlier = reading.faults
  const asked: Gap[] = []
  const asks = (gap: Gap): boolean =>
    !!ask &&
    (canAsk?.() ?? true) &&
    !asked.some((other) => isSameGap(gap, other)) &&
    !ruledOutIn(gap.frame, reading.argv.length)(gap.slot)
  for (;;) {
    const { value, gaps } = await readAwaiting(reading, conclusion, earlier, asks)
    const last = asked.at(-1)
    const refused = reading.faults.find(
      ({ frame, refused }) => frame === last?.frame && refused?.node === last.node && frame.slots[last.slot],
    )
    const gap = refused ? last : reading.faults.length === 0 && gaps[0]
    if (!gap || !ask) return resultFrom(reading, value)
    const refusal = refused && errorFrom(reading, refused).message
    answer(gap, (await ask({ node: gap.node, path: pathOf(gap.frame), refusal })) ?? [])
    asked.push(gap)
  }
}
