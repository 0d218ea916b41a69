import type { ItemNode, OptionNode } from '../../combinators/grammar/tree.js'
import { optionNode } from '../../combinators/option.js'
import { boolean } from '../../combinators/values/boolean.js'
import type { ValueType } from '../../combinators/values/value-type.js'

/** Whether the item answers to the name. */
export function answersTo(item: ItemNode, name: string): boolean {
  if (item.kind === 'command') return item.name === name || item.aliases.includes(name)
  return item.kind === 'option' && (item.names.includes(name) || item.negations.includes(name))
}

/** An option that takes a value if it has a placeholder, in its names or given here, and is otherwise a flag. */
export function builtinOption(
  names: string,
  type: ValueType<unknown>,
  summary: string,
  placeholder?: string,
): OptionNode {
  const isValued = placeholder !== undefined || /[=<]/.test(names)
  const node = isValued ? optionNode(names, 'value', type, undefined) : optionNode(names, 'flag', boolean(), true)
  const stages = [{ kind: 'default', value: undefined }] as const
  return { ...node, placeholder: node.placeholder ?? placeholder, stages, notes: { summary } }
}
