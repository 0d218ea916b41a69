// Faults for what a line lacks.
import type { PlainKind } from '../../errors/errors.js'
import { enumerate, quote } from '../../errors/text.js'
import { type GrammarNode, type ItemNode, itemsOf, labelOf } from '../../grammar/tree.js'
import { addFault, MISSING, within } from '../fault-list.js'
import type { FAILED, Frame } from '../model.js'

function kindFor(item: ItemNode | undefined): PlainKind {
  if (item?.kind === 'command') return 'missing-command'
  return !item || item.kind === 'option' ? 'missing-option' : 'missing-argument'
}

/** Shows how to pass as a value the word that ended a step by naming a command. `options` go before it. */
export function asValueHint(frame: Frame, options = ''): string {
  const word = frame.reading.argv[frame.endedAt]
  if (word === undefined || !frame.command) return ''
  const line = `${frame.command.node.name}${options} -- ${word}`
  return `; ${quote(word)} was read as a command, so to pass it as a value write ${quote(line)}`
}

/** Reports that nothing was given for the node. */
export function reportMissing(frame: Frame, node: GrammarNode): typeof FAILED {
  const all = itemsOf(node)
  const visible = all.filter((item) => !item.notes.hidden)
  const items = visible.length > 0 ? visible : all
  const [first] = items
  const kind = kindFor(first)
  const missing = enumerate([...new Set(items.map(labelOf))], 'or')
  return addFault({
    rank: MISSING,
    frame,
    missing,
    explain() {
      const place = within(frame, 'for')
      if (kind === 'missing-command') return { kind, message: `Missing command${place}: expected ${missing}.` }
      const variable = items.length === 1 && first && 'env' in first ? ` (or set ${first.env})` : ''
      const what = kind === 'missing-option' ? 'option' : 'argument'
      const hint = kind === 'missing-argument' ? asValueHint(frame) : ''
      return { kind, message: `Missing ${what} ${missing}${place}${variable}${hint}.` }
    },
  })
}
