// What choosing an alternative and explaining its failure have in common.
import type { Fault, Frame, Hit, Part } from '../model.js'

/** The same for one token, variable or key in every alternative that was given it. */
export function keyOf({ origin, name, index }: Hit): string | number {
  return origin !== undefined && origin.source !== 'argv' ? origin.name : name || index
}

/** Reads an alternative, holding its faults back. */
export function attempt(frame: Frame, part: Part): { value: unknown; faults: Fault[] } {
  const { reading } = frame
  const reported = reading.faults
  const faults: Fault[] = []
  reading.faults = faults
  const value = part.read(frame)
  reading.faults = reported
  return { value, faults }
}
