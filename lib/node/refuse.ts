import { type Line, scanAsync } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Call, Words } from './call.js'
import { chooseColor } from './result.js'

/** Answers a line that gave no result, and gives the exit code. The version is printed without loading help. */
export async function refuse<T>(call: Call<T>, error: ParseError, words: Words, line?: Line): Promise<number> {
  if (error.kind === 'version') {
    call.io.stdout.write(`${call.node.settings.version}\n`)
    return 0
  }
  if (!line && call.color) await chooseColor(call, await scanAsync(call.node, words.argv))
  return (await import('./usage.js')).showUsage(call, error, words, line)
}
