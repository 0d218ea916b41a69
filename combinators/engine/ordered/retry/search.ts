// Looks for a reading of one step's tokens, up to the next command, when the greedy reading does not take them all.
import { MAX_NESTING } from '../../../grammar/resolution.js'
import type { Terminal } from '../../../grammar/starts.js'
import { framesAround } from '../../records/frames.js'
import type { Frame } from '../../records/reading.js'
import { openDefaults, visibleCommands } from '../../scan/lookup.js'
import { frameWithRoom } from '../../scan/words.js'
import { isEndedAt } from '../positions.js'
import type { Pass, Piece, Taken } from '../records.js'
import { isBetween, lexSpeltOut } from '../stream.js'
import { advance, describe, newProgress, type Progress } from './groups.js'
import { movesOver } from './moves.js'
import { newSearch, outermostOf } from './outermost.js'
import { outlookOfAll, type Stop } from './stops.js'
import type { Group } from './tallies.js'
import { DOUBTFUL, type Done, IMPOSSIBLE, MAY_REPEAT, type Move, type Outlook, spend, TooManyWays } from './ways.js'

/** What a retry found. */
export interface Findings {
  /** The best reading of the step's tokens, and the position at which they end. */
  reading: (Done & { readonly end: number }) | undefined
  /** The furthest position that any reading came to. */
  furthest: Stop | undefined
  /** By slot, the furthest position at which an ordered part was open. */
  readonly lastOpen: Map<number, Stop>
  /** Set if the search was cut short. */
  limit: 'too-deep' | 'too-ambiguous' | undefined
}

/** A level of `lazy` holds a few parts, and the greedy reading allows this many of those. */
const DEEPEST = 8 * MAX_NESTING

/** Whether what follows the piece is no longer this step's to read, if no ordered part takes it. */
function handsOver({ reading, frame }: Pass, { kind, token, start }: Piece): boolean {
  if (openDefaults(frame).length > 0) return true
  if (kind !== 'word' || isEndedAt(start)) return false
  const isHelp = reading.root.scope.commands.get(token)?.slots.length === 0
  return isHelp || (reading.dialect.abbreviates && visibleCommands(frame).some(({ name }) => name.startsWith(token)))
}

/** The flaws of leaving a piece to the kernel, which may give it to an outer command or to `leftovers`. */
function flawsOfLeaving(frame: Frame, { kind }: Piece): number {
  if (kind !== 'word' && kind !== 'other') return IMPOSSIBLE
  const outer =
    kind === 'word' && frame.parent && frameWithRoom({ ...frame, scope: { ...frame.scope, room: 0, rest: undefined } })
  const isCollected = framesAround(frame).some(({ scope }) => scope.leftovers.length > 0)
  if (isCollected || (outer && outer.scope.part !== frame.scope.part)) return 0
  return kind === 'other' ? DOUBTFUL : IMPOSSIBLE
}

/** The readings after a plain option or a `--`, which may stand inside an occurrence without ending it. */
function passOver(group: Group, readings: readonly Progress[], move: Move): Progress[] {
  const passing = readings.filter(({ open }) => !open.at(-1)?.way.isRaw)
  const after = passing.flatMap(({ tally, flaws, trail, open }) =>
    advance(group, newProgress(tally, flaws, trail), move, 0).map((next) => ({ ...next, open })),
  )
  // A plain option that fits no alternative is a conflict, which the kernel reports.
  return after.length > 0 ? after : passing
}

/** Whether a plain `rest` takes all that follows in this reading. */
function isInRest({ scope }: Group, { tally: { counts } }: Progress): boolean {
  const isRest = (slot: number, mustBeVerbatim: boolean): boolean => {
    const node = scope.slots[slot]?.node
    return node?.kind === 'rest' && !node.afterDashes && (!mustBeVerbatim || !!node.verbatim)
  }
  return [...counts.keys()].some(
    ({ isPart, node, slot }) => !isPart && node.kind !== 'option' && (isRest(slot, false) || isRest(slot + 1, true)),
  )
}

