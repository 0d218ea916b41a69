import { itemsUsed, type Line } from '../../combinators/engine/index.js'
import { endSentence } from '../../combinators/errors/text.js'
import { labelOf } from '../../combinators/grammar/tree.js'
import { runMessagesOf } from './doors.js'

/** One warning for each deprecated item that the line, the environment or the configuration used. */
export function deprecationsIn(line: Line): string[] {
  const used = line.node.kind === 'program' ? [line.node, ...itemsUsed(line).keys()] : [...itemsUsed(line).keys()]
  const warnings = used.flatMap((node) => {
    const advice = node.notes.deprecated
    if (advice === undefined) return []
    const name = node.kind === 'program' ? node.name : labelOf(node)
    const messages = runMessagesOf(line.node)
    return advice ? messages.deprecatedWithAdvice(name, endSentence(advice)) : messages.deprecated(name)
  })
  return [...new Set(warnings)]
}
