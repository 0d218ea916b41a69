// The options and commands that `run` adds to a program.
import { commandNode, UNWRAP_ARGS } from '../../combinators/command.js'
import { completionItemMessages as english } from '../../combinators/errors/messages/completion-item.js'
import { type CommandNode, itemsOf, type OptionNode, type ProgramNode } from '../../combinators/grammar/tree.js'
import { positional } from '../../combinators/positional.js'
import { choice } from '../../combinators/values/choice.js'
import { SHELLS } from '../completion/protocol.js'
import { answersTo, builtinOption } from './builtin-option.js'
import { optionsFor } from './doors.js'
import type { SettingOptions } from './setting-options.js'
import type { RunSettings } from './settings.js'

export { answersTo }

/** A program as `run` reads it, and the nodes that `run` acts on itself. */
export interface Equipped extends Omit<SettingOptions, 'added'> {
  readonly node: ProgramNode
  readonly completion: OptionNode | CommandNode | undefined
}

const NO_OPTIONS: SettingOptions = { config: undefined, noConfig: undefined, color: undefined, added: [] }

function completionNode(program: ProgramNode, external: boolean): Equipped['completion'] {
  const items = itemsOf(program)
  const shell = choice(SHELLS)
  const { completionSummary: summary = english.completionSummary, shellPlaceholder = english.shellPlaceholder } =
    program.settings.messages?.run ?? {}
  const hasCommands = external || items.some(({ kind }) => kind === 'command')
  if (items.some((item) => answersTo(item, hasCommands ? 'completion' : '--completion'))) return undefined
  if (!hasCommands) return builtinOption('--completion', shell, summary, shellPlaceholder.toUpperCase())
  const node = commandNode('completion', positional(shellPlaceholder, shell).node)
  return { ...node, stages: [UNWRAP_ARGS], notes: { summary } }
}

/** Adds what the settings ask for, under the names that the grammar leaves free. */
export function equip(
  program: ProgramNode,
  settings: Pick<RunSettings<never>, 'color' | 'completion' | 'config'> & { readonly external?: unknown },
): Equipped {
  const namesOptions = settings.config?.option || typeof settings.color === 'object'
  const { added, ...options } = namesOptions ? optionsFor(program, settings) : NO_OPTIONS
  const completion = settings.completion === false ? undefined : completionNode(program, !!settings.external)
  const builtins = [...program.builtins, ...added, ...(completion ? [completion] : [])]
  const node = builtins.length > program.builtins.length ? { ...program, builtins } : program
  return { node, completion, ...options }
}

/** Carries the options that stood before a git-style subcommand's name. */
export const PRIMARY_ARGS = 'ARGWEAVE_PRIMARY_ARGS'
