// Calls the user's functions. A line with async values is read again whenever some have arrived, and alternatives
// read the same text, so calls are remembered and each is made once.
import { isPending } from '../../values/eventually.js'
import type { ValueType } from '../../values/value-type.js'
import { FAILED } from './failed.js'
import type { Call, Frame, Memory, Reading } from './reading.js'

/** An empty memory, or one with the verdicts of an earlier scan of the same line. */
export const newMemory = (verdicts: Memory['verdicts'] = []): Memory => ({
  verdicts,
  isProvisional: false,
  remembers: false,
  calls: undefined,
  waiting: undefined,
})

/** The line's memory, which is made when first needed. */
export function memoryOf(reading: Reading): Memory {
  reading.memory ??= newMemory()
  return reading.memory
}

/** Makes a call and keeps its outcome. With `awaits`, a promise's outcome is kept once it has one. */
function newCall(
  site: object,
  text: string | undefined,
  previous: Call | undefined,
  action: () => unknown,
  awaits: boolean,
): Call {
  const call: Call = { site, text, previous, outcome: undefined, hasThrown: false, settling: undefined }
  const settle = (outcome: unknown, hasThrown = false): void =>
    void Object.assign(call, { outcome, hasThrown, settling: undefined })
  try {
    call.outcome = action()
    if (awaits && isPending(call.outcome))
      call.settling = Promise.resolve(call.outcome).then(settle, (thrown) => settle(thrown, true))
  } catch (thrown) {
    settle(thrown, true)
  }
  return call
}

/** The latest of a list of calls that was made at this site with this text. */
export function findCall(last: Call | undefined, site: object, text: string | undefined): Call | undefined {
  let call = last
  while (call !== undefined && (call.site !== site || call.text !== text)) call = call.previous
  return call
}

/** Gives or throws what the call did. While that is not known it gives `FAILED`, or the promise if nobody can wait. */
export function outcomeOf({ waiting }: Memory, { outcome, hasThrown, settling }: Call): unknown {
  if (hasThrown) throw outcome
  if (!settling || !waiting) return outcome
  waiting.promises.push(settling)
  return FAILED
}

/** The outcome of the action, which is run only the first time for this frame, subject, site and text. */
export function callOnce(
  frame: Frame,
  subject: unknown,
  site: object,
  text: string | undefined,
  action: () => unknown,
  awaits: boolean,
): unknown {
  const memory = memoryOf(frame.reading)
  memory.calls ??= new Map()
  const calls = memory.calls.get(frame) ?? new Map<unknown, Call>()
  memory.calls.set(frame, calls)
  const last = calls.get(subject)
  const known = findCall(last, site, text)
  const call = known ?? newCall(site, text, last, action, awaits)
  if (!known) calls.set(subject, call)
  return outcomeOf(memory, call)
}

/** Makes something once for a frame and a key, so that a second reading of the frame finds the same one. */
export function keep<T>(frame: Frame, key: object, make: () => T): T {
  const box = callOnce(frame, key, keep, undefined, () => [], false) as T[]
  if (box.length === 0) box.push(make())
  return box[0] as T
}

/**
 * Whether the type reads the text at `index`, for a scan in which that decides what the token is. While an async type
 * has not said, it counts as doing so.
 */
export function accepts(reading: Reading, type: ValueType<unknown>, index: number, text: string): boolean {
  const memory = memoryOf(reading)
  const { verdicts } = memory
  let call = findCall(verdicts[index], type, text)
  if (call === undefined) {
    call = newCall(type, text, verdicts[index], () => type.read(text, reading.dialect.valueMessages), true)
    verdicts[index] = call
  }
  if (call.settling) memory.isProvisional = true
  return !!call.settling || (!call.hasThrown && Object(call.outcome)._tag === 'Right')
}
