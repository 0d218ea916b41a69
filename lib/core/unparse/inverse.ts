// Takes a result back through its `map` stages. Help does that too, to show a default as it would be typed.
import { NOTHING, type Stage } from '../../../combinators/grammar/tree.js'

/** Thrown where a value cannot be written; its message says why, and never holds the value. */
export class Unwritable extends Error {}

/** The value before a stage, given the value after it. */
export function undo(stage: Stage, value: unknown): unknown {
  if (stage.kind !== 'map') return value
  if (!stage.inverse) throw new Unwritable('its map has no inverse')
  return stage.inverse(value)
}

/** The value before all the stages, given the value after them. */
export const undoAll = (stages: readonly Stage[] = NOTHING, value: unknown = undefined): unknown =>
  stages.reduceRight((later, stage) => undo(stage, later), value)
