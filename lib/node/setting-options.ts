// The options that the settings `config` and `color` name.
import type { RunMessages } from '../../combinators/errors/messages/run.js'
import { withVariable } from '../../combinators/grammar/env-prefix.js'
import { itemsOf, type OptionNode, type ProgramNode } from '../../combinators/grammar/tree.js'
import { boolean } from '../../combinators/values/boolean.js'
import { choice } from '../../combinators/values/choice.js'
import { answersTo, builtinOption } from './builtin-option.js'
import { runMessagesOf } from './messages.js'
import { path } from './path.js'
import type { RunSettings } from './settings.js'

/** The options that `run` acts on itself. `added` has those of them that the grammar does not declare. */
export interface SettingOptions {
  readonly config: OptionNode | undefined
  readonly noConfig: OptionNode | undefined
  readonly color: OptionNode | undefined
  readonly added: readonly OptionNode[]
}

/** Finds each option that the settings name in the grammar, or else makes it. */
export function optionsFor(
  program: ProgramNode,
  settings: Pick<RunSettings<never>, 'color' | 'config'>,
): SettingOptions {
  const messages = runMessagesOf(program)
  const items = itemsOf(program)
  const added: OptionNode[] = []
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
  return { config, noConfig, color, added }
}

function colorOption(names: string, messages: RunMessages): OptionNode {
  const summary = names.includes('--no-') ? messages.noColorSummary : messages.colorSummary
  return builtinOption(names, choice(['auto', 'always', 'never']), summary)
}
