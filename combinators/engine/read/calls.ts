// Calls the user's functions. A line with async values is read again whenever some have arrived, and alternatives
// read the same text, so calls are remembered and each is made once.
import { rejectGrammar } from '../../errors/errors.js'
import { USE_ASYNC } from '../../grammar/resolution.js'
import { isPending } from '../../values/eventually.js'
import { FAILED } from '../failed.js'
import type { Call, Frame, Hit } from '../model.js'

/** What stands for an occurrence in every alternative that was given it, and in every reading. */
export const placeOf = (hit: Hit): unknown => (hit.index >= 0 ? hit.index : hit.origin)

/** Throws for a promise that nobody can wait for. */
export function refusePromise(promise: PromiseLike<unknown>, what: string): never {
  // Otherwise its rejection would end the process.
  promise.then(undefined, () => {})
  return rejectGrammar(`${what} is async; ${USE_ASYNC}.`)
}

/** Makes a call and keeps its outcome. With `awaits`, a promise's outcome is kept once it has one. */
export function newCall(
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
export function outcomeOf({ reading }: Frame, { outcome, hasThrown, settling }: Call): unknown {
  if (hasThrown) throw outcome
  if (!settling || !reading.waiting) return outcome
  reading.waiting.promises.push(settling)
  return FAILED
}

/** The outcome of the action, which is run only the first time for this place, site and text. */
export function callOnce(
  frame: Frame,
  place: unknown,
  site: object,
  text: string | undefined,
  action: () => unknown,
  awaits: boolean,
): unknown {
  frame.calls ??= new Map()
  const last = frame.calls.get(place)
  const known = findCall(last, site, text)
  const call = known ?? newCall(site, text, last, action, awaits)
  if (!known) frame.calls.set(place, call)
  return outcomeOf(frame, call)
}
