// Looks for a reading of one step's tokens, up to the next command, when the greedy reading does not take them all.
// Parsimmon's `alt` never goes back on a parser that has succeeded. So each choice here is chained to the parser of all
// that follows it, and succeeds only if the whole step is read. That makes `alt` retry open choices, the latest first.
import { alt, type RawParser, rawParser } from '../../../grammar/parsimmon.js'
import { MAX_NESTING } from '../../../grammar/resolution.js'
import type { Pass } from '../records.js'
import { fail, succeed } from '../replies.js'
import { describe, type Progress } from './groups.js'
import { isInRest, readingsAfter } from './onward.js'
import { newSearch, outermostOf } from './outermost.js'
import type { Stop } from './stops.js'
import { postpone, resume, type Stretch, stopWithin } from './stretches.js'
import { type Done, IMPOSSIBLE, LimitReached, spend } from './ways.js'

/** What a retry found. */
export interface Findings {
  /** The best reading of the step's tokens. */
  reading?: Done
  /** The furthest position that any reading came to. */
  furthest?: Stop
  /** By slot, the furthest position at which an ordered part was open. */
  readonly lastOpen: Map<number, Stop>
  /** Set if the search was cut short. */
  limit?: Pass['limit']
}

/** Succeeds if it finds a reading of the step that no other could better. */
type Retrying = RawParser<Stretch>

/** A level of `lazy` holds a few parts, and the greedy reading allows this many of those. */
const DEEPEST = 8 * MAX_NESTING

const failing: Retrying = /* @__PURE__ */ rawParser(({ pass }: Stretch) => fail(pass))

/** Goes to the position that a reading has come to, and gives the reading. */
const reach = (progress: Progress): RawParser<Stretch, Progress> =>
  rawParser(({ pass }: Stretch) => succeed(pass, progress.position, progress))

/** The first of the parsers that succeeds. Very many are halved, since a call takes only so many arguments. */
function firstOf(parsers: readonly Retrying[]): Retrying {
  const half = parsers.length >> 1
  if (half > 1000) return alt(firstOf(parsers.slice(0, half)), firstOf(parsers.slice(half)))
  return half > 0 ? alt(...parsers) : (parsers[0] ?? failing)
}

/** Retries the step from a position. */
export function search(pass: Pass, start: number): Findings {
  const { group, progress: first } = outermostOf(newSearch(pass))
  const findings: Findings = { lastOpen: new Map() }

  /** Keeps what an error or completion will need to say what was expected. */
  function note(stop: Stop, { open: [outer] }: Progress): void {
    const further = (other = stop): Stop => (other.piece.start > stop.piece.start ? other : stop)
    const { furthest, lastOpen } = findings
    findings.furthest = further(furthest)
    if (outer?.seat.frame === pass.frame) lastOpen.set(outer.seat.slot, further(lastOpen.get(outer.seat.slot)))
  }

  /** Gives the stop that a reading has come to. Fails if one like it came before, since this would fare no better. */
  const arrival = (progress: Progress): RawParser<Stretch, Stop> =>
    rawParser((stretch: Stretch, position) => {
      spend(pass, 1)
      if (progress.open.some(({ way }) => way.depth > DEEPEST)) throw new LimitReached('too-deep')
      const stop = stopWithin(stretch, position)
      if (!stop) return postpone(stretch, { progress, position, resumed: goingOn(progress) })
      const description = describe(progress)
      if (stop.readings.has(description)) return fail(pass)
      stop.readings.set(description, progress)
      note(stop, progress)
      return succeed(pass, position, stop)
    })

  /** Ends the step. The reading is kept, but fails if it is flawed, or if completion wants all that may come next. */
  const ending = (progress: Progress): Retrying =>
    rawParser((stretch: Stretch, end) => {
      const flaws = progress.flaws | progress.tally.flaws
      if (progress.open.length > 0 || flaws >= (findings.reading?.flaws ?? IMPOSSIBLE)) return fail(pass)
      if (stretch.waiting.size > 0)
        return postpone(stretch, { progress, position: Infinity, resumed: reach(progress).chain(ending) })
      findings.reading = { ...progress, flaws }
      return flaws > 0 || pass.line.probe ? fail(pass) : succeed(pass, end, undefined)
    })

  /** The parser of what remains of the step, for a reading that has come so far. */
  function remainder(progress: Progress): Retrying {
    if (isInRest(group, progress)) return ending(progress)
    return arrival(progress).chain(({ moves, isTaken, isLast }) => {
      const onward = moves.flatMap((move) => readingsAfter(group, progress, move, isTaken)).map(goingOn)
      return firstOf(isLast ? [ending(progress), ...onward] : onward)
    })
  }

  const goingOn = (progress: Progress): Retrying => reach(progress).chain(remainder)

  // The first stretch is empty, so that the first reading waits and is resumed like any other.
  const stretch: Stretch = { pass, group, stops: new Map(), horizon: start, waiting: new Map() }
  try {
    let parser = goingOn({ ...first, position: start })
    while (!parser._(stretch, start).status && stretch.waiting.size > 0) parser = firstOf(resume(stretch))
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown
    findings.limit = thrown.limit
  }
  return findings
}
