// Errors for values that a type, a `map` or a `refine` refused.

import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { suggest } from '../../errors/suggest.js'
import { endSentence, quote } from '../../errors/text.js'
import { type LeafNode, type LiteralNode, labelOf, nameOf, namesOf } from '../../grammar/tree.js'
import { wordingOf } from '../../values/value-type.js'
import type { Fault, Refusal } from '../records/reading.js'
import { listsChoices, mayRepeat } from './secret-reasons.js'
import { isSecret, surveyOf } from './survey.js'
import { choicesOf, commandOf, expectedOf, provenance, type Telling } from './wording.js'

type Invalid = FaultDetails & { readonly kind: 'invalid-value' }

function reasonOf({ reason, count }: Refusal, messages: ErrorMessages): string {
  if (count) return messages.wrongCount(count)
  return reason === undefined ? messages.refused : reason || messages.threwNoMessage
}

function explainRefusal({ frame, cause }: Fault<'invalid'>, refusal: Refusal, telling: Telling): Invalid {
  const { messages, valueMessages, secrets } = telling
  const { node, hit } = cause
  const kind = 'invalid-value'
  const from = hit?.origin?.source
  const source = from === 'env' || from === 'config' ? from : 'argv'
  const given = reasonOf(refusal, messages)
  const secret = surveyOf(node).secrets.length > 0 || ('type' in node && secrets.has(hit?.index ?? -1))
  const isSafe = !secret || refusal.fixed || !mayRepeat(given, refusal, hit)
  if (!('type' in node)) {
    const reason = endSentence(isSafe ? given : messages.unreadable)
    const message = messages.invalidArguments({ command: commandOf(frame), reason })
    return { kind, source, expected: [], suggestions: [], message }
  }
  const text = secret ? undefined : hit?.text
  const type = refusal.type ?? node.type
  const aValid = valueMessages.aValid(wordingOf(type, valueMessages).name)
  // The choices of a secret are secrets themselves.
  const tellsChoices = isSecret(node) && !refusal.isLate && listsChoices(type)
  const message = messages.invalidValue({
    text: text === undefined ? undefined : quote(text),
    name: (!('isPrefix' in node) && hit?.name) || labelOf(node),
    command: commandOf(frame),
    origin: hit && provenance(hit, messages),
    reason: endSentence(isSafe && !tellsChoices ? given : valueMessages.expected(aValid)),
  })
  const suggestions = (text && !refusal.isLate && type.suggest?.(text)) || []
  const expected = isSecret(node) ? [aValid] : expectedOf(type, valueMessages)
  return { kind, source, name: nameOf(node), ...(text !== undefined && { text }), expected, suggestions, message }
}

/** Says that a value is invalid. Where several items could have taken it, lists what any of them accepts. */
export function explainInvalid(fault: Fault<'invalid'>, telling: Telling): Invalid {
  const { messages, valueMessages } = telling
  const { node, refusal, rivals = [] } = fault.cause
  // An option that could have stood in a word's place is listed by its name, not by what its type accepts.
  const isValued = (item: LeafNode | LiteralNode): item is LeafNode =>
    item.kind === node.kind || item.kind === 'positional'
  const each = rivals.map((item) => (isValued(item) ? expectedOf(item.type, valueMessages) : [nameOf(item)]))
  const expected = [...new Set(each.flat())]
  if (rivals.some(isSecret) || each.every(({ length }) => length === expected.length))
    return explainRefusal(fault, refusal, telling)
  const choices = new Set(rivals.flatMap((item) => (isValued(item) ? (choicesOf(item.type) ?? []) : namesOf(item))))
  const reason = valueMessages.expected(
    messages.anyOf(expected.map((text) => (choices.has(text) ? quote(text) : text))),
  )
  const details = explainRefusal(fault, { reason, fixed: true }, telling)
  return { ...details, expected, suggestions: details.text === undefined ? [] : suggest(details.text, choices) }
}
