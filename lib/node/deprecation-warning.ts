import type { Setting } from '../../combinators/engine/index.js'
import { setByText } from '../../combinators/errors/messages/variable.js'
import { endSentence } from '../../combinators/errors/text.js'
import { type GrammarNode, type ItemNode, labelOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import { runMessagesOf } from './messages.js'

/** The warning for a deprecated item. If a variable or a file set it, that is named, since the user has not typed it. */
export function deprecationWarning(root: GrammarNode, node: ItemNode | ProgramNode, setting?: Setting): string {
  const advice = node.notes.deprecated
  const name = node.kind === 'program' ? node.name : labelOf(node)
  const messages = runMessagesOf(root)
  const warning = advice ? messages.deprecatedWithAdvice(name, endSentence(advice)) : messages.deprecated(name)
  if (!setting || setting.source === 'prompt') return warning
  const setBy = (root.kind === 'program' && root.settings.messages?.sources?.setBy) || setByText
  return `${warning} ${setBy(setting.label)}`
}
