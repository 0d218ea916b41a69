// Which tokens one occurrence of an option takes as its values.

import { isLong } from '../../grammar/tree.js'
import { report } from '../records/faults.js'
import { newHit, record } from '../records/frames.js'
import type { Hit, Reading } from '../records/reading.js'
import type { OptionEntry } from '../records/scope.js'
import { canBeValue, isFreeWord, ownerOfOption } from './lookup.js'
import { noteRequest } from './requests.js'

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
export function hitOfOption(reading: Reading, entry: OptionEntry, index: number, attached: string | undefined): Hit {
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

/** Reads an occurrence into the slots of the step that declares the option, and gives the index of the next token. */
export function takeOption(reading: Reading, entry: OptionEntry, index: number, attached: string | undefined): number {
  const hit = hitOfOption(reading, entry, index, attached)
  if (hit.mark === 'broken') report(reading.frame, index, { kind: 'broken', node: entry.node, hit })
  else if (entry.request !== undefined) noteRequest(reading, entry.request, index)
  if (entry.request !== undefined) return index + 1
  const owner = ownerOfOption(reading, entry)
  owner.bare = false
  record(owner, entry.slots, hit)
  return indexAfter(hit)
}
