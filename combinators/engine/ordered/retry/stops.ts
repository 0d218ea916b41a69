// A position that readings come to, and what may be done there.
import type { Terminal } from '../../../grammar/starts.js'
import { openDefaults, visibleCommands } from '../../scan/lookup.js'
import { isEndedAt } from '../positions.js'
import type { Pass, Piece, Taken } from '../records.js'
import { isBetween } from '../stream.js'
import { lookFrom, type Progress } from './groups.js'
import { mayBeFreed, mayBeShort, movesOver } from './moves.js'
import { taking } from './onward.js'
import type { Group } from './tallies.js'
import { type Move, type Outlook, outlookOf } from './ways.js'

/** A position, and the readings that came to it. */
export interface Stop {
  readonly piece: Piece
  readonly moves: readonly Move[]
  /** Whether some reading takes the piece. That is found out only for a piece that `dependsOnAll`. */
  readonly isTaken: boolean
  /** Whether the step may end here. */
  readonly isLast: boolean
  /** By their descriptions. */
  readonly readings: Map<string, Progress>
  /** What each item that was tried there made of the piece. */
  readonly asked: ReadonlyMap<Terminal, Taken | undefined>
}

/** What the ordered parts could still take in any of the readings. */
export const outlookOfAll = (readings: readonly Progress[]): Outlook =>
  outlookOf(
    readings.map((each) => ({
      look: lookFrom(
        each.tally.withRoom.filter(({ isPart }) => isPart),
        each,
      ),
    })),
  )

/** Whether what follows the piece is no longer this step's to read, if no ordered part takes it. */
function handsOver({ reading, frame }: Pass, piece: Piece): boolean {
  const { kind, token, start } = piece
  if (openDefaults(frame).length > 0) return !isBetween(piece)
  if (kind !== 'word' || isEndedAt(start)) return false
  const isHelp = reading.root.scope.commands.get(token)?.slots.length === 0
  return isHelp || (reading.dialect.abbreviates && visibleCommands(frame).some(({ name }) => name.startsWith(token)))
}

/** Whether the piece is a plain option that belongs to an alternative, and so may rule some readings out. */
function isChoosing(piece: Piece): boolean {
  const { entry } = piece
  return isBetween(piece) && !!entry?.slots.some((slot) => entry.home.slots[slot]?.branch)
}

/** Whether what a reading may do with the piece depends on what the others could do with it. */
export const dependsOnAll = (pass: Pass, piece: Piece): boolean =>
  mayBeFreed(pass, piece) || mayBeShort(pass, piece) || handsOver(pass, piece) || isChoosing(piece)

/**
 * The stop at a piece, before any reading has tried it.
 * @param coming All the readings that come to it. They may be left out unless the piece `dependsOnAll`.
 */
export function stopAt(group: Group, piece: Piece, coming: readonly Progress[]): Stop {
  const { pass } = group.search
  const { kind } = piece
  const asked = new Map<Terminal, Taken | undefined>()
  let outlook: Outlook | undefined
  const lookAhead = (): Outlook => {
    outlook ??= outlookOfAll(coming)
    return outlook
  }
  const moves = kind === 'end' ? [] : movesOver(pass, piece, lookAhead, asked)
  const mayHandOver = handsOver(pass, piece)
  const deciding = mayHandOver ? moves : isChoosing(piece) ? moves.filter(({ isPlain }) => isPlain) : []
  const isTaken = deciding.some((move) => coming.some((progress) => taking(group, progress, move).length > 0))
  const isHandedOver = mayHandOver && !isTaken
  const isLast = kind === 'end' || kind === 'command' || isHandedOver
  return { piece, moves: isHandedOver ? [] : moves, isTaken, isLast, readings: new Map(), asked }
}
