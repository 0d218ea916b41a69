// Makes result objects quickly. Adding keys one by one is the dearest part of a parse, while V8 copies a whole object
// in one step. It does so only at a place in the code that has met at most four shapes, hence the identical functions.

/** A result, or the template for one. */
export type Result = Record<string, unknown>

type Copier = (template: Result) => Result

const SHAPES_PER_COPIER = 4
// V8 keeps larger objects as hash tables, which it cannot copy in one step.
const MOST_KEYS = 100
// biome-ignore format: one thing many times over
const COPIERS: readonly Copier[] = [
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
  (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }), (t) => ({ ...t }),
]

const copierByShape = new Map<string, Copier>()

/** A function that copies templates with exactly these keys, or `undefined` if there is none to be had. */
export function copierFor(keys: readonly string[]): Copier | undefined {
  if (keys.length > MOST_KEYS) return undefined
  const shape = JSON.stringify(keys)
  const copier = copierByShape.get(shape) ?? COPIERS[Math.floor(copierByShape.size / SHAPES_PER_COPIER)]
  if (copier) copierByShape.set(shape, copier)
  return copier
}
