import { itemsUsed, type Line } from '../../combinators/engine/index.js'
import { deprecationWarning } from './deprecations.doors.js'

/** One warning for each deprecated item that the line, the environment or the configuration used. */
export function deprecationsIn(line: Line): string[] {
  const root = line.node
  const warnings = new Set<string>()
  if (root.kind === 'program' && root.notes.deprecated !== undefined) warnings.add(deprecationWarning(root, root))
  for (const [node, setting] of itemsUsed(line)) {
    if (node.notes.deprecated !== undefined) warnings.add(deprecationWarning(root, node, setting))
  }
  return [...warnings]
}
