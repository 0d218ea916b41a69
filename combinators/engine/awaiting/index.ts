// The room for a line whose values are async or asked for. It is the same reading, repeated until nothing is outstanding.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../errors/errors.js'
import { whenLoaded } from '../../grammar/resolution.js'
import { errorFrom, errorOf, unfoldFaults } from '../explain.doors.js'
import { ruledOutIn } from '../questions/availability.js'
import { type Conclusion, rootValueOf } from '../read/root.js'
import { memoryOf } from '../records/calls.js'
import { faultsOf, mistakesOf } from '../records/faults.js'
import type { Fault, Gap, Reading, Waiting } from '../records/reading.js'
import { answer, isWanted, namesakesOf, nextOf, type Question, questionFor } from './prompts.js'

export type { Question }

/** Gives a text for each value, `true` or `false` for a flag, or `undefined` to leave the item absent. */
export type Ask = (question: Question) => Promise<readonly string[] | undefined>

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

/** Whether the fault is a refusal of the answer that the gap holds. */
const isAbout = ({ frame, cause }: Fault, gap: Gap): boolean =>
  frame === gap.frame && cause.kind === 'invalid' && cause.node === gap.node && !!frame.slots[gap.slot]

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
  // The gaps that were already asked about, or skipped.
  const settled: Gap[] = []
  const asks = ({ frame, slot }: Gap): boolean =>
    !!ask &&
    (canAsk?.() ?? true) &&
    !settled.some((other) => other.frame === frame && other.slot === slot) &&
    !ruledOutIn(frame, reading.argv.length)(slot)
  let last: { gap: Gap; namesakes: Gap[] } | undefined
  for (;;) {
    const { value, gaps } = await readAwaiting(reading, conclusion, earlier, asks)
    const faults = faultsOf(reading)
    const refused = faults.find((fault) => last?.namesakes.some((gap) => isAbout(fault, gap)))
    const gap = refused ? last?.gap : faults.length === 0 && nextOf(gaps)
    if (!gap || !ask) return faults.length > 0 ? left(errorOf(reading)) : right(value)
    if (!refused && !isWanted(gap, gaps)) {
      settled.push(gap)
      continue
    }
    const namesakes = (refused && last?.namesakes) || namesakesOf(gap)
    answer(namesakes, (await ask(questionFor(gap, namesakes, refused && errorFrom(refused).message))) ?? [])
    settled.push(...namesakes)
    last = { gap, namesakes }
  }
}
