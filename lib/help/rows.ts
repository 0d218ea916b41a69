// The rows for the options, positionals and literals of one command's body.
import type { Declared } from '../../combinators/engine/index.js'
import { mayBeAbsent } from '../../combinators/grammar/occurrence.js'
import { resolved } from '../../combinators/grammar/resolution.js'
import {
  absenceOf,
  type GrammarNode,
  type ItemNode,
  type LeafNode,
  type LiteralNode,
  labelOf,
  literalOf,
  type Notes,
} from '../../combinators/grammar/tree.js'
import { choicesOf, type HelpEntry, leafEntry, plainEntry } from './entries.js'
import { literalTerm, looksLikeOption, valuesOf } from './terms.js'
import type { Texts } from './texts.js'
import type { Usage } from './usage/usage.js'
import { isLeaf, nodesBesideCommands, nodesIn, requiredKeys, visibleItemsOf } from './walk.js'

/** An entry, with the item that decides where it is listed. */
export interface Row {
  readonly item: ItemNode
  readonly entry: HelpEntry
}

/** One command's body, as a page sees it. */
export interface Level {
  readonly body: GrammarNode
  readonly declared: Declared
  /** Whether the item is recognised on this page by that name. */
  answers(item: ItemNode, name: string): boolean
  /** Set on the page's own body, whose rows may show what follows a literal. */
  readonly usage?: Usage
}

// What follows a literal is left to the usage line if it is longer than this.
const LONGEST_SEQUEL = 40

/** The node that a repetition or a `lazy` stands for. */
export function coreOf(node: GrammarNode): GrammarNode {
  if (node.kind === 'repeat') return coreOf(node.body)
  return node.kind === 'lazy' ? coreOf(resolved(node)) : node
}

/** The literal that a sequence or a command begins with, and the members after it. */
function leadOf(node: GrammarNode): [LiteralNode, readonly GrammarNode[]] | undefined {
  if (node.kind === 'command') return [literalOf(node), [node.body]]
  if (node.kind === 'literal') return [node, []]
  const [first, ...others] = node.kind === 'sequence' ? node.members : []
  return first?.kind === 'literal' && !mayBeAbsent(first) ? [first, others] : undefined
}

/** Whether the node's description is shown in a row, rather than in a sentence of its own. */
export function isDescribedInRow(node: GrammarNode): boolean {
  const core = coreOf(node)
  return (core === node || !core.notes.summary) && (isLeaf(core) || (core.kind !== 'command' && !!leadOf(core)))
}

/** Finds a node's notes, with the description of a repetition or a `lazy` around it if it has none. */
function notesAmong(nodes: readonly GrammarNode[]): (node: GrammarNode) => Notes {
  const wrappers = nodes.filter((node) => node.notes.summary && coreOf(node) !== node && isDescribedInRow(node))
  const around = new Map(wrappers.map((wrapper) => [coreOf(wrapper), wrapper.notes]))
  return (node) => ({ ...around.get(node), ...node.notes })
}

/** The items of repeated groups. In a recursive part everything repeats, which is not worth saying of each. */
function repeatedAmong(nodes: readonly GrammarNode[]): Set<GrammarNode> {
  const groups = nodes.flatMap((node) => (node.kind === 'repeat' ? [[...nodesIn(node).keys()]] : []))
  return new Set(groups.filter((group) => !group.some(({ kind }) => kind === 'lazy')).flat())
}

const hasDefault = (node: GrammarNode): boolean => absenceOf(node)?.kind === 'default'

/** The items that are optional by what holds them: the only one of an optional group, or a rival of one with a default. */
function optionalAmong(nodes: readonly GrammarNode[]): Set<GrammarNode> {
  const optional = nodes.flatMap((node): readonly GrammarNode[] => {
    if (node.kind === 'oneOf' && node.members.some(hasDefault)) return node.members
    const items = hasDefault(node) ? visibleItemsOf(node) : []
    return items.length === 1 ? items : []
  })
  return new Set(optional)
}

