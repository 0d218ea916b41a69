// Faults for values that a type, a `map` or a `refine` refused.

import type { FaultDetails } from '../../errors/errors.js'
import { endSentence, quote } from '../../errors/text.js'
import { type GrammarNode, labelOf, nameOf } from '../../grammar/tree.js'
import type { ValueType } from '../../values/value-type.js'
import { wordingOf } from '../../values/value-type.js'
import type { FAILED } from '../failed.js'
import { addFault, OFF_THE_LINE } from '../fault-list.js'
import type { Frame, Hit } from '../model.js'
import { hasSecrets, isSecret } from '../secrets/survey.js'
import type { Telling } from '../telling.js'
import { commandOf, expectedOf, provenance } from '../wording.js'

/** Why a value was refused. Unless the words are `fixed` by the grammar, they may repeat the value. */
export interface Refusal {
  readonly reason: string
  readonly fixed?: boolean
  /** Set when the type accepted the text, and a `map` or a `refine` then refused the value. */
  readonly isLate?: boolean
  /** The type that refused, which in a tuple is one of several. */
  readonly type?: ValueType<unknown>
}

/** Says that a value is invalid. */
export function explainInvalid(
  frame: Frame,
  node: GrammarNode,
  hit: Hit | undefined,
  refusal: Refusal,
  { messages, valueMessages, secrets }: Telling,
): FaultDetails & { kind: 'invalid-value' } {
  const kind = 'invalid-value'
  const from = hit?.origin?.source
  const source = from === 'env' || from === 'config' ? from : 'argv'
  const given = refusal.reason || messages.threwNoMessage
  if (!('type' in node)) {
    const reason = endSentence(refusal.fixed || !hasSecrets(node) ? given : messages.unreadable)
    const message = messages.invalidArguments({ command: commandOf(frame), reason })
    return { kind, source, expected: [], suggestions: [], message }
  }
  const secret = isSecret(node) || secrets.has(hit?.index ?? -1)
  const text = secret ? undefined : hit?.text
  const type = refusal.type ?? node.type
  const aValid = valueMessages.aValid(wordingOf(type, valueMessages).name)
  const message = messages.invalidValue({
    text: text === undefined ? undefined : quote(text),
    name: (!('isPrefix' in node) && hit?.name) || labelOf(node),
    command: commandOf(frame),
    origin: hit && provenance(hit, messages),
    reason: endSentence(secret && !refusal.fixed ? valueMessages.expected(aValid) : given),
  })
  const suggestions = (text && !refusal.isLate && type.suggest?.(text)) || []
  const expected = secret ? [aValid] : expectedOf(type, valueMessages)
  return { kind, source, name: nameOf(node), ...(text !== undefined && { text }), expected, suggestions, message }
}

/** Reports an `invalid-value`, blaming the occurrence where there is one. */
export const reportInvalid = (frame: Frame, node: GrammarNode, hit: Hit | undefined, refusal: Refusal): typeof FAILED =>
  addFault({
    rank: hit && hit.index >= 0 ? hit.index : OFF_THE_LINE,
    frame,
    refused: { node, hit, isLate: !!refusal.isLate },
    explain: (telling) => explainInvalid(frame, node, hit, refusal, telling),
  })
