// What a grammar says about secrets, before any line is read.
import { type GrammarNode, type ItemNode, isLoaded, knownItemsOf, namesOf } from '../../grammar/tree.js'

/** What a whole tree says about secrets. */
export interface Survey {
  /** The secret options and positionals. */
  readonly secrets: readonly ItemNode[]
  /** The names of those options. */
  readonly secretNames: readonly string[]
  /** The names of all other options, of literals and of commands. */
  readonly open: ReadonlySet<string>
  /** Whether a command has not loaded, and so may have any secret. */
  readonly isPartial: boolean
}

const surveys = new WeakMap<GrammarNode, Survey>()

/** Whether the node's values are secret. */
export const isSecret = (node: GrammarNode): boolean => 'secret' in node

/** The survey of a tree. It loads nothing, and is kept once nothing is left to load. */
export function surveyOf(root: GrammarNode): Survey {
  const known = surveys.get(root)
  if (known && !known.isPartial) return known
  const items = new Set(knownItemsOf(root))
  const open = new Set<string>()
  let isPartial = !isLoaded(root)
  for (const item of items) {
    const isCommand = item.kind === 'command'
    if (!isSecret(item)) for (const name of isCommand ? [item.name, ...item.aliases] : namesOf(item)) open.add(name)
    if (!isCommand) continue
    isPartial ||= !isLoaded(item.body)
    for (const inner of knownItemsOf(item.body)) items.add(inner)
  }
  const secrets = [...items].filter(isSecret)
  const survey = { secrets, secretNames: secrets.flatMap(namesOf), open, isPartial }
  surveys.set(root, survey)
  return survey
}

/** Whether the tree has a secret, or a command that has not loaded. */
export function mayHaveSecrets(root: GrammarNode): boolean {
  const { secrets, isPartial } = surveyOf(root)
  return isPartial || secrets.length > 0
}
