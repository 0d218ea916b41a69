// What one reading of a step becomes by a move.
import { framesAround } from '../../records/frames.js'
import type { Frame } from '../../records/reading.js'
import { frameWithRoom } from '../../scan/words.js'
import type { Piece } from '../records.js'
import { isBetween } from '../stream.js'
import { advance, newProgress, type Progress } from './groups.js'
import type { Group } from './tallies.js'
import { DOUBTFUL, IMPOSSIBLE, MAY_REPEAT, type Move } from './ways.js'

/** The flaws of leaving a piece to the kernel, which may give it to an outer command or to `leftovers`. */
function flawsOfLeaving(frame: Frame, { kind }: Piece): number {
  if (kind !== 'word' && kind !== 'other') return IMPOSSIBLE
  const outer =
    kind === 'word' && frame.parent && frameWithRoom({ ...frame, scope: { ...frame.scope, room: 0, rest: undefined } })
  const isCollected = framesAround(frame).some(({ scope }) => scope.leftovers.length > 0)
  if (isCollected || (outer && outer.scope.part !== frame.scope.part)) return 0
  return kind === 'other' ? DOUBTFUL : IMPOSSIBLE
}

/** Whether the move is over a plain option or a `--`, which may stand inside an occurrence without ending it. */
const isPassing = ({ isPlain, piece }: Move): boolean => isPlain && isBetween(piece)

/** The readings in which a member of the step takes the move. */
export function taking(group: Group, { tally, flaws, trail, open }: Progress, move: Move): Progress[] {
  if (!isPassing(move)) return advance(group, newProgress(tally, flaws | move.flaws, trail, open), move, MAY_REPEAT)
  if (open.at(-1)?.way.isRaw) return []
  return advance(group, newProgress(tally, flaws, trail), move, 0).map((next) => ({ ...next, open }))
}

/**
 * The readings after a move, the preferred one first.
 * @param isTaken Whether some reading is known to take the piece.
 */
export function readingsAfter(group: Group, progress: Progress, move: Move, isTaken: boolean): Progress[] {
  const { tally, flaws, trail, open } = progress
  const after = taking(group, progress, move)
  // A plain option that fits no alternative in any reading is a conflict, which the kernel reports.
  if (isPassing(move))
    return after.length > 0 || isTaken || open.at(-1)?.way.isRaw ? after : [{ ...progress, position: move.end }]
  const leaving = move.isPlain && open.length === 0 ? flawsOfLeaving(group.search.pass.frame, move.piece) : IMPOSSIBLE
  return leaving < IMPOSSIBLE ? [...after, newProgress(tally, flaws | leaving, trail, open, move.end)] : after
}

/** Whether a plain `rest` takes all that follows in this reading. */
export function isInRest({ scope }: Group, { tally: { counts } }: Progress): boolean {
  if (!scope.rest) return false
  const isRest = (slot: number, mustBeVerbatim: boolean): boolean => {
    const node = scope.slots[slot]?.node
    return node?.kind === 'rest' && !node.afterDashes && (!mustBeVerbatim || !!node.verbatim)
  }
  return [...counts.keys()].some(
    ({ isPart, node, slot }) => !isPart && node.kind !== 'option' && (isRest(slot, false) || isRest(slot + 1, true)),
  )
}
