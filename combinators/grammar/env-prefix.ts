// Gives every long option a variable, named after the program's `envPrefix`, its commands and itself.
import { rejectGrammar } from '../errors/errors.js'
import { type GrammarNode, type ItemNode, isLong, mainName, mapItems, type OptionNode } from './tree.js'

/** `dry-run`, `dryRun` and `dry.run` all add `_DRY_RUN`. Letters beyond ASCII are kept. */
function extended(stem: string, name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').match(/[\dA-Za-z\xa0-\uffff]+/g) ?? []
  return `${stem.replace(/_$/, '')}_${words.join('_').toUpperCase()}`
}

/** The option with its variable after those of its own `.env()`. One without a long name stays as it is. */
export function withVariable(option: OptionNode, stem: string | undefined): OptionNode {
  const name = mainName(option)
  if (!stem || !isLong(name) || option.isPrefix || option.notes.isInherited) return option
  return { ...option, env: [...new Set(option.env).add(extended(stem, name))] }
}

/** The body of an enclosing command, and its copy once that is made. */
interface Copied {
  readonly body: GrammarNode
  copy?: GrammarNode
}

/** A command that contains itself shares the outer copy, and so its variables: otherwise the tree would have no end. */
function withVariables(body: GrammarNode, stem: string, around: readonly Copied[]): GrammarNode {
  const copied: Copied = { body }
  const within = [...around, copied]
  copied.copy = mapItems(body, <Item extends ItemNode>(item: Item): Item => {
    if (item.kind === 'option') return { ...item, ...withVariable(item, stem) }
    if (item.kind !== 'command') return item
    const known = within.find((outer) => outer.body === item.body)?.copy
    return { ...item, body: known ?? withVariables(item.body, extended(stem, item.name), within) }
  })
  return copied.copy
}

/** The grammar with a variable for each long option, in lazy commands too. */
export function withEnvPrefix(body: GrammarNode, prefix: string): GrammarNode {
  if (typeof prefix !== 'string' || !/^[a-z]\w*$/i.test(prefix)) {
    rejectGrammar("Give envPrefix the start of a variable's name, in letters, digits and underscores, such as 'APP'.")
  }
  return withVariables(body, prefix, [])
}
