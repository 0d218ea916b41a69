// What a grammar says about secrets, before any line is read.
import { type GrammarNode, type ItemNode, isLoaded, knownItemsOf, namesOf } from '../../grammar/tree.js'

/** What a whole tree says about secrets. */
export interface Survey {
  /** The names of secret options. */
  readonly secret: readonly string[]
  /** The names of all other options, of literals and of commands. */
  readonly open: ReadonlySet<string>
  readonly hasSecretWord: boolean
  /** Whether a command has not loaded, and so may have any secret. */
  readonly isPartial: boolean
}

const surveys = new WeakMap<GrammarNode, Survey>()

/** Whether the node's values are secret. */
export const isSecret = (node: GrammarNode | undefined): boolean => !!node && 'secret' in node

/** Whether the item is a secret positional or `rest`. */
export const isSecretWord = (item: GrammarNode): boolean => item.kind !== 'option' && isSecret(item)

/** The survey of a tree. It loads nothing, and is kept once nothing is left to load. */
export function surveyOf(root: GrammarNode): Survey {
  const known = surveys.get(root)
  if (known && !known.isPartial) return known
  const items = new Set<ItemNode>(knownItemsOf(root))
  for (const item of items) if (item.kind === 'command') for (const inner of knownItemsOf(item.body)) items.add(inner)
  const all = [...items]
  const survey = {
    secret: all.filter(isSecret).flatMap(namesOf),
    open: new Set(
      all.flatMap((item) =>
        isSecret(item) ? [] : item.kind === 'command' ? [item.name, ...item.aliases] : namesOf(item),
      ),
    ),
    hasSecretWord: all.some(isSecretWord),
    isPartial: all.some((item) => item.kind === 'command' && !isLoaded(item.body)),
  }
  surveys.set(root, survey)
  return survey
}

/** Whether any value in the tree is known to be secret. */
export function hasSecrets(root: GrammarNode): boolean {
  const { secret, hasSecretWord } = surveyOf(root)
  return hasSecretWord || secret.length > 0
}
