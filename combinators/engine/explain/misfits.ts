// Errors for a token, or the end of the line, where an ordered part expected something else.
import type { FaultDetails } from '../../errors/errors.js'
import { suggest } from '../../errors/suggest.js'
import { masked, quote } from '../../errors/text.js'
import { mayBeAbsent } from '../../grammar/occurrence.js'
import { neededAmong } from '../../grammar/starts.js'
import { labelOf, nameOf, namesOf } from '../../grammar/tree.js'
import type { Fault } from '../records/reading.js'
import { commandOf, type Telling, textField } from './wording.js'

/** Says what was found and what was expected. */
export function explainMisfit({ rank: index, frame, cause }: Fault<'misfit'>, telling: Telling): FaultDetails {
  const { messages, secrets } = telling
  const { found, text, expected: items } = cause
  const expected = [...new Set(items.map(nameOf))]
  const command = commandOf(frame)
  const facts = { expected: messages.anyOf([...new Set(items.map(labelOf))]), command }
  const needed = neededAmong(items)
  const wantsOption = items.length > 0 && needed.every(({ kind }) => kind === 'option')
  const missing = {
    kind: wantsOption ? 'missing-option' : 'missing-argument',
    name: expected[0] ?? '',
    expected,
  } as const
  // If just one option is needed, the message names only that. Optional ones are still listed in `expected`.
  const only = wantsOption && needed.length === 1 ? needed[0] : undefined
  const names = messages.anyOf([...new Set(needed.map(labelOf))])
  if (found === 'end') {
    const variables = only && 'env' in only && only.env ? messages.anyOf(only.env) : undefined
    return {
      ...missing,
      message: only ? messages.missingOption({ names, command, variables }) : messages.endsTooSoon(facts),
    }
  }
  const typed = text === frame.reading.argv[index] ? masked(text, secrets.get(index)) : text
  const word = quote(typed)
  if (found === 'occurrence') return { ...missing, message: messages.missingInGroup({ names, word, command }) }
  const isLacking = cause.isUnfinished || needed.some((item) => !mayBeAbsent(item))
  if (isLacking && (found === 'command' || (found === 'option' && wantsOption))) {
    const lack = only
      ? messages.missingOptionBefore({ name: names, word, command })
      : messages.missingBefore({ names, word, command })
    return { ...missing, message: lack }
  }
  const literals = items.flatMap((item) => (item.kind === 'literal' ? namesOf(item) : []))
  const suggestions = found === 'word' ? suggest(typed, literals) : []
  const message = messages.unexpectedArgument({ ...facts, word, expected: facts.expected || undefined })
  return { kind: 'unexpected-argument', ...textField(text, index, telling), expected, suggestions, message }
}
