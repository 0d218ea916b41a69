// Judges a token by a type while the line is still being scanned, where that decides what the token is.
import type { ValueType } from '../../values/value-type.js'
import type { Call, Reading } from '../model.js'
import { findCall, newCall } from '../read/calls.js'

/** Whether the type reads the text at `index`. While an async type has not said, it counts as doing so. */
export function accepts(reading: Reading, type: ValueType<unknown>, index: number, text: string): boolean {
  reading.verdicts ??= []
  const { verdicts, valueMessages } = reading
  let call = findCall(verdicts[index], type, text)
  if (call === undefined) {
    call = newCall(type, text, verdicts[index], () => type.read(text, valueMessages), true)
    verdicts[index] = call
  }
  if (call.settling) reading.isProvisional = true
  return !!call.settling || (!call.hasThrown && Object(call.outcome)._tag === 'Right')
}

/** The verdicts on one token that are still to come. */
export const settlingIn = (call: Call | undefined): Promise<void>[] =>
  call ? [...(call.settling ? [call.settling] : []), ...settlingIn(call.previous)] : []
