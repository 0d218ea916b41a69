// The sentences of a page: on constraints, chaining, and groups that have no row.
import { quote } from '../../combinators/errors/text.js'
import {
  absenceOf,
  type GrammarNode,
  type ItemNode,
  isLoaded,
  labelOf,
  type ObjectNode,
} from '../../combinators/grammar/tree.js'
import { dedent } from '../core/dedent.js'
import { commandsBelow, defaultsBelow } from './commands.js'
import { coreOf, isDescribedInRow } from './rows.js'
import type { Subject } from './sections.js'
import { briefTerm } from './terms.js'
import type { Texts } from './texts.js'
import { isLeaf, nodesIn, visibleItemsOf } from './walk.js'

function labelsOf(node: GrammarNode, texts: Texts): string[] {
  const label = (item: ItemNode): string =>
    item.kind === 'option' && item.isPrefix ? briefTerm(item, texts) : labelOf(item)
  return [...new Set(visibleItemsOf(node).map(label))]
}

/** The ways to give a member. A sequence has just one, which is shown as in the usage line. */
function waysToGive(member: GrammarNode, { usage, texts }: Subject): string[] {
  const labels = labelsOf(member, texts)
  const core = coreOf(member)
  return core.kind === 'sequence' && labels.length > 1 ? [usage.termOf(core) ?? usage.inTurn(core.members)] : labels
}

function constraintsOf(node: ObjectNode, subject: Subject): string[] {
  const { help, errors } = subject.texts
  return node.constraints.flatMap(({ kind, keys }) => {
    const members = keys.flatMap((key) => node.members[node.keys.indexOf(key)] ?? [])
    const each = members.map((member) => waysToGive(member, subject))
    const labels = each.filter(({ length }) => length > 0).map((names) => errors.anyOf(names))
    if (labels.length < 2) return []
    if (kind !== 'requires') return help[kind](errors.allOf(labels))
    return each[0]?.length ? help.requires(labels[0] ?? '', errors.allOf(labels.slice(1))) : []
  })
}

/** The description of a group of items, and the label of its default. */
function aboutGroup(node: GrammarNode, { usage, texts }: Subject): string[] {
  const absence = absenceOf(node)
  const label = absence?.kind === 'default' && !isLeaf(node) && absence.label
  const described = node.kind === 'command' || isDescribedInRow(node) ? [] : [node.notes.summary, node.notes.details]
  const about = [...described.map(dedent), label && `[${texts.help.default(label)}]`].filter(Boolean).join(' ')
  const labels = about ? labelsOf(node, texts) : []
  if (labels.length === 0) return []
  const core = coreOf(node)
  const listed = core.kind === 'object' || core.kind === 'sequence' ? texts.errors.allOf : texts.errors.anyOf
  return [texts.help.aboutGroup(usage.termOf(core) ?? listed(labels), about)]
}

/** Says where to look for what the page would have to load a command to show. */
function aboutUnloaded({ program, commands, texts }: Subject): string[] {
  const isUnloaded = (path: Subject['commands']): boolean => !path.every(({ body }) => isLoaded(body))
  const nameOf = (path: Subject['commands']): string =>
    quote(path.flatMap(({ name }, depth) => (depth < commands.length ? [] : name)).join(' '))
  const tree = program.settings.commandTree ? commandsBelow(program, commands, ({ body }) => isLoaded(body)) : []
  return [
    ...defaultsBelow(program, commands)
      .filter(isUnloaded)
      .map((path) => texts.help.defaultCommandHasMore(nameOf(path))),
    ...(tree.some(isUnloaded) ? [texts.help.commandsMayHoldMore] : []),
  ]
}

/** The sentences about a body. The descriptions of the `outermost` nodes are the command's, and are shown above. */
export function rulesOf(body: GrammarNode, outermost: readonly GrammarNode[], subject: Subject): string[] {
  const { help } = subject.texts
  const rules = [...nodesIn(body)].flatMap(([node, inOrder]) => [
    ...(outermost.includes(node) ? [] : aboutGroup(node, subject)),
    ...(node.kind === 'object' ? constraintsOf(node, subject) : []),
    ...(node.kind === 'chain' && !inOrder ? [node.isolated ? help.chained : help.chainedWithBorrowing] : []),
  ])
  return [...new Set([...rules, ...aboutUnloaded(subject)])]
}
