// The greedy reading of one step: a piece goes to the first ordered part that matches from it on.
import { occurrenceOf } from '../../grammar/occurrence.js'
import { NOTHING } from '../../grammar/tree.js'
import { areRivals } from '../compile/slots.js'
import { report } from '../records/faults.js'
import { hitsUpTo } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import { isAfterDashes } from '../scan/words.js'
import { fillSlot } from './filling.js'
import { greedyStands } from './line.js'
import { takenIn } from './matches.js'
import { begins } from './pieces.js'
import { positionOf } from './positions.js'
import { type Match, type OrderedPart, type Pass, type Piece, tablesOf } from './records.js'
import { replay } from './stream.js'

const isOpen = ({ slots }: Frame, { slot, node }: OrderedPart): boolean => node.kind === 'repeat' || !slots[slot]

/** The ordered parts of a step that can still be given. */
export const openParts = (frame: Frame): OrderedPart[] =>
  tablesOf(frame.scope)?.parts.filter(
    ({ slot, node }) => hitsUpTo(frame.slots[slot]).length < occurrenceOf(node).max,
  ) ?? []

/** Whether a word would be offered to the part, rather than to a plain positional declared before it. */
export const isNextForWord = (frame: Frame, { wordsBefore }: OrderedPart): boolean =>
  (frame.words?.length ?? 0) >= wordsBefore || isAfterDashes(frame)

/** Only now that a match stands are the plain options within it read, so a failed attempt leaves nothing behind. */
function commit(pass: Pass, match: Match): void {
  const { reading } = pass
  for (const { piece, hit, node } of takenIn(match)) {
    replay(reading, piece.from, piece.start)
    if (hit.mark !== 'broken' || node.kind !== 'option') continue
    report(reading.frame, hit.at, { kind: 'broken', node, hit })
    pass.isRefused = true
  }
}

/** Whether the match is only words, which an earlier alternative has room for. That one reads as far, and so wins. */
function losesTie(pass: Pass, { wordsOfRival }: OrderedPart, match: Match): boolean {
  const taken = wordsOfRival > 0 && greedyStands(pass) ? takenIn(match) : undefined
  return (
    !!taken &&
    taken.length <= wordsOfRival &&
    taken.every(({ node, piece }) => node.kind === 'positional' && piece.kind === 'word')
  )
}

/**
 * Gives the line from the piece on to the first part that matches, and gives the position after that. Parts in other
 * alternatives get it too, and the longest match counts.
 */
export function enter(pass: Pass, owner: Frame, piece: Piece): number | undefined {
  const { scope } = owner
  let matched: { part: OrderedPart; match: Match }[] | undefined
  let end = piece.start
  pass.scope = scope
  pass.begunAt = piece.start
  for (const part of tablesOf(scope)?.parts ?? NOTHING) {
    const first = matched?.[0]
    if (!isOpen(owner, part) || (first && !areRivals(scope, first.part.slot, part.slot))) continue
    if (!begins(part.start, piece) || (piece.kind === 'word' && !isNextForWord(owner, part))) continue
    pass.mayInterleave ||= piece.kind === 'option' && !first && pass.lastTried !== undefined && pass.lastTried !== part
    pass.lastTried = part
    const reply = part.parser._(pass, piece.start)
    if (!reply.status || reply.index === piece.start || reply.index < end) continue
    if (!owner.slots[part.slot] && losesTie(pass, part, reply.value)) continue
    if (matched === undefined || reply.index > end) matched = [{ part, match: reply.value }]
    else matched.push({ part, match: reply.value })
    end = reply.index
  }
  if (pass.reading.mistakes?.isTooDeep) return positionOf(pass.reading.argv.length, false)
  if (!matched?.[0]) return undefined
  if (pass.needsReplay) commit(pass, matched[0].match)
  for (const each of matched)
    fillSlot(owner, each.part.slot, each.part.node, each.match, each !== matched[0], piece.index)
  owner.bare = false
  // Another part has now read the tokens of those failed attempts, so their failures must not be reported.
  pass.abandoned?.forEach(({ piece: last }, slot, abandoned) => void (last.start < end && abandoned.delete(slot)))
  return end
}
