// The rows for the options, positionals and literals of one command's body.
import type { Declared } from '../../combinators/engine/index.js'
import { mayBeAbsent } from '../../combinators/grammar/occurrence.js'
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
import { dedent } from '../core/dedent.js'
import { choicesOf, type HelpEntry, leafEntry, plainEntry, type Row } from './entries.js'
import { withoutNamesakes } from './namesakes.js'
import { operatorsIn } from './operators.js'
import { literalTerm, looksLikeOption, valuesOf } from './terms.js'
import type { Texts } from './texts.js'
import type { Usage } from './usage/usage.js'
import { coreOf, isLeaf, nodesBesideCommands, nodesIn, requiredKeys, visibleItemsOf } from './walk.js'

/** One command's body, as a page sees it. */
export interface Level {
  readonly body: GrammarNode
  readonly declared: Declared
  /** Whether the item is recognised on this page by that name. */
  answers(item: ItemNode, name: string): boolean
  /** Set on the page's own body, whose rows may show operators, and what follows a literal. */
  readonly usage?: Usage
}

/** An item, and a copy with just the names and notes that this page shows. */
interface Shown {
  readonly item: LeafNode
  readonly leaf: LeafNode
}

// What follows a literal is left to the usage line if it is longer than this.
const LONGEST_SEQUEL = 40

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
  const groups = nodes.flatMap((node) =>
    node.kind === 'repeat' && node.repeat.max > 1 ? [[...nodesIn(node).keys()]] : [],
  )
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

/** An item's choices. Where its row stands for several descriptions, each goes beside the values that it is about. */
function describedChoices(leaf: LeafNode, isDescribedApart: boolean): HelpEntry['choices'] {
  const summary = isDescribedApart ? dedent(leaf.notes.summary) : undefined
  return choicesOf(leaf).map(({ value, description }) => ({ value, description: description ?? summary }))
}

/** One row for all the items that differ in nothing but their choices, as alternatives may hold them. */
function leafRows({ body, declared, answers }: Level, nodes: readonly GrammarNode[], texts: Texts): Row[] {
  const notesOf = notesAmong(nodes)
  const repeated = repeatedAmong(nodes)
  const optional = optionalAmong(nodes)
  const shown = [...new Set([...nodes, ...declared.requests])].filter(isLeaf).flatMap((item) => {
    const leaf: LeafNode = Object.assign({}, item, { notes: notesOf(item) })
    if (leaf.kind !== 'option') return answers(item, leaf.name) && !isFixedWord(leaf) ? { item, leaf } : []
    const recognised = (names: readonly string[]): string[] => names.filter((name) => answers(item, name))
    const names = recognised(leaf.names)
    return names.length > 0 ? { item, leaf: Object.assign(leaf, { names, negations: recognised(leaf.negations) }) } : []
  })
  const namesakes = groupBy<Shown>(shown, ({ item }) => labelOf(item))
  function keyOf({ item, leaf }: Shown): string {
    if (namesakes.get(labelOf(item))?.length === 1) return labelOf(item)
    const standing = { required: false, isNeeded: true, inRepeatedGroup: false, choices: [] }
    const entry = leafEntry(leaf, standing, texts)
    const summary = leaf.kind === 'option' && valuesOf(leaf).length > 0 ? undefined : entry.summary
    return JSON.stringify([leaf.notes.group, operators.has(item), { ...entry, summary }])
  }
  const operators = operatorsIn(body)
  const keys = new Map<LeafNode, string>(shown.map((each) => [each.item, keyOf(each)]))
  // Any declaration of an option will do, since they end up in one row.
  const needOf = (item: LeafNode): string | undefined => (item.kind === 'option' ? labelOf(item) : keys.get(item))
  const required = requiredKeys(body, needOf)
  return [...groupBy<Shown>(shown, ({ item }) => keys.get(item) ?? '').values()].map((sharers) => {
    const [{ item, leaf }] = sharers
    const isDescribedApart = sharers.some((each) => each.leaf.notes.summary !== leaf.notes.summary)
    const choices = sharers.flatMap((each) => describedChoices(each.leaf, isDescribedApart))
    const isRequired = required.has(needOf(item))
    const standing = {
      required: isRequired,
      isNeeded: isRequired || sharers.some((each) => !mayBeAbsent(each.item) && !optional.has(each.item)),
      inRepeatedGroup: !operators.has(item) && sharers.some((each) => repeated.has(each.item)),
      choices: [...new Map(choices.map((one) => [one.value, one])).values()],
    }
    const shared = isDescribedApart ? { ...leaf, notes: { ...leaf.notes, summary: undefined } } : leaf
    return { item, entry: leafEntry(shared, standing, texts), isOperator: operators.has(item) }
  })
}

