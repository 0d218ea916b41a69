import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import type { Env } from '../system/io.js'

/**
 * The git-style commands that the program's help would list, for the setting `external` of `manPage` and `markdown`.
 * They are looked for beside the running script, and on the `PATH` of `env`.
 * @example manPage(blog, { external: await externalCommands(blog) })
 */
export async function externalCommands(
  program: Program<unknown>,
  { env = process.env }: { readonly env?: Env } = {},
): Promise<{ name: string; summary?: string }[]> {
  return (await import('./external/listing.js')).listCommands(programNode(program, 'externalCommands()'), env)
}
