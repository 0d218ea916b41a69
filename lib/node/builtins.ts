// The options and commands that `run` adds to a program.
import { commandNode, UNWRAP_ARGS } from '../../combinators/command.js'
import {
  type CommandNode,
  type ItemNode,
  itemsOf,
  type OptionNode,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import { optionNode } from '../../combinators/option.js'
import { positional } from '../../combinators/positional.js'
import { choice } from '../../combinators/values/choice.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import { SHELLS } from '../completion/protocol.js'
import { path } from './path.js'
import type { RunSettings } from './settings.js'

/** Carries the options that stood before a git-style subcommand's name. */
export const PRIMARY_ARGS = 'ARGWEAVE_PRIMARY_ARGS'

/** A program as `run` reads it, and the nodes that `run` acts on itself. */
export interface Equipped {
  readonly node: ProgramNode
  readonly completion: OptionNode | CommandNode | undefined
  readonly config: OptionNode | undefined
}

/** Whether the item answers to the name. */
export function answersTo(item: ItemNode, name: string): boolean {
  if (item.kind === 'command') return item.name === name || item.aliases.includes(name)
  return item.kind === 'option' && item.names.includes(name)
}

const builtinOption = (names: string, type: ValueType<unknown>, summary: string): OptionNode => ({
  ...optionNode(names, 'value', type, undefined),
  stages: [{ kind: 'default', value: undefined }],
  notes: { summary },
})

function completionNode(items: readonly ItemNode[], external: boolean): Equipped['completion'] {
  const shell = choice(SHELLS)
  const summary = 'Print the completion script for a shell'
  const hasCommands = external || items.some(({ kind }) => kind === 'command')
  if (items.some((item) => answersTo(item, hasCommands ? 'completion' : '--completion'))) return undefined
  if (!hasCommands) return builtinOption('--completion=SHELL', shell, summary)
  const node = commandNode('completion', positional('shell', shell).node)
  return { ...node, stages: [UNWRAP_ARGS], notes: { summary } }
}

/** Adds what the settings ask for, under the names that the grammar leaves free. */
export function equip(
  program: ProgramNode,
  settings: Pick<RunSettings<never>, 'completion' | 'config' | 'external'>,
): Equipped {
  const items = itemsOf(program)
  const completion = settings.completion === false ? undefined : completionNode(items, !!settings.external)
  const names = settings.config?.option
  const wanted =
    names &&
    builtinOption(names.includes('=') ? names : `${names}=FILE`, path({ kind: 'file' }), 'Read options from this file')
  const declared =
    wanted && items.find((item): item is OptionNode => wanted.names.some((name) => answersTo(item, name)))
  const added = [!declared && wanted, completion].flatMap((node) => node || [])
  const node = added.length > 0 ? { ...program, builtins: [...program.builtins, ...added] } : program
  return { node, completion, config: declared || wanted || undefined }
}
