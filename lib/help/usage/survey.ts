// Finds the parts of a usage line that stand in several places, or inside themselves.
import { type Shape, shapesIn } from './shapes.js'

/** The parts that may need a name. */
export interface Survey {
  /** Every shape, outermost first, with how often it would be written. */
  readonly uses: ReadonlyMap<Shape, number>
  /** The parts that a `lazy` inside them leads back to, each with the name that the `lazy` gives. */
  readonly recursive: ReadonlyMap<Shape, string | undefined>
}

function leadsTo(start: Shape, goal: Shape): boolean {
  const reached = new Set(shapesIn(start))
  for (const shape of reached) for (const inner of shapesIn(shape)) reached.add(inner)
  return reached.has(goal)
}

/** Looks over the shapes that a page shows. */
export function survey(roots: readonly Shape[]): Survey {
  const uses = new Map<Shape, number>()
  function visit(shape: Shape): void {
    const count = (uses.get(shape) ?? 0) + 1
    uses.set(shape, count)
    // Brackets and dots get no name, so their second use is one of what they hold.
    if (count === 1 || (count === 2 && !('members' in shape))) shapesIn(shape).forEach(visit)
  }
  roots.forEach(visit)
  const recursive = new Map<Shape, string | undefined>()
  for (const shape of uses.keys()) {
    if (shape.kind === 'lazy' && leadsTo(shape.target(), shape))
      recursive.set(shape.target(), recursive.get(shape.target()) ?? shape.name)
  }
  return { uses, recursive }
}
