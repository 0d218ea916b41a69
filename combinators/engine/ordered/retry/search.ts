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
import { advance, describe, flawsAtEnd, type Group, type Progress } from './groups.js'
import { movesOver, type RankedMove } from './moves.js'
import { newSearch, outermostOf } from './outermost.js'
import { outlookOfAll, type Stop } from './stops.js'
import { DOUBTFUL, type Done, MAY_REPEAT, type Outlook, spend, TooManyWays } from './ways.js'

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
function flawsOfLeaving(frame: Frame, { kind }: Piece): number | undefined {
  if (kind !== 'word' && kind !== 'other') return undefined
  const outer = kind === 'word' && frameWithRoom({ ...frame, scope: { ...frame.scope, room: 0, rest: undefined } })
  if (
    (outer && outer.scope.part !== frame.scope.part) ||
    framesAround(frame).some(({ scope }) => scope.leftovers.length > 0)
  )
    return 0
  return kind === 'other' ? DOUBTFUL : undefined
}

/** What a reading becomes when one of its slots takes the move. A plain option does not end an open occurrence. */
function taken(group: Group, progress: Progress, move: RankedMove): Progress[] {
  const { open, flaws } = progress
  if (!move.isPlain || !isBetween(move.piece))
    return advance(group, { ...progress, flaws: flaws | move.flaws }, move, MAY_REPEAT)
  return open.at(-1)?.way.isRaw
    ? []
    : advance(group, { ...progress, open: [] }, move, 0).map((next) => ({ ...next, open }))
}

/** The readings `after` a move, with those that leave its piece to the kernel. */
function withKernel(
  group: Group,
  before: readonly Progress[],
  { piece }: RankedMove,
  after: readonly Progress[][],
): Progress[] {
  // A plain option that fits no alternative is a conflict, which the kernel reports.
  if (isBetween(piece))
    return after.some(({ length }) => length > 0) ? after.flat() : before.filter(({ open }) => !open.at(-1)?.way.isRaw)
  const flaws = flawsOfLeaving(group.search.pass.frame, piece)
  const left = (each: Progress): Progress[] =>
    flaws === undefined || each.open.length > 0 ? [] : [{ ...each, flaws: each.flaws | flaws }]
  return before.flatMap((each, at) => [...(after[at] ?? []), ...left(each)])
}

/** Whether a plain `rest` takes all that follows in this reading. */
function isInRest({ scope }: Group, { counts }: Progress): boolean {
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

  function finish(each: Progress, end: number): void {
    const flaws = each.open.length > 0 ? undefined : flawsAtEnd(group, each)
    if (flaws !== undefined && (flaws | each.flaws) < (findings.reading?.flaws ?? Infinity))
      findings.reading = { trail: each.trail, flaws: flaws | each.flaws, end }
  }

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
    const unseen = arrived.filter((each) => seen.size < seen.add(`${position} ${describe(group, each)}`).size)
    const readings = frame.scope.rest ? unseen.filter((each) => !isInRest(group, each)) : unseen
    if (readings.length < unseen.length) for (const each of unseen) if (isInRest(group, each)) finish(each, position)
    if (readings.some(({ open }) => open.some(({ way }) => way.depth > DEEPEST))) findings.limit = 'too-deep'
    if (readings.length === 0 || findings.limit) return
    const piece = lexSpeltOut(reading, position)
    const asked = new Map<Terminal, Taken | undefined>()
    note({ group, piece, readings, asked: [asked] })
    let outlook: Outlook | undefined
    const lookAhead = (): Outlook => {
      outlook ??= outlookOfAll(group, readings)
      return outlook
    }
    const moves = piece.kind === 'end' ? [] : movesOver(pass, piece, lookAhead, asked)
    const taking = moves.map((move) => ({ move, after: readings.map((each) => taken(group, each, move)) }))
    const isUntaken = !isBetween(piece) && taking.every(({ after }) => after.every(({ length }) => length === 0))
    const isOver = piece.kind === 'end' || piece.kind === 'command' || (isUntaken && handsOver(pass, piece))
    if (isOver) for (const each of readings) finish(each, position)
    for (const { move, after } of isOver && isUntaken ? [] : taking.toReversed()) {
      const next = move.isPlain ? withKernel(group, readings, move, after) : after.flat()
      if (next.length > 0) pending.push({ position: move.end, readings: next })
    }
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
