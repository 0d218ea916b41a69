// Explains the furthest failure of the ordered parts.

import type { FaultDetails } from '../../errors/errors.js'
import { suggest } from '../../errors/suggest.js'
import { masked, quote } from '../../errors/text.js'
import type { LeafNode } from '../../grammar/tree.js'
import { labelOf, nameOf, namesOf } from '../../grammar/tree.js'
import { FAILED } from '../failed.js'
import { addFault, MISSING, report } from '../fault-list.js'
import type { Expectation, Failure, Fault, Frame, Hit, Piece } from '../model.js'
import { refusedByAll } from '../read/failed-alternatives.js'
import { explainInvalid } from '../read/invalid-values.js'
import { verdictOn } from '../read/leaf-values.js'
import { pastedOption } from '../scan/lookup.js'
import { reportUnknownOption } from '../scan/stray-tokens.js'
import type { Telling } from '../telling.js'
import { commandOf, textField } from '../wording.js'
import { neededAmong } from './starts.js'
import { lexSpeltOut } from './stream.js'

type Item = Expectation['item']

/** The further of two failures; where they tie, one that expects all that either did. */
export function furthestOf(earlier: Failure | undefined, later: Failure): Failure {
  if (!earlier || earlier.position < later.position) return later
  return earlier.position > later.position ? earlier : { ...later, expected: [...earlier.expected, ...later.expected] }
}

const NAMED_IN_FULL = 10

/** The items to name: those that are needed first. In a long list the last one tried leads, as it ended the attempt. */
function itemsIn(expected: readonly Expectation[]): Item[] {
  const all = [...new Set(expected.flatMap(({ item, isOpen }) => (isOpen ? [] : item)))]
  const visible = all.some(({ notes }) => !notes.hidden) ? all.filter(({ notes }) => !notes.hidden) : all
  const needed = neededAmong(visible)
  return [...new Set([...(needed.length > NAMED_IN_FULL ? needed.slice(-1) : []), ...needed, ...visible])]
}

function explainMisfit({ frame, expected: expectations }: Failure, piece: Piece, telling: Telling): FaultDetails {
  const { messages, secrets } = telling
  const items = itemsIn(expectations)
  const expected = [...new Set(items.map(nameOf))]
  const facts = { expected: messages.anyOf([...new Set(items.map(labelOf))]), command: commandOf(frame) }
  const wantsOption = items.length > 0 && neededAmong(items).every(({ kind }) => kind === 'option')
  const missing = {
    kind: wantsOption ? 'missing-option' : 'missing-argument',
    name: expected[0] ?? '',
    expected,
  } as const
  // Where one option alone would mend it, the optional ones are left to `expected`.
  const [needed, ...others] = neededAmong(items)
  const name = wantsOption && needed && others.length === 0 ? labelOf(needed) : undefined
  const { command } = facts
  if (piece.kind === 'end') {
    return {
      ...missing,
      message: name
        ? messages.missingOption({ names: name, command, variables: undefined })
        : messages.endsTooSoon(facts),
    }
  }
  const text = piece.entry && !piece.entry.isPrefix ? piece.entry.name : piece.token
  const word = text === piece.token ? masked(text, secrets.get(piece.index)) : text
  const message = messages.unexpectedArgument({ ...facts, word: quote(word), expected: facts.expected || undefined })
  if (piece.entry && name)
    return { ...missing, message: messages.missingOptionBefore({ name, word: quote(word), command }) }
  if (piece.kind === 'command' || (piece.entry && wantsOption)) return { ...missing, message }
  const suggestions =
    piece.kind === 'word'
      ? suggest(
          word,
          items.flatMap((item) => (item.kind === 'literal' ? namesOf(item) : [])),
        )
      : []
  return { kind: 'unexpected-argument', ...textField(text, piece.index, telling), expected, suggestions, message }
}

function refusalFault(frame: Frame, item: LeafNode, hit: Hit, others: readonly Item[]): Fault {
  const explain: Fault['explain'] = (telling) => {
    const verdict = verdictOn(frame, hit, item.type)
    return explainInvalid(frame, item, hit, { reason: verdict?._tag === 'Left' ? verdict.left : '' }, telling)
  }
  return refusedByAll({ rank: hit.index, frame, explain }, hit, item, others)
}

/** Reports the failure: a refused value, an unknown option, or a token or an end where something else was expected. */
export function reportFailure(failure: Failure): typeof FAILED {
  const { frame, expected, position } = failure
  const { reading } = frame
  const { item, refused } = expected.find((expectation) => expectation.refused) ?? {}
  if (refused && item && item.kind !== 'literal') {
    const rivals = expected.filter((other) => other.refused || item.kind !== 'option')
    return addFault(refusalFault(frame, item, refused, itemsIn(rivals)))
  }
  const piece = lexSpeltOut(reading, position)
  const explain: Fault['explain'] = (telling) => explainMisfit(failure, piece, telling)
  if (piece.kind === 'end') return addFault({ rank: MISSING, frame, explain })
  if (piece.kind !== 'other') return report(frame, piece.index, explain)
  reportUnknownOption(reading, piece.token, piece.index, pastedOption(reading, piece.token))
  return FAILED
}
