import { type Line, pathIn, rolesIn } from '../../combinators/engine/index.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import type { UsageFailure } from '../system/failure.js'

/** The command that the line is for. A chain of several steps has none, so it is then the command around the chain. */
function currentCommand(line: Line): string[] {
  const path = pathIn(line)
  const typed = rolesIn(line).flatMap((role) => (role?.kind === 'command' ? role.nodes.slice(0, 1) : []))
  if (typed.length <= path.length) return path
  const isShared = (name: string, depth: number): boolean => {
    const command = typed[depth]
    return depth < path.length - 1 && command?.kind === 'command' && command.name === name
  }
  return path.slice(
    0,
    path.findIndex((name, depth) => !isShared(name, depth)),
  )
}

/** A `UsageError` that was thrown while this line was carried out, as an error of the line. */
export function usageErrorOf({ message, path }: UsageFailure, line: Line): ParseError {
  const program = line.node.kind === 'program' ? line.node.name : undefined
  return { ...plainError('malformed-input', message), path: path ?? currentCommand(line), program }
}
