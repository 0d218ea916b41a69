// Says why a key of the configuration sets nothing.
import type { Declared, Entered } from '../../../combinators/engine/index.js'
import type { KeyMessages } from '../../../combinators/errors/messages/keys.js'
import { suggest } from '../../../combinators/errors/suggest.js'
import { masked, quote } from '../../../combinators/errors/text.js'
import { type ItemNode, knownItemsOf, nameOf, type OptionNode } from '../../../combinators/grammar/tree.js'
import { commandByKey, dottedKeysUnder, itemsWithin, keysOf, optionsByKey } from '../config-names.js'
import { oddSpaceIn } from '../odd-spaces.js'
import type { Entry } from './entries.js'

const optionsAmong = (items: readonly ItemNode[]): OptionNode[] => items.filter((item) => item.kind === 'option')

/** The key, without what may be a secret that a slip in the syntax has turned into a key. */
function discreet({ key, value, siblings }: Entry, { declared, around }: Entered): string {
  const items = itemsWithin((around.at(-1) ?? declared).items)
  if (!items.some((item) => 'secret' in item)) return key
  const options = optionsAmong(items)
  if (options.some((node) => keysOf(node).includes(key))) return key
  const secretKeys = options.filter((node) => node.secret).flatMap(keysOf)
  // Where a secret's key ends in `token:abc`, `--token=abc` or `login.token.abc`.
  const endsIn = (text: string): number[] =>
    secretKeys.flatMap((secret) => {
      const at = `.${text.replace(/^-+|[^\w-]/g, (marks) => '.'.repeat(marks.length))}.`.indexOf(
        `.${secret.replaceAll(/[^\w-]/g, '.')}.`,
      )
      return at < 0 ? [] : at + secret.length
    })
  const [end] = endsIn(key).sort((one, other) => one - other)
  if (end !== undefined) return masked(key, end + (/[:=.\s]/.test(key[end] ?? '') ? 1 : 0))
  // The rest of `{token: ab,cd}` has no value; in `token:⏎ab: cd` the secret's own key has none.
  const isRest = (other: Entry): boolean => (value === null || other.value === null) && endsIn(other.key).length > 0
  return siblings.some(isRest) ? masked(key, 0) : key
}

/** The way from this command down to one that has the key as an option. */
function wayDown(items: readonly ItemNode[], key: string, seen = new Set<ItemNode>()): string[] | undefined {
  for (const item of items) {
    if (item.kind !== 'command' || item.notes.hidden || seen.has(item)) continue
    seen.add(item)
    const inner = knownItemsOf(item.body)
    const way = optionsAmong(inner).some((node) => keysOf(node).includes(key)) ? [] : wayDown(inner, key, seen)
    if (way) return [item.name, ...way]
  }
  return undefined
}

function misplaced(key: string, { path, declared, around }: Entered, say: KeyMessages): string | undefined {
  const levelsUp = around.findIndex((outer) => optionsByKey(outer).has(key)) + 1
  const owner = levelsUp > 0 ? path.slice(0, -levelsUp) : wayDown(declared.items, key)?.toSpliced(0, 0, ...path)
  if (!owner) return undefined
  return owner.length > 0 ? say.belongsToCommand(quote(owner.join('.'))) : say.belongsToProgram
}

/** Why a key that names something of this very command is still no key. */
function notSettable(key: string, { declared, around }: Entered, say: KeyMessages): string | undefined {
  const { options, commands, requests, leaves, ordered } = declared
  const isNamed = (item: ItemNode): boolean =>
    item.kind === 'option' ? keysOf(item).includes(key) : nameOf(item) === key
  const [option] = options.get(key) ?? options.get(`--${key}`) ?? options.get(`-${key}`) ?? []
  const item = option ?? commands.get(key)
  const root = around.at(-1)
  const inherited = item ? [] : (root?.inherited.get(`--${key}`) ?? [])
  if ((item && requests.has(item)) || inherited.some((node) => root?.requests.has(node))) return say.onlyOnLine
  if ((option && ordered.has(option)) || [...ordered].some(isNamed)) return say.inOrderedPart
  if (!option) return leaves.some((leaf) => leaf.kind !== 'option' && leaf.name === key) ? say.isPositional : undefined
  const [right] = keysOf(option)
  if (right === undefined) return say.hasNoLongName
  const isNegation = option.negations.some((name) => name === key || name === `--${key}`)
  return isNegation ? say.isNegation(quote(right)) : say.writeLongName(quote(right))
}

function misspelt(key: string, declared: Declared, say: KeyMessages): string | undefined {
  const [first = '', ...further] = key.split('.')
  if (further.length > 0 && commandByKey(declared, first)) return say.dottedKey(quote(first), quote(further.join('.')))
  const dotted = dottedKeysUnder(declared, key)[0]
  return dotted ? say.nameHasDots(quote(dotted)) : oddSpaceIn(key, say)
}

function suggestionsFor(key: string, declared: Declared): string[] {
  const aliased = declared.commands.get(key)
  if (aliased && !declared.requests.has(aliased)) return [aliased.name]
  const options = [...optionsByKey(declared)].filter(([, nodes]) => nodes.some(({ notes }) => !notes.hidden))
  const commands = [...declared.commands.values()].filter((node) => !node.notes.hidden && !declared.requests.has(node))
  return suggest(key.replace(/^no-/, ''), [...options.map(([known]) => known), ...commands.map(({ name }) => name)])
}

/** Reports a key of this section that names neither an option nor a command. */
export function refuseKey(entered: Entered, entry: Entry, place: string, say: KeyMessages): void {
  const { declared, path } = entered
  const shown = discreet(entry, entered)
  const cause = notSettable(shown, entered, say) ?? misplaced(shown, entered, say) ?? misspelt(shown, declared, say)
  const unknown = say.unknownKey(quote([...path, shown].join('.')), place)
  const message = cause ? `${unknown} ${cause}` : unknown
  const typed = shown === entry.key && { text: [...path, shown].join('.').slice(0, 256) }
  entered.refuse({ kind: 'unknown-option', ...typed, suggestions: suggestionsFor(shown, declared), message })
}
