// Errors for a token, or the end of the line, where an ordered part expected something else.
import type { FaultDetails } from '../../errors/errors.js'
import { suggest } from '../../errors/suggest.js'
import { masked, quote } from '../../errors/text.js'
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
  const wantsOption = items.length > 0 && neededAmong(items).every(({ kind }) => kind === 'option')
  const kind = wantsOption ? 'missing-option' : 'missing-argument'
  const missing = { kind, name: expected[0] ?? '', expected } as const
  // Where one option alone would mend it, the optional ones are left to `expected`.
  const [needed, ...others] = neededAmong(items)
  const name = wantsOption && needed && others.length === 0 ? labelOf(needed) : undefined
  if (found === 'end') {
    const lack = name && messages.missingOption({ names: name, command, variables: undefined })
    return { ...missing, message: lack || messages.endsTooSoon(facts) }
  }
  const word = text === frame.reading.argv[index] ? masked(text, secrets.get(index)) : text
  const message = messages.unexpectedArgument({ ...facts, word: quote(word), expected: facts.expected || undefined })
  if (found === 'option' && name)
    return { ...missing, message: messages.missingOptionBefore({ name, word: quote(word), command }) }
  if (found === 'command' || (found === 'option' && wantsOption)) return { ...missing, message }
  const literals = items.flatMap((item) => (item.kind === 'literal' ? namesOf(item) : []))
  const suggestions = found === 'word' ? suggest(word, literals) : []
  return { kind: 'unexpected-argument', ...textField(text, index, telling), expected, suggestions, message }
}
