import { conclude, refuseAwaited, scan } from '../../combinators/engine/index.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import type { AProgram, ExpectedProgram } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { envSupplier } from '../core/environment.js'
import { ioOf } from '../system/io.js'
import { deprecationsIn } from './deprecations.js'
import { openExit } from './doors.js'
import type { ParseOrExitSettings } from './settings.js'

/**
 * Reads the process's arguments and environment, and gives the result at once. For help, the version or a mistake, it
 * prints that and ends the process. It reads no files, asks no prompts and calls no handlers; `run` does those.
 * @example const { port } = parseOrExit(program('serve', object({ port: option('--port', integer()) })))
 */
export function parseOrExit<T>(program: ExpectedProgram<AProgram, T>, settings: ParseOrExitSettings = {}): T {
  const node = programNode(program, 'parseOrExit()')
  // Its primary would hand it options and ask it questions, which only `run` hears.
  if (node.primary) rejectGrammar('Start a program that has a primary with run(), not parseOrExit().')
  const io = ioOf(settings)
  io.color = settings.color
  const call = { node, io, settings }
  const line = scan(node, io.argv, { env: io.env })
  const result = conclude(line, { supplier: envSupplier(io.env) })
  refuseAwaited(line)
  if (result._tag === 'Left') return openExit().exitFor(call, result.left, line)
  const warnings = deprecationsIn(line)
  if (warnings.length > 0) openExit().warnOfAll(call, warnings)
  return result.right as T
}
