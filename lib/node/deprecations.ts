import { framesWithin } from '../../combinators/engine/frames.js'
import type { Reading } from '../../combinators/engine/model.js'
import { endSentence } from '../../combinators/errors/text.js'
import { type GrammarNode, labelOf } from '../../combinators/grammar/tree.js'

/** One warning for each deprecated item that the line, the environment or the configuration used. */
export function deprecationsIn({ root }: Reading): string[] {
  const warnings = new Set<string>()
  function note(node: GrammarNode | undefined): void {
    const advice = node?.notes.deprecated
    if (advice === undefined || !node || !('type' in node || node.kind === 'command' || node.kind === 'program')) return
    const label = node.kind === 'program' ? node.name : labelOf(node)
    warnings.add(`${label} is deprecated${advice ? `: ${endSentence(advice)}` : '.'}`)
  }
  note(root.scope.part.node)
  for (const frame of framesWithin(root)) {
    note(frame.command?.node)
    frame.slots.forEach((last, slot) => {
      if (last) note(frame.scope.slots[slot]?.node)
    })
  }
  return [...warnings]
}
