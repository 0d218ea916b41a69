// Decides where the description of a group of items goes: under the group's heading, or else in a sentence.
import { absenceOf, type GrammarNode, type ItemNode, labelOf } from '../../combinators/grammar/tree.js'
import { dedent } from '../core/dedent.js'
import { isDescribedInRow } from './rows.js'
import { briefTerm } from './terms.js'
import type { Texts } from './texts.js'
import type { Usage } from './usage/usage.js'
import { coreOf, isLeaf, nodesBesideCommands, visibleItemsOf } from './walk.js'

/** What is said of a group of items. */
export interface GroupNote {
  /** The heading that it stands under, if all the items share one. */
  readonly title: string | undefined
  readonly text: string
}

/** How sentences name the items of a node, each once. */
export function labelsOf(node: GrammarNode, texts: Texts): string[] {
  const label = (item: ItemNode): string =>
    item.kind === 'option' && item.isPrefix ? briefTerm(item, texts) : labelOf(item)
  return [...new Set(visibleItemsOf(node).map(label))]
}

/** The title that all of the node's items are listed under, if there is one. A keyword need not have a row. */
export function sharedTitleOf(node: GrammarNode): string | undefined {
  const [first, ...others] = visibleItemsOf(node)
  return others.every(({ notes }) => notes.group === first?.notes.group) ? first?.notes.group : undefined
}

/** The node's description and the label of its default, unless a row shows them. */
function aboutGroup(node: GrammarNode, texts: Texts): string {
  if (isLeaf(node)) return ''
  const absence = absenceOf(node)
  const label = absence?.kind === 'default' && absence.label
  const described = node.kind === 'command' || isDescribedInRow(node) ? [] : [node.notes.summary, node.notes.details]
  return [...described.map(dedent), label && `[${texts.help.default(label)}]`].filter(Boolean).join(' ')
}

/** The notes on a body's groups. Those in `told` are described at the top of the page. */
export function groupNotesOf(body: GrammarNode, told: readonly GrammarNode[], usage: Usage, texts: Texts): GroupNote[] {
  return nodesBesideCommands(body).flatMap((node) => {
    const about = told.includes(node) ? '' : aboutGroup(node, texts)
    const labels = about ? labelsOf(node, texts) : []
    if (labels.length === 0) return []
    const title = sharedTitleOf(node)
    const isUnderTitle = (item: ItemNode): boolean => item.notes.group === title
    const own = new Set(labels)
    const isWholeSection = visibleItemsOf(body).every(
      (item) => !isUnderTitle(item) || own.has(labelsOf(item, texts)[0] ?? ''),
    )
    if (title !== undefined && isWholeSection) return { title, text: about }
    const core = coreOf(node)
    const listed = core.kind === 'object' || core.kind === 'sequence' ? texts.errors.allOf : texts.errors.anyOf
    return { title, text: texts.help.aboutGroup(usage.termOf(core) ?? listed(labels), about) }
  })
}
