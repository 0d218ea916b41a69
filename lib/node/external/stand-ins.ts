// Commands that stand for executables in the grammar.
import { commandNode } from '../../../combinators/command.js'
import { conclude, scan } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import type { CommandNode, ProgramNode } from '../../../combinators/grammar/tree.js'
import { leftovers } from '../../../combinators/positional.js'

/** A command that takes any arguments. */
export const standIn = (word: string): CommandNode => commandNode(word, leftovers().node)

/** The program with these commands among its built-ins. */
export const withStandIns = (node: ProgramNode, commands: readonly CommandNode[]): ProgramNode => ({
  ...node,
  builtins: [...node.builtins, ...commands],
})

/** The tokens that fit nowhere. Only the stand-in's value is read, so none of the user's functions runs. */
export function misfitsIn(node: ProgramNode, builtin: CommandNode, argv: readonly string[]): ParseError[] {
  const result = conclude(scan(node, argv), { builtin })
  return result._tag === 'Left' ? [result.left, ...result.left.also].filter(({ index }) => index !== undefined) : []
}
