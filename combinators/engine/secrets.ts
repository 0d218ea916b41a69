// Finds the tokens that must never be shown.

import { suggest } from '../errors/suggest.js'
import { type GrammarNode, hasTwoDashes, type ItemNode, isLong, knownItemsOf } from '../grammar/tree.js'
import { framesWithin } from './frames.js'
import { type Line, readingOf, type Secrets } from './model.js'
import { occurrencesIn } from './ordered/matches.js'
import { settled } from './settle/settle.js'

/** The names of options throughout a tree, secret ones apart; nothing for a tree without secrets. */
type Names = { readonly secret: string[]; readonly open: Set<string>; readonly inWords: boolean } | false

const namesByTree = new WeakMap<GrammarNode, Names>()
const NONE: Secrets = new Map()

/** Whether the node's values are secret. */
export const isSecret = (node: GrammarNode | undefined): boolean => !!node && 'secret' in node

function namesIn(root: GrammarNode): Names {
  let names = namesByTree.get(root)
  if (names === undefined) {
    const items = new Set<ItemNode>(knownItemsOf(root))
    for (const item of items) if (item.kind === 'command') for (const inner of knownItemsOf(item.body)) items.add(inner)
    const namesWhere = (secret: boolean): string[] =>
      [...items].flatMap((item) => (item.kind === 'option' && isSecret(item) === secret ? item.names : []))
    const inWords = [...items].some((item) => item.kind !== 'option' && isSecret(item))
    names = [...items].some(isSecret) && { secret: namesWhere(true), open: new Set(namesWhere(false)), inWords }
    namesByTree.set(root, names)
  }
  return names
}

/** Whether any value in the tree is secret. */
export const hasSecrets = (root: GrammarNode): boolean => namesIn(root) !== false

/** The tokens that hold a secret value, or would have if their option had been spelt and placed rightly. */
export function secretsIn(line: Line): Secrets {
  const names = namesIn(line.node)
  if (!names) return NONE
  const { argv, root, lostAt } = settled(readingOf(line))
  const secrets = new Map<number, number>()
  const understood = new Set<number>()
  const taken = new Set<number>()
  for (const { node, hit } of [...framesWithin(root)].flatMap(occurrencesIn)) {
    if (hit.name) understood.add(hit.at)
    for (const { index, text } of hit.words ?? [hit]) {
      taken.add(index)
      if (isSecret(node) && index >= 0 && text) secrets.set(index, (argv[index] ?? '').length - text.length)
    }
  }
  argv.forEach((token, index) => {
    // After a misspelt command, any word may be the one that was meant for a secret positional.
    if (names.inWords && lostAt >= 0 && index > lostAt && !understood.has(index)) secrets.set(index, 0)
    // A stray word after a secret is most likely the rest of it, left unquoted.
    if (secrets.has(index - 1) && !taken.has(index) && token[0] !== '-') secrets.set(index, 0)
    if (understood.has(index) || secrets.has(index) || !/^[-–—−]./.test(token)) return
    const [name = ''] = token.split('=', 1)
    const near = suggest(name.replace(/^[–—−]+/, ''), names.secret).length > 0 && !names.open.has(name)
    const shorts = hasTwoDashes(token) ? [] : names.secret.filter((secret) => !isLong(secret))
    const letter = Math.min(...shorts.map((short) => name.indexOf(short.slice(1)) + 1 || Number.POSITIVE_INFINITY))
    const end = near || names.secret.includes(name) ? name.length : letter
    if (end < token.length) secrets.set(index, token[end] === '=' ? end + 1 : end)
    else if (end === token.length && index + 1 < argv.length && !understood.has(index + 1)) secrets.set(index + 1, 0)
  })
  return secrets
}
