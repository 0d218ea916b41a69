// The commands that a console answers itself, under the names that the grammar leaves free.
import { commandNode } from '../../combinators/command.js'
import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import {
  type CommandNode,
  type GrammarNode,
  helpNamesOf,
  itemsOf,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import type { Word } from '../core/split-line.js'
import { answersTo } from '../node/builtins.js'

/** The name of such a command. */
export type Builtin = 'set' | 'unset' | 'alias' | 'unalias' | 'shell' | 'exit' | 'undo' | 'redo' | 'resume'

/** Whether the grammar has no command of this name. */
export const isFree = (node: ProgramNode, name: string): boolean => !itemsOf(node).some((item) => answersTo(item, name))

/** Whether `?` is free to mean help. */
export const hasQuestionMark = (node: ProgramNode): boolean => isFree(node, '?')

/** The program as a console reads it: with these commands, and with abbreviations unless it turns them off. */
export function forConsole(
  node: ProgramNode,
  names: readonly Builtin[],
  bodyOf: (name: Builtin) => GrammarNode,
  say: ConsoleMessages,
): ProgramNode {
  const builtins = names
    .filter((name) => isFree(node, name))
    .map((name): CommandNode => ({ ...commandNode(name, bodyOf(name)), notes: { summary: say[`${name}Summary`] } }))
  return { ...node, builtins, settings: { ...node.settings, abbreviate: node.settings.abbreviate ?? true } }
}

/** The words with a leading `?` spelt as a request for help. */
export function withHelpAlias(node: ProgramNode, words: readonly Word[]): readonly Word[] {
  const [first, ...others] = words
  if (first?.text !== '?' || !hasQuestionMark(node)) return words
  const { command, option } = helpNamesOf(node)
  if (command && isFree(node, command)) return [{ ...first, text: command }, ...others]
  return option ? [...others, { ...first, text: option }] : words
}
