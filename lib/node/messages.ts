import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { type RunMessages, runMessages } from '../../combinators/errors/messages/run.js'
import type { GrammarNode } from '../../combinators/grammar/tree.js'

/** The texts that `run` shows for this grammar. */
export const runMessagesOf = (node: GrammarNode | undefined): RunMessages =>
  messagesOf(runMessages, node?.kind === 'program' ? node.settings.messages?.run : undefined)