/** A fixed word of a console's pattern, which the usage line shows as itself. */
const isFixedWord = (leaf: LeafNode): boolean => leaf.kind === 'positional' && `${valuesOf(leaf)}` === leaf.name

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, [Item, ...Item[]]> {
  const groups = new Map<string, [Item, ...Item[]]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
}

/** One row for all the items that differ in nothing but their choices, as alternatives may hold them. */
function leafRows({ body, declared, answers }: Level, nodes: readonly GrammarNode[], texts: Texts): Row[] {
  const notesOf = notesAmong(nodes)
  const repeated = repeatedAmong(nodes)
  const optional = optionalAmong(nodes)
  const shown = [...new Set([...nodes, ...declared.requests])].filter(isLeaf).flatMap((item) => {
    const leaf = { ...item, notes: notesOf(item) }
    if (declared.ordered.has(item)) Object.assign(leaf, { env: undefined })
    if (leaf.kind !== 'option') return answers(item, leaf.name) && !isFixedWord(leaf) ? { item, leaf } : []
    const recognised = (names: readonly string[]): string[] => names.filter((name) => answers(item, name))
    const names = recognised(leaf.names)
    return names.length > 0 ? { item, leaf: { ...leaf, names, negations: recognised(leaf.negations) } } : []
  })
  const alone = { required: false, isNeeded: true, inRepeatedGroup: false, hasNamesake: false, choices: [] }
  const keys = new Map<LeafNode, string>(
    shown.map(({ item, leaf }) => [item, JSON.stringify([leaf.notes.group, leafEntry(leaf, alone, texts)])]),
  )
  const required = requiredKeys(body, (item) => keys.get(item))
  const groups = [...groupBy<{ item: LeafNode; leaf: LeafNode }>(shown, ({ item }) => keys.get(item) ?? '')]
  const namesakes = groupBy(groups, ([, [{ item }]]) => labelOf(item))
  return groups.map(([key, sharers]) => {
    const [{ item, leaf }] = sharers
    const standing = {
      required: required.has(key),
      isNeeded: required.has(key) || sharers.some((each) => !mayBeAbsent(each.item) && !optional.has(each.item)),
      inRepeatedGroup: sharers.some((each) => repeated.has(each.item)),
      hasNamesake: namesakes.get(labelOf(item))?.length !== 1,
      choices: [...new Map(sharers.flatMap((each) => choicesOf(each.item)).map((one) => [one.value, one])).values()],
    }
    return { item, entry: leafEntry(leaf, standing, texts) }
  })
}

/** Rows for commands inside ordered parts, and for literals that are dashed, described or have several spellings. */
function literalRows({ answers, usage }: Level, nodes: readonly GrammarNode[], texts: Texts): Row[] {
  const notesOf = notesAmong(nodes)
  const leading = new Set<LiteralNode>()
  return nodes.flatMap((node) => {
    const [item, sequel = []] = leadOf(node) ?? []
    if (!item || item.notes.hidden || (node === item && leading.has(item))) return []
    leading.add(item)
    const notes = { ...item.notes, ...notesOf(node) }
    const spellings = item.spellings.filter((name) => answers(item, name))
    const kind = node.kind === 'command' ? 'command' : looksLikeOption(item) ? 'option' : 'positional'
    const saysMore = kind !== 'positional' || spellings.length > 1 || notes.summary || notes.deprecated !== undefined
    if (spellings.length === 0 || !saysMore) return []
    const follows = usage?.inTurn(sequel) ?? ''
    const term = `${literalTerm({ ...item, spellings })} ${follows.length > LONGEST_SEQUEL ? '...' : follows}`.trimEnd()
    return { item, entry: plainEntry({ kind, names: spellings, term }, notes, texts) }
  })
}

/** The rows for all in a body but the commands that have pages of their own, in declared order. */
export function rowsOf(level: Level, texts: Texts): Row[] {
  const nodes = nodesBesideCommands(level.body)
  const places = new Map(level.declared.items.map((item, at) => [item, at]))
  const placeOf = ({ item }: Row): number => places.get(item) ?? 0
  return [...leafRows(level, nodes, texts), ...literalRows(level, nodes, texts)].sort(
    (one, other) => placeOf(one) - placeOf(other),
  )
}
