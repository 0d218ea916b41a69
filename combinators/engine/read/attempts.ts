// What choosing an alternative and explaining its failure have in common.
import type { Fault, Frame, Hit, Reader } from '../model.js'

/** The same for one token, variable or key in every alternative that was given it. */
export function keyOf({ origin, name, index }: Hit): string | number {
  return origin?.source === 'env' || origin?.source === 'config' ? origin.name : name || index
}

/** Reads something, holding its faults back. */
export function attempt(frame: Frame, read: Reader): { value: unknown; faults: Fault[] } {
  const { reading } = frame
  const reported = reading.faults
  const faults: Fault[] = []
  reading.faults = faults
  const value = read(frame)
  reading.faults = reported
  return { value, faults }
}
