// Reports where the readings of ordered parts ended.

import { neededAmong, type Terminal } from '../../grammar/starts.js'
import { verdictOn } from '../read/leaf-values.js'
import { addFault, MISSING, report } from '../records/faults.js'
import type { Frame } from '../records/reading.js'
import { reportUnknownOption } from '../scan/refusals.js'
import type { Expected } from './records.js'

const NAMED_IN_FULL = 10

/** The items to name: those that are needed first. In a long list the last one tried leads, as it ended the attempt. */
function shownAmong(all: readonly Terminal[]): Terminal[] {
  const visible = all.some(({ notes }) => !notes.hidden) ? all.filter(({ notes }) => !notes.hidden) : all
  const needed = neededAmong(visible)
  return [...new Set([...(needed.length > NAMED_IN_FULL ? needed.slice(-1) : []), ...needed, ...visible])]
}

/**
 * Reports a refused value, an unknown option, or a token or an end where something else was expected. Gives the index
 * of the last token that it concerns.
 */
export function reportFailure(frame: Frame, { piece, items, asked, isUnfinished, further }: Expected): number {
  const { kind, index } = piece
  const refused = asked.filter(({ isRefused }) => isRefused)
  const [first] = refused
  if (first && first.node.kind !== 'literal') {
    const { node, hit } = first
    const verdicts = (hit.words ?? [hit]).map((word, at) => {
      const type = (node.kind === 'option' && node.types?.[at]) || node.type
      return { word, type, verdict: verdictOn(frame, word, type) }
    })
    const { word = hit, type = node.type, verdict } = verdicts.find((each) => each.verdict?._tag === 'Left') ?? {}
    const refusal = { reason: verdict?._tag === 'Left' ? verdict.left : '', type, thrown: verdict?.thrown }
    const rivals = hit.words ? [] : shownAmong(node.kind === 'option' ? refused.map((each) => each.node) : items)
    report(frame, word.index, { kind: 'invalid', node, hit: word, refusal, rivals })
    return word.index
  }
  if (kind === 'other') reportUnknownOption(frame.reading, index)
  else {
    // Where the line ends inside a further occurrence, what began that may well be the mistake.
    const culprit = kind === 'end' && further ? further : piece
    const text = culprit.entry?.isPrefix === false ? culprit.entry.name : culprit.token
    const found = culprit !== piece ? 'occurrence' : kind === 'dashes' ? 'literal' : kind
    const cause = { kind: 'misfit', found, text, expected: shownAmong(items), isUnfinished } as const
    addFault({ rank: culprit.kind === 'end' ? MISSING : culprit.index, frame, cause })
  }
  return index
}
