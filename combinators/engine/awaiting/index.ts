// The room for a line whose values are async or asked for. It is the same reading, repeated until nothing is outstanding.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../errors/errors.js'
import { whenLoaded } from '../../grammar/resolution.js'
import type { LeafNode } from '../../grammar/tree.js'
import { slotsOf } from '../compile/slots.js'
import { errorFrom, errorOf, unfoldFaults } from '../explain.doors.js'
import { ruledOutIn } from '../questions/availability.js'
import { type Conclusion, rootValueOf } from '../read/root.js'
import { memoryOf } from '../records/calls.js'
import { faultsOf, mistakesOf } from '../records/faults.js'
import { pathOf, record } from '../records/frames.js'
import type { Fault, Gap, Reading, Waiting } from '../records/reading.js'
import { hitOf, type Supplied } from '../settle/supply.js'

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
  const slots = slotsOf(frame.scope, node)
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
      memoryOf(reading).waiting = waiting
      mistakesOf(reading).faults = [...earlier]
      const value = rootValueOf(reading, conclusion)
      if (faultsOf(reading).length > 0) unfoldFaults(reading)
      return { ...waiting, value }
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

/** The result of a settled line. `earlier` are the faults that it had before any value was read. */
export async function concludeWaiting(
  reading: Reading,
  conclusion: Conclusion & Asking,
  earlier: readonly Fault[],
): Promise<Either<ParseError, unknown>> {
  const { ask, canAsk } = conclusion
  const asked: Gap[] = []
  const asks = (gap: Gap): boolean =>
    !!ask &&
    (canAsk?.() ?? true) &&
    !asked.some((other) => isSameGap(gap, other)) &&
    !ruledOutIn(gap.frame, reading.argv.length)(gap.slot)
  for (;;) {
    const { value, gaps } = await readAwaiting(reading, conclusion, earlier, asks)
    const last = asked.at(-1)
    const refused = faultsOf(reading).find(
      ({ frame, cause }) =>
        frame === last?.frame && cause.kind === 'invalid' && cause.node === last.node && frame.slots[last.slot],
    )
    const gap = refused ? last : faultsOf(reading).length === 0 && gaps[0]
    if (!gap || !ask) return faultsOf(reading).length > 0 ? left(errorOf(reading)) : right(value)
    const refusal = refused && errorFrom(refused).message
    answer(gap, (await ask({ node: gap.node, path: pathOf(gap.frame), refusal })) ?? [])
    asked.push(gap)
  }
}
