// Which tokens one occurrence of an option takes as its values.

import { mainName } from '../../grammar/tree.js'
import { report } from '../fault-list.js'
import { newHit, record } from '../frames.js'
import type { Hit, OptionEntry, Reading } from '../model.js'
import { expectedOf, textField } from '../wording.js'
import { canBeValue, isFreeWord, ownerOfOption } from './lookup.js'

/** Whether the token after an option is its value. */
function isValue(reading: Reading, { arity }: OptionEntry, token: string): boolean {
  if (arity === 'implicit') return false
  return arity === 'detached' ? isFreeWord(reading, token) : canBeValue(reading, token)
}

/** The occurrence whose name stands at `index`. It changes nothing. */
export function occurrenceOf(reading: Reading, entry: OptionEntry, index: number, attached: string | undefined): Hit {
  const { name, arity } = entry
  if (entry.isSwitch) {
    const hit = newHit(name, index, index)
    if (attached !== undefined) hit.mark = 'broken'
    else if (entry.negated) hit.mark = 'negated'
    return hit
  }
  const { argv } = reading
  const following = index + 1 < argv.length ? argv[index + 1] : undefined
  let hit: Hit
  if (attached !== undefined) hit = newHit(name, index, index, attached)
  else if (following !== undefined && isValue(reading, entry, following))
    hit = newHit(name, index, index + 1, following)
  else {
    hit = newHit(name, index, index)
    if (arity !== 'implicit' && arity !== 'detached') hit.mark = 'broken'
    return hit
  }
  if (arity === 'variadic') {
    hit.words = [newHit(name, index, hit.index, hit.text)]
    for (let at = hit.index + 1; isFreeWord(reading, argv[at]); at++) hit.words.push(newHit(name, index, at, argv[at]))
  }
  return hit
}

/** The index of the token after an occurrence. */
export const indexAfter = ({ index, words }: Hit): number => index + (words === undefined ? 1 : words.length)

/** Reports an occurrence that lacks its value, or has one that it does not take. */
export function reportBroken({ frame, argv }: Reading, { name, node, isSwitch }: OptionEntry, { at }: Hit): void {
  report(frame, at, (telling) => {
    const { messages } = telling
    if (isSwitch) {
      const token = argv[at] ?? ''
      const text = textField(token.slice(token.indexOf('=') + 1), at, telling)
      return { kind: 'unexpected-value', name: mainName(node), ...text, message: messages.unexpectedValue({ name }) }
    }
    const message = messages.missingValue({ name, isLast: at + 1 === argv.length })
    return {
      kind: 'missing-value',
      name: mainName(node),
      expected: expectedOf(node.type, telling.valueMessages),
      message,
    }
  })
}

/** Reads an occurrence into the slots of the step that declares the option. */
export const takeOption: OptionEntry['take'] = (reading, entry, index, attached) => {
  const hit = occurrenceOf(reading, entry, index, attached)
  if (hit.mark === 'broken') reportBroken(reading, entry, hit)
  const owner = ownerOfOption(reading, entry)
  owner.bare = false
  record(owner, entry.slots, hit)
  return indexAfter(hit)
}
