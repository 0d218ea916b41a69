// Commands that stand in the grammar for executables, and for lazy commands that are not to be loaded.
import { commandNode } from '../../../combinators/command.js'
import { conclude, type Declared, declaredIn, scan } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import {
  type CommandNode,
  type ItemNode,
  isLoaded,
  itemsOf,
  mapItems,
  type ProgramNode,
} from '../../../combinators/grammar/tree.js'
import { leftovers } from '../../../combinators/positional.js'

/** A command that takes any arguments. */
export const standIn = (word: string): CommandNode => commandNode(word, leftovers().node)

/** The program with these commands among its built-ins. */
export const withStandIns = (node: ProgramNode, commands: readonly CommandNode[]): ProgramNode => ({
  ...node,
  builtins: [...node.builtins, ...commands],
})

// A word with a slash is never looked up.
const NO_WORD = 'no/word'

/** The root's names as they are once it has executables: with a command for help, even if it had no commands. */
export function declaredBesideExecutables(node: ProgramNode): Declared {
  const declared = declaredIn(node)
  return declared.commands.size > 0 ? declared : declaredIn(withStandIns(node, [standIn(NO_WORD)]))
}

const isUnloaded = (item: ItemNode): boolean => item.kind === 'command' && !isLoaded(item.body)

/** The program as far as it is loaded. Its other commands keep their names, but none is entered by default. */
export function outlineOf(node: ProgramNode): ProgramNode {
  if (!itemsOf(node).some(isUnloaded)) return node
  const body = leftovers().node
  return {
    ...node,
    body: mapItems(node.body, (item) => (isUnloaded(item) ? { ...item, body, isDefault: false } : item)),
  }
}

/** The tokens that fit nowhere. Only the stand-in's value is read, so none of the user's functions runs. */
export function misfitsIn(node: ProgramNode, builtin: CommandNode, argv: readonly string[]): ParseError[] {
  const result = conclude(scan(node, argv), { builtin })
  return result._tag === 'Left' ? [result.left, ...result.left.also].filter(({ index }) => index !== undefined) : []
}
