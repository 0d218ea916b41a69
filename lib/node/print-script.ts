import { conclude, type Line } from '../../combinators/engine/index.js'
import { scriptFor } from '../completion/scripts.js'
import type { Call, Words } from './call.js'
import { refuse } from './refuse.js'

/** Answers a line that asks for the completion script, and gives the exit code. */
export async function printScript<T>(call: Call<T>, line: Line, words: Words): Promise<number> {
  const result = conclude(line, { builtin: call.completion })
  if (result._tag === 'Left') return refuse(call, result.left, words)
  call.io.stdout.write(scriptFor(call.node.name, String(result.right)))
  return 0
}