/** Retries the step from a position. With `isThorough`, it goes on after a reading, to find all that may come next. */
export function retry(pass: Pass, start: number, isThorough: boolean): Findings {
  const { reading, frame } = pass
  const { group, progress } = outermostOf(newSearch(pass))
  const findings: Findings = { reading: undefined, furthest: undefined, lastOpen: new Map(), limit: undefined }
  // Moves that end at different positions are followed one after another, the preferred one first.
  const pending: { position: number; readings: readonly Progress[] }[] = [{ position: start, readings: [progress] }]
  const seen = new Set<string>()
  let farthest = -1

  function finish({ tally, flaws: own, trail, open }: Progress, end: number): void {
    const flaws = own | tally.flaws
    if (open.length === 0 && flaws < (findings.reading?.flaws ?? IMPOSSIBLE)) findings.reading = { trail, flaws, end }
  }

  /** Keeps what an error or completion will need to say what was expected. */
  function note(stop: Stop): void {
    const { furthest, lastOpen } = findings
    const { start: position } = stop.piece
    if (position > (furthest?.piece.start ?? -1)) findings.furthest = stop
    else if (position === furthest?.piece.start)
      findings.furthest = {
        ...furthest,
        readings: [...furthest.readings, ...stop.readings],
        asked: [...furthest.asked, ...stop.asked],
      }
    for (const { open } of stop.readings) if (open[0]?.seat.frame === frame) lastOpen.set(open[0].seat.slot, stop)
  }

  /** Follows the readings over the piece at a position. */
  function step(position: number, arrived: readonly Progress[]): void {
    spend(pass, arrived.length)
    const unseen = arrived.filter((each) => seen.size < seen.add(`${position} ${describe(each)}`).size)
    const readings = frame.scope.rest ? unseen.filter((each) => !isInRest(group, each)) : unseen
    if (readings.length < unseen.length) for (const each of unseen) if (isInRest(group, each)) finish(each, position)
    if (readings.some(({ open }) => open.some(({ way }) => way.depth > DEEPEST))) findings.limit = 'too-deep'
    if (readings.length === 0 || findings.limit) return
    const piece = lexSpeltOut(reading, position)
    const asked = new Map<Terminal, Taken | undefined>()
    note({ piece, readings, asked: [asked] })
    let outlook: Outlook | undefined
    const lookAhead = (): Outlook => {
      outlook ??= outlookOfAll(readings)
      return outlook
    }
    const moves = piece.kind === 'end' ? [] : movesOver(pass, piece, lookAhead, asked)
    let isTaken = isBetween(piece)
    const onward = moves.map((move) => {
      if (move.isPlain && isBetween(piece)) return { position: move.end, readings: passOver(group, readings, move) }
      const leaving = move.isPlain ? flawsOfLeaving(frame, piece) : IMPOSSIBLE
      const after: Progress[] = []
      for (const { tally, flaws, trail, open } of readings) {
        const taking = advance(group, newProgress(tally, flaws | move.flaws, trail, open), move, MAY_REPEAT)
        isTaken ||= taking.length > 0
        after.push(...taking)
        if (leaving < IMPOSSIBLE && open.length === 0) after.push(newProgress(tally, flaws | leaving, trail))
      }
      return { position: move.end, readings: after }
    })
    const isOver = piece.kind === 'end' || piece.kind === 'command' || (!isTaken && handsOver(pass, piece))
    if (isOver) for (const each of readings) finish(each, position)
    if (isTaken || !isOver) pending.push(...onward.filter((next) => next.readings.length > 0).reverse())
  }

  try {
    for (let next = pending.pop(); next && !findings.limit; next = pending.pop()) {
      if (!isThorough && findings.reading?.flaws === 0) break
      // With nothing else pending, no later reading can come back to an earlier position.
      if (pending.length === 0 && next.position > farthest) seen.clear()
      farthest = Math.max(farthest, next.position)
      step(next.position, next.readings)
    }
  } catch (thrown) {
    if (!(thrown instanceof TooManyWays)) throw thrown
    findings.limit = 'too-ambiguous'
  }
  return findings
}