/** For each literal that names the word after it in a sequence, as `--to` does in `a --to b`, that word. */
function wordsAfterLiterals(nodes: readonly GrammarNode[]): Map<GrammarNode, GrammarNode[]> {
  const pairs = nodes.flatMap((node) =>
    node.kind === 'sequence'
      ? node.members.map((member, at) => [member, node.members.slice(at + 1, at + 2)] as const)
      : [],
  )
  const namesWord = ([member, [next]]: (typeof pairs)[number]): boolean =>
    member.kind === 'literal' && looksLikeOption(member) && !mayBeAbsent(member) && next?.kind === 'positional'
  return new Map(pairs.filter(namesWord))
}

/** Whether a row for a keyword or an operator would say more than the usage line does. */
const saysMore = (
  names: readonly string[],
  { summary, deprecated }: Pick<Notes, 'summary'> & { deprecated?: string | undefined },
): boolean => names.length > 1 || !!summary || deprecated !== undefined

/** Rows for commands inside ordered parts, and for literals that are dashed, described or have several spellings. */
function literalRows({ body, answers, usage }: Level, nodes: readonly GrammarNode[], texts: Texts): Row[] {
  const notesOf = notesAmong(nodes)
  const leading = new Set<LiteralNode>()
  const wordsAfter = wordsAfterLiterals(nodes)
  return nodes.flatMap((node) => {
    const [item, sequel = []] = leadOf(node) ?? []
    if (!item || item.notes.hidden || (node === item && leading.has(item))) return []
    leading.add(item)
    const notes = { ...item.notes, ...notesOf(node) }
    const spellings = item.spellings.filter((name) => answers(item, name))
    const kind = node.kind === 'command' ? 'command' : looksLikeOption(item) ? 'option' : 'positional'
    if (spellings.length === 0 || (kind === 'positional' && !saysMore(spellings, notes))) return []
    const isOperator = kind === 'option' && operatorsIn(body).has(item)
    const follows = isOperator ? '' : (usage?.inTurn(node === item ? (wordsAfter.get(item) ?? []) : sequel) ?? '')
    const term = `${literalTerm({ ...item, spellings })} ${follows.length > LONGEST_SEQUEL ? '...' : follows}`.trimEnd()
    return { item, entry: plainEntry({ kind, names: spellings, term }, notes, texts), isOperator }
  })
}

/** The rows for all in a body but the commands that have pages of their own, in declared order. */
export function rowsOf(level: Level, texts: Texts): Row[] {
  const nodes = nodesBesideCommands(level.body)
  const places = new Map(level.declared.items.map((item, at) => [item, at]))
  const placeOf = ({ item }: Row): number => places.get(item) ?? 0
  const rows = [...leafRows(level, nodes, texts), ...literalRows(level, nodes, texts)]
  const listed = rows.filter(({ isOperator, entry }) => !isOperator || (level.usage && saysMore(entry.names, entry)))
  return withoutNamesakes(listed.sort((one, other) => placeOf(one) - placeOf(other)))
}
