// Which tokens one occurrence of an option takes as its values.

import { isLong, mainName } from '../../grammar/tree.js'
import { report } from '../fault-list.js'
import { newHit, record } from '../frames.js'
import type { Hit, OptionEntry, Reading } from '../model.js'
import { expectedOf, textField } from '../wording.js'
import { canBeValue, isFreeWord, ownerOfOption } from './lookup.js'

/** Whether the token is a value of the option, which stands before it. */
function isValue(
  reading: Reading,
  { arity, isVerbatim, node }: OptionEntry,
  token: string | undefined,
): token is string {
  if (token === undefined || arity === 'implicit') return false
  if (isVerbatim) return true
  return arity === 'detached' || (arity === 'variadic' && node.mayBeBare)
    ? isFreeWord(reading, token)
    : canBeValue(reading, token)
}

/** The text that follows an option's name in its token, from `tail` on. The rest of a cluster of switches is none. */
export function attachedTo(entry: OptionEntry, token: string, tail: number): string | undefined {
  if (entry.isPrefix)
    return tail < token.length || (entry.arity === 'value' && token.endsWith('=')) ? token.slice(tail) : undefined
  if (tail === token.length) return undefined
  if (token[tail] !== '=') return entry.isSwitch ? undefined : token.slice(tail)
  return token.slice(entry.isVerbatim && !isLong(entry.name) ? tail : tail + 1)
}

/** The first value of a variadic option or a tuple, and those after it. */
function wordsFrom(reading: Reading, entry: OptionEntry, { name, at, index, text }: Hit): Hit[] {
  const { argv } = reading
  const count = entry.node.types?.length
  const words = [newHit(name, at, index, text)]
  for (
    let next = index + 1;
    count ? words.length < count && isValue(reading, entry, argv[next]) : isFreeWord(reading, argv[next]);
    next++
  ) {
    words.push(newHit(name, at, next, argv[next]))
  }
  return words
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
  const following = index + 1 < argv.length && !entry.isPrefix ? argv[index + 1] : undefined
  let hit: Hit
  if (attached !== undefined) hit = newHit(name, index, index, attached)
  else if (isValue(reading, entry, following)) hit = newHit(name, index, index + 1, following)
  else {
    hit = newHit(name, index, index)
    if (arity !== 'implicit' && arity !== 'detached' && !entry.node.mayBeBare) hit.mark = 'broken'
    return hit
  }
  if (arity === 'variadic' || arity === 'tuple') {
    hit.words = wordsFrom(reading, entry, hit)
    if (hit.words.length < (entry.node.types?.length ?? 0)) hit.mark = 'broken'
  }
  return hit
}

/** The index of the token after an occurrence. */
export const indexAfter = ({ index, words }: Hit): number => index + (words === undefined ? 1 : words.length)

/** Reports an occurrence that lacks its value, or has one that it does not take. */
export function reportBroken(
  { frame, argv }: Reading,
  { name, node, isSwitch }: OptionEntry,
  { at, words }: Hit,
): void {
  report(frame, at, (telling) => {
    const { messages } = telling
    if (isSwitch) {
      const token = argv[at] ?? ''
      const text = textField(token.slice(token.indexOf('=') + 1), at, telling)
      return { kind: 'unexpected-value', name: mainName(node), ...text, message: messages.unexpectedValue({ name }) }
    }
    const { types, type, isPrefix } = node
    const single = isPrefix
      ? messages.missingAttachedValue({ name })
      : messages.missingValue({ name, isLast: at + 1 === argv.length })
    const message = types ? messages.missingValues({ name, count: types.length }) : single
    const expected = expectedOf(types?.[words?.length ?? 0] ?? type, telling.valueMessages)
    return { kind: 'missing-value', name: mainName(node), expected, message }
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
