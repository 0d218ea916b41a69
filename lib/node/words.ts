// What may happen to the arguments before they are scanned. Few programs need any of it.

import { PRIMARY_ARGS } from './builtins.js'
import type { Call, Words } from './call.js'
import { refuse } from './refuse.js'
import { resultFor } from './result.js'

/** Runs the git-style subcommand that the line names, if it names one. */
async function delegate<T>(call: Call<T>, words: Words): Promise<number | undefined> {
  const { external, embedded } = call.settings
  const { runExternal } = await import('./external/delegate.js')
  const hooks = typeof external === 'object' ? external : undefined
  const exit = await runExternal({
    node: call.node,
    argv: words.argv,
    io: call.io,
    hooks,
    read: (line) => resultFor(call, line),
  })
  if (exit?._tag !== 'Right') return exit && refuse(call, exit.left, words)
  if (exit.right.signal && !embedded) (await import('../system/signals.js')).raise(exit.right.signal)
  return exit.right.status
}

/**
 * The words to scan, with a primary's options and the contents of response files. It gives an exit code instead if the
 * line went to another program, or a response file was refused.
 */
export async function wordsFor<T>(call: Call<T>): Promise<Words | number> {
  const { node, settings, io } = call
  const handed =
    node.primary && io.env[PRIMARY_ARGS] ? (await import('./external/primary.js')).takePrimaryArgs(node, io) : []
  const words: Words = { argv: [...handed, ...io.argv] }
  const status = settings.external ? await delegate(call, words) : undefined
  if (status !== undefined) return status
  if (!settings.responseFiles || !words.argv.some((token) => token[0] === '@')) return words
  const expanded = await (await import('./response-files.js')).expandResponseFiles(words.argv, node)
  return expanded._tag === 'Left' ? refuse(call, expanded.left, words) : expanded.right
}
