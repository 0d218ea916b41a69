// The options and commands that `run` adds to a program.
import { commandNode, UNWRAP_ARGS } from '../../combinators/command.js'
import type { RunMessages } from '../../combinators/errors/messages/run.js'
import { withVariable } from '../../combinators/grammar/env-prefix.js'
import {
  type CommandNode,
  type ItemNode,
  itemsOf,
  type OptionNode,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import { optionNode } from '../../combinators/option.js'
import { positional } from '../../combinators/positional.js'
import { boolean } from '../../combinators/values/boolean.js'
import { choice } from '../../combinators/values/choice.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import { SHELLS } from '../completion/protocol.js'
import { runMessagesOf } from './messages.js'
import { path } from './path.js'
import type { RunSettings } from './settings.js'

/** Carries the options that stood before a git-style subcommand's name. */
export const PRIMARY_ARGS = 'ARGWEAVE_PRIMARY_ARGS'

/** A program as `run` reads it, and the nodes that `run` acts on itself. */
export interface Equipped {
  readonly node: ProgramNode
  readonly completion: OptionNode | CommandNode | undefined
  readonly config: OptionNode | undefined
  readonly noConfig: OptionNode | undefined
  readonly color: OptionNode | undefined
}

/** Whether the item answers to the name. */
export function answersTo(item: ItemNode, name: string): boolean {
  if (item.kind === 'command') return item.name === name || item.aliases.includes(name)
  return item.kind === 'option' && (item.names.includes(name) || item.negations.includes(name))
}

/** An option that takes a value if it has a placeholder, in its names or given here, and is otherwise a flag. */
function builtinOption(names: string, type: ValueType<unknown>, summary: string, placeholder?: string): OptionNode {
  const isValued = placeholder !== undefined || /[=<]/.test(names)
  const node = isValued ? optionNode(names, 'value', type, undefined) : optionNode(names, 'flag', boolean(), true)
  const stages = [{ kind: 'default', value: undefined }] as const
  return { ...node, placeholder: node.placeholder ?? placeholder, stages, notes: { summary } }
}

function colorOption(names: string, messages: RunMessages): OptionNode {
  const summary = names.includes('--no-') ? messages.noColorSummary : messages.colorSummary
  return builtinOption(names, choice(['auto', 'always', 'never']), summary)
}

function completionNode(items: readonly ItemNode[], external: boolean, messages: RunMessages): Equipped['completion'] {
  const shell = choice(SHELLS)
  const { completionSummary: summary, shellPlaceholder } = messages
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
  const messages = runMessagesOf(program)
  const items = itemsOf(program)
  const added: (OptionNode | CommandNode)[] = []
  function declaredOrAdded(wanted: OptionNode): OptionNode {
    const names = [...wanted.names, ...wanted.negations]
    const declared = items.find((item): item is OptionNode => names.some((name) => answersTo(item, name)))
    const option = declared ?? withVariable(wanted, program.settings.envPrefix)
    if (!declared) added.push(option)
    return option
  }
  const configNames = settings.config?.option?.replace('[no-]', '')
  const config = configNames
    ? declaredOrAdded(
        builtinOption(configNames, path({ kind: 'file' }), messages.configSummary, messages.filePlaceholder),
      )
    : undefined
  const negatable = settings.config?.option?.match(/--\[no-\]([^\s,|=<]+)/)?.[1]
  const noConfig = negatable
    ? declaredOrAdded(builtinOption(`--no-${negatable}`, boolean(), messages.noConfigSummary))
    : undefined
  const colorNames = typeof settings.color === 'object' && settings.color.option
  const color = colorNames ? declaredOrAdded(colorOption(colorNames, messages)) : undefined
  const completion = settings.completion === false ? undefined : completionNode(items, !!settings.external, messages)
  if (completion) added.push(completion)
  const node = added.length > 0 ? { ...program, builtins: [...program.builtins, ...added] } : program
  return { node, completion, config, noConfig, color }
}
