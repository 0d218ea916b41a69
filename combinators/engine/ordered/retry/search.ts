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
import { type Done, MAY_REPEAT, type Outlook, WRONG } from './ways.js'

/** What a retry found. */
export interface Findings {
  /** The best reading of all the step's tokens. */
  reading: Done | undefined
  /** The furthest position that any reading came to. */
  furthest: Stop | undefined
  /** By slot, the furthest position at which an ordered part was open. */
  readonly lastOpen: Map<number, Stop>
  /** Set if the search was cut short. */
  limit: 'too-deep' | 'too-ambiguous' | undefined
}

/** The bound on the ways that the retries of one line may make: this many, and `WAYS_PER_TOKEN` for each token. */
const MOST_WAYS = 1_000_000
const WAYS_PER_TOKEN = 100

/** A level of `lazy` holds a few parts, and the greedy reading allows this many of those. */
const MOST_OPEN = 8 * MAX_NESTING

/** Whether what follows the piece is no longer this step's to read, if no ordered part takes it. */
function handsOver({ reading, frame }: Pass, { kind, token, start }: Piece): boolean {
  if (openDefaults(frame).length > 0) return true
  if (kind !== 'word' || isEndedAt(start)) return false
  const isHelp = reading.root.scope.commands.get(token)?.slots.length === 0
  return isHelp || (reading.dialect.abbreviates && visibleCommands(frame).some(({ name }) => name.startsWith(token)))
}

/** The flaws of leaving a piece to the kernel, which may give it to an outer command or to `leftovers`. */
function flawsOfLeaving(frame: Frame, { kind, isFree }: Piece): number | undefined {
  if (kind !== 'word' && kind !== 'other') return undefined
  const outer = kind === 'word' && frameWithRoom({ ...frame, scope: { ...frame.scope, room: 0, rest: undefined } })
  if (
    (outer && outer.scope.part !== frame.scope.part) ||
    framesAround(frame).some(({ scope }) => scope.leftovers.length > 0)
  )
    return 0
  return kind === 'other' && !isFree ? WRONG : undefined
}

/** A plain option fills its slot, which may choose an alternative. Where it fits none, the kernel reports the conflict. */
function pastPlain(group: Group, readings: readonly Progress[], move: RankedMove): readonly Progress[] {
  const left = readings.filter(({ open }) => !open.at(-1)?.way.isRaw)
  const seated = left.flatMap((each) =>
    advance(group, { ...each, open: [] }, move, 0).map((next) => ({ ...next, open: each.open })),
  )
  return seated.length > 0 ? seated : left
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
  const { reading, frame, line } = pass
  const search = newSearch(pass)
  const { group, progress } = outermostOf(search)
  const findings: Findings = { reading: undefined, furthest: undefined, lastOpen: new Map(), limit: undefined }
  // Moves that end at different positions are followed one after another, the preferred one first.
  const pending: { position: number; readings: readonly Progress[] }[] = [{ position: start, readings: [progress] }]
  const seen = new Set<string>()
  let farthest = -1

  function finish(each: Progress): void {
    const flaws = each.open.length > 0 ? undefined : flawsAtEnd(group, each)
    if (flaws !== undefined && (flaws | each.flaws) < (findings.reading?.flaws ?? Infinity))
      findings.reading = { trail: each.trail, flaws: flaws | each.flaws }
  }

  function note(stop: Stop): void {
    const { furthest, lastOpen } = findings
    const { start: position } = stop.piece
    if (position > (furthest?.piece.start ?? -1)) findings.furthest = stop
    else if (position === furthest?.piece.start)
      findings.furthest = { ...furthest, readings: [...furthest.readings, ...stop.readings] }
    for (const { open } of stop.readings) if (open[0]?.seat.frame === frame) lastOpen.set(open[0].seat.slot, stop)
  }

  function after(readings: readonly Progress[], move: RankedMove): readonly Progress[] {
    if (move.isPlain && isBetween(move.piece)) return pastPlain(group, readings, move)
    const leaving = move.isPlain ? flawsOfLeaving(frame, move.piece) : undefined
    return readings.flatMap((each) => {
      const taking = advance(group, { ...each, flaws: each.flaws | move.flaws }, move, MAY_REPEAT)
      return leaving === undefined || each.open.length > 0
        ? taking
        : [...taking, { ...each, flaws: each.flaws | leaving }]
    })
  }

  for (let next = pending.pop(); next && (isThorough || findings.reading?.flaws !== 0); next = pending.pop()) {
    const { position } = next
    // With nothing else pending, no later reading can come back to an earlier position.
    if (pending.length === 0 && position > farthest) seen.clear()
    farthest = Math.max(farthest, position)
    const unseen = next.readings.filter((each) => seen.size < seen.add(`${position} ${describe(group, each)}`).size)
    const readings = frame.scope.rest ? unseen.filter((each) => !isInRest(group, each) || finish(each)) : unseen
    search.steps += unseen.length
    if (readings.some(({ open }) => open.some(({ way }) => way.depth > MOST_OPEN))) findings.limit = 'too-deep'
    if (line.steps + search.steps > MOST_WAYS + WAYS_PER_TOKEN * reading.argv.length) findings.limit = 'too-ambiguous'
    if (findings.limit) break
    if (readings.length === 0) continue
    const piece = lexSpeltOut(reading, position)
    const asked = new Map<Terminal, Taken | undefined>()
    note({ group, piece, readings, asked })
    let outlook: Outlook | undefined
    const lookAhead = (): Outlook => {
      outlook ??= outlookOfAll(group, readings)
      return outlook
    }
    const moves = piece.kind === 'end' ? [] : movesOver(pass, piece, lookAhead, asked)
    const followed = moves.map((move) => ({ position: move.end, readings: after(readings, move) }))
    const isOver = piece.kind === 'end' || piece.kind === 'command'
    if (
      isOver ||
      (followed.every((each) => each.readings.every(({ flaws }) => flaws & WRONG)) && handsOver(pass, piece))
    )
      readings.forEach(finish)
    pending.push(...followed.filter((each) => each.readings.length > 0).reverse())
  }
  line.steps += search.steps
  return findings
}
