// Which tokens one occurrence of an option takes as its values.
import { reportPlain } from '../fault-list.js'
import { newHit, record } from '../frames.js'
import type { Hit, OptionEntry, Reading } from '../model.js'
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
export function reportBroken(reading: Reading, { name, isSwitch }: OptionEntry, { at }: Hit): void {
  const when = at + 1 < reading.argv.length ? ' if it looks like an option' : ''
  if (isSwitch) reportPlain(reading.frame, at, 'unexpected-value', `${name} takes no value.`)
  else reportPlain(reading.frame, at, 'missing-value', `${name} needs a value; write ${name}=VALUE${when}.`)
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
